import { InputError } from '@cggl/core';
import { readModel } from '@cggl/io';
import { gzipSync } from 'fflate';
import { packModel } from './format.ts';
import { partsOf } from './parts.ts';
import { stepsFor } from './rounding.ts';

/** A model file, compressed, with its modes rounded as far as answers to the tolerance `tol` allow. */
export function compactModel(file: Uint8Array, tol: number): Uint8Array {
  if (!(tol >= 0 && tol < Infinity)) throw new InputError(`tol must be a number from 0 up, not ${tol}`);
  const model = readModel(file);
  const parts = partsOf(model.problem);
  const steps = stepsFor(model, parts, tol);
  return gzipSync(steps ? packModel(model, parts, steps) : file, { level: 4, mtime: 0 });
}
