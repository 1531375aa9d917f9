import type { Problem } from '@cggl/fem';
import { requireSteady } from '@cggl/fem/internal';

/** The flags that need a steady problem: always, or with one of some values. */
const STEADY_ONLY: Readonly<Record<string, true | readonly string[]>> = {
  greedy: true,
  snapshots: true,
  saveSnapshots: true,
  eqpParams: true,
  eqpSamples: true,
  learn: true,
  strategy: ['bulk', 'paper'],
  estimator: ['exact'],
};

/** Refuses, by name, a flag that needs a steady problem. */
export function checkTimeFlags(problem: Problem, flags: object): void {
  for (const [key, value] of Object.entries(flags)) {
    const refused = Object.hasOwn(STEADY_ONLY, key) && value !== undefined && STEADY_ONLY[key];
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (refused === true) requireSteady(problem, flag);
    else if (Array.isArray(refused) && refused.includes(value)) requireSteady(problem, `${flag} ${value}`);
  }
}
