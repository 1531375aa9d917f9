import { SolveError } from '@cggl/core';

/** What keeps a problem from being proved. The message names the term, in the words of the case. */
export class Obstacle extends Error {
  /** If it concerns one output alone. */
  readonly output?: number;

  constructor(message: string, output?: number) {
    super(message);
    this.output = output;
  }
}

/** Gives an `Obstacle` back in place of throwing it. */
export function orObstacle<T>(attempt: () => T): T | Obstacle {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    if (error instanceof SolveError) return new Obstacle(error.message);
    throw error;
  }
}
