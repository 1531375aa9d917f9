import { Graph } from '@cggl/expr';
import type { Discretization } from '../discretization.ts';
import { freeSite } from '../forms/site.ts';
import { outputTerms, residualTerms } from '../forms/weak-form.ts';
import { CELL } from '../grid/pieces.ts';

/** What the derivatives of `outputs` by the parameters leave out. */
export function gradientWarnings(discretization: Discretization, outputs: readonly number[]): string[] {
  const site = freeSite(discretization, new Graph(), CELL);
  const terms = [...residualTerms(site), ...outputTerms(site).filter((_, k) => outputs.includes(k))];
  return discretization.problem.parameters
    .filter((_, k) => site.graph.jumpsWith(terms, [site.parameters[k]]))
    .map(({ name }) => `the derivatives by ${name} leave out the jump that it moves`);
}
