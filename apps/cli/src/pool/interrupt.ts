import { constants } from 'node:os';
import { Interrupted } from '../exit.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs `work`, which must tidy up and end soon after Ctrl-C or `kill` aborts its signal; then throws `Interrupted`. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void =>
    controller.abort(new Interrupted(128 + constants.signals[name]));
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.reason ?? error;
  } finally {
    // Under a launcher, Ctrl-C comes twice, and the second must not cut the last message short.
    if (!controller.signal.aborted) for (const name of SIGNALS) process.off(name, stop);
  }
}
