import { debuglog } from 'node:util';
import { InputError, SolveError } from '@cggl/core';
import { CommanderError } from 'commander';
import { systemReason } from './files.ts';
import { addressLimit, isOutOfMemory } from './memory.ts';
import { note } from './terminal.ts';

/** A command sets `process.exitCode` to one of these, or throws. */
export const EXIT = { done: 0, solveFailed: 1, badInput: 2, shortOfTolerance: 3 } as const;

/** Ctrl-C or `kill` stopped the work in good order. */
export class Interrupted extends Error {
  /** 128 plus the signal's number, as a shell would report it. */
  readonly status: number;

  constructor(status: number) {
    super('interrupted');
    this.status = status;
  }
}

/** Adds to an error's message what the user can do next. */
export function withAdvice(error: unknown, advice: string): unknown {
  if (error instanceof Error) error.message += `; ${advice}`;
  return error;
}

function explain(error: unknown): [message: string, status: number] {
  if (error instanceof InputError) return [error.message, EXIT.badInput];
  if (error instanceof SolveError) return [error.message, EXIT.solveFailed];
  if (error instanceof Interrupted) return [error.message, error.status];
  const message = error instanceof Error ? error.message : String(error);
  if (isOutOfMemory(message))
    return [`out of memory (${message}); try a coarser mesh or fewer snapshots`, EXIT.solveFailed];
  return [`${message} (this is a bug in cggl; NODE_DEBUG=cggl shows where)`, EXIT.solveFailed];
}

/** Tells the user why a command stopped, and gives the exit status. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help or version that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const [message, status] = explain(error);
  const isLimited = status === EXIT.solveFailed && isOutOfMemory(message) && addressLimit() < Infinity;
  note(`error: ${message}${isLimited ? '; or raise ulimit -v' : ''}`);
  debuglog('cggl')('%O', error);
  return status;
}

/** A reader that stops early, such as `head`, is no failure: the command goes on and writes its files. */
export function surviveClosedPipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.once('error', (error: NodeJS.ErrnoException) => {
    process.stdout.on('error', () => {});
    if (error.code === 'EPIPE') return;
    process.exitCode = reportFailure(new InputError(`cannot write standard output: ${systemReason(error)}`));
  });
}
