/** @module @cggl/explorer */

import type { Check } from '@cggl/adapt';
import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { compactModel } from './compact/compact.ts';
import { AFTER_MODEL, BEFORE_MODEL, BEFORE_TITLE } from './generated/page.ts';

export interface ExplorerOptions {
  /** The page's heading, for a problem that has no name. */
  readonly title?: string;
  /**
   * Compresses the model, and rounds its modes as far as answers to this relative tolerance allow; 0 rounds nothing.
   * Error bars hold at any tolerance. By default, and under 196 kB, the file is stored as it is.
   */
  readonly tol?: number;
  /** The weakest check that the page accepts, as for `predict`. The default is `sample`. */
  readonly check?: Check;
}

const CHECKS: readonly Check[] = ['sample', 'mesh', 'proof'];

/** The model is stored in parts, since one string cannot hold a large one, and the page decodes them as they come. */
const PART_BYTES = 3 * 2 ** 16;
const CALL_BYTES = 3 * 2 ** 12;

function modelPart(bytes: Uint8Array): string {
  let base64 = '';
  for (let at = 0; at < bytes.length; at += CALL_BYTES)
    base64 += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CALL_BYTES)));
  return `<script type="application/octet-stream">${base64}</script>\n`;
}

/** One self-contained HTML file, in UTF-8, that explores the model file `file`. */
export function explorerPage(
  file: Uint8Array,
  { title = 'model', tol, check = 'sample' }: ExplorerOptions = {},
): Uint8Array {
  if (tol !== undefined && !(tol >= 0 && tol < Infinity))
    throw new InputError(`tol must be a number from 0 up, not ${tol}`);
  if (!CHECKS.includes(check)) throw new InputError(unknownName('check', String(check), CHECKS));
  // Beside the page's code, a file of one part has nothing to gain.
  const model = tol === undefined || file.length <= PART_BYTES ? file : compactModel(file, tol);
  const encoder = new TextEncoder();
  const escaped = title.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const count = `<data id="parts" value="${Math.ceil(model.length / PART_BYTES)}"></data><data id="weakest-check" value="${check}"></data>\n`;
  const parts = [encoder.encode(BEFORE_TITLE + escaped + BEFORE_MODEL + count)];
  for (let at = 0; at < model.length; at += PART_BYTES)
    parts.push(encoder.encode(modelPart(model.subarray(at, at + PART_BYTES))));
  parts.push(encoder.encode(AFTER_MODEL));
  const page = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  let filled = 0;
  for (const part of parts) {
    page.set(part, filled);
    filled += part.length;
  }
  return page;
}
