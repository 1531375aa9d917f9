import { InputError, SolveError } from '@cggl/core';
import { readModel } from '@cggl/io';
import type { Calls, Reply, Request } from '../protocol.ts';
import { fileCalls } from './files.ts';
import { Painter } from './painter.ts';
import { solverCalls } from './solver.ts';

let calls: Calls;

async function open(file: Blob): Promise<void> {
  const model = readModel(new Uint8Array(await file.arrayBuffer()));
  const painter = new Painter(model);
  calls = { ...solverCalls(model), ...fileCalls(model.problem), paint: (scene) => painter.paint(scene) };
}

/** A picture's pixels are handed over. Other results may be views of what the solver keeps, and are copied. */
function pixelsIn(value: unknown): Transferable[] {
  return Object.values(value ?? {}).flatMap((part): Transferable[] =>
    part instanceof ImageData ? [part.data.buffer] : part instanceof ImageBitmap ? [part] : [],
  );
}

self.onmessage = async ({ data: { name, argument } }: MessageEvent<Request>): Promise<void> => {
  try {
    const value = name === 'open' ? await open(argument as Blob) : calls[name](argument as never);
    postMessage({ value } satisfies Reply, { transfer: pixelsIn(value) });
  } catch (error) {
    const expected = name !== 'open' && (error instanceof InputError || error instanceof SolveError);
    postMessage({
      failure: error instanceof Error ? error.message : String(error),
      expected,
    } satisfies Reply);
  }
};
