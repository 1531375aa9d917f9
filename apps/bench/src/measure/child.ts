// The entry point of a process that runs one task for `childRunner`.
import { InputError, SolveError } from '@cggl/core';
import type { Reply, Request } from './runner.ts';

async function replyTo({ module, task, job }: Request): Promise<Reply> {
  try {
    return { result: await (await import(module))[task](job) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    if (error instanceof SolveError) return { failure: error.message };
    throw error;
  }
}

process.once('message', async (request: Request) => {
  process.send?.(await replyTo(request), () => process.disconnect?.());
});
