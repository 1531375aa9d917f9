import { readFileSync } from 'node:fs';
import { type Model, type PredictOptions, type TrainOptions, train } from '@cggl/adapt';
import type { ParameterValues, Problem } from '@cggl/fem';
import { readParameterTable } from '@cggl/io';
import { repositoryPath } from '../files.ts';
import { problemIn } from '../measure/case-file.ts';
import { progress } from '../progress.ts';

const readExample = (file: string): Uint8Array => readFileSync(repositoryPath(`examples/${file}`));

/** Runs `make` on the first call only, so that a figure costs just the work that it needs. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

const exampleCase = (file: string): (() => Problem) =>
  lazy(() => problemIn(repositoryPath(`examples/${file}`)));

export const poissonCase = exampleCase('poisson.yaml');
export const finePoissonCase = exampleCase('poisson-fine.yaml');
export const stepCase = exampleCase('step.yaml');

export function exampleTable(problem: Problem, file: string): ParameterValues[] {
  const names = problem.parameters.map(({ name }) => name);
  return readParameterTable(readExample(file), { file, names }).rows.map((row) => row.values);
}

/** The Poisson problem's parameters, in the paper's order. */
export const source = ([a, sigma, c1, c2]: readonly number[]): ParameterValues => ({ a, sigma, c1, c2 });

const warn = (message: string): void => progress(`warning: ${message}`);

/** Joint modes, and quadrature that matches the training points alone, to an absolute 1e-8. */
export function trainAsPaper(problem: Problem, table: string, options: TrainOptions = {}): Promise<Model> {
  const quadrature = { tolerance: 1e-8, absolute: true, probes: 0 };
  return train(problem, {
    parameters: exampleTable(problem, table),
    joint: true,
    quadrature,
    warn,
    ...options,
  });
}

/** The same snapshots, with cggl's defaults for everything else. */
export function trainByDefault(problem: Problem, table: string, options: TrainOptions = {}): Promise<Model> {
  return train(problem, { parameters: exampleTable(problem, table), warn, ...options });
}

/** One patch a step, for as many steps as the paper takes. */
export const asPaper = (steps: number): PredictOptions => ({ strategy: 'paper', tol: 0, maxSteps: steps });
