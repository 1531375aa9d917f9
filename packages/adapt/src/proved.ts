// The first stage of `auto`. Nothing here grows with the mesh, until a caller asks for nodal values or a split.

import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import type { ErrorSplit } from '@cggl/dwr';
import { GoalIterate } from '@cggl/dwr/internal';
import type { ParameterValues } from '@cggl/fem';
import {
  type Discretization,
  discretize,
  namedValues,
  parameterVector,
  queryWarnings,
  rangeWarnings,
} from '@cggl/fem/internal';
import { Prover } from '@cggl/proof';
import { isProofOf } from '@cggl/proof/internal';
import { Derivation } from './derivation.ts';
import { allowedError } from './judge.ts';
import type { Model } from './model.ts';
import type { Answer, Prediction } from './prediction.ts';
import { ModelQuery } from './query.ts';
import type { Settings } from './settings.ts';
import type { Stage } from './strategy.ts';

interface Proving {
  readonly prover: Prover;
  readonly discretization: Discretization;
  /** Those of every proved answer. */
  readonly levels: readonly number[];
}

/** Nothing, unless the model has a proof of its present problem. */
export function provingOf({ problem, proof }: Model): Proving | undefined {
  if (!proof) return undefined;
  const discretization = discretize(problem);
  return discretization.kept.beside(proof, []).get(provingOf, () =>
    isProofOf(proof, problem)
      ? {
          prover: new Prover(problem, proof),
          discretization,
          levels: Object.freeze(discretization.everyPatchAt(0)),
        }
      : undefined,
  );
}

/** The proof's answer as a stage to estimate and to go on from, where its premises hold. */
export function provedStage(query: ModelQuery): Stage | undefined {
  const { parameters } = query.equations;
  const proving = provingOf(query.model);
  if (!proving && query.model.proof)
    query.warn(
      "the model's proof was made for other equations or another mesh, and is not used; train again",
    );
  const answer = proving?.prover.answer(parameters, []);
  if (!proving || !answer) return undefined;
  const iterate = new GoalIterate(query.goal, proving.prover.values(parameters));
  return {
    levels: proving.levels,
    unknowns: proving.prover.modes,
    outputs: Float64Array.from(answer.outputs),
    exact: false,
    iterate: () => iterate,
  };
}

/** A bound has no places, so the estimator gives them. Each share moves in proportion, until they sum to `total`. */
function summingTo({ cells, indicators }: ErrorSplit, total: number, patchOf: Int32Array): ErrorSplit {
  const missing = cells.reduce((rest, share) => rest - share, total);
  const size = cells.reduce((sum, share) => sum + Math.abs(share), 0);
  const moved = cells.map(
    (share) => share + missing * (size > 0 ? Math.abs(share) / size : 1 / cells.length),
  );
  const patches = new Float64Array(indicators.length);
  for (const [cell, share] of moved.entries()) patches[patchOf[cell]] += share;
  return { cells: moved, patches, indicators };
}

function splitter(
  model: Model,
  vector: Float64Array,
  settings: Settings,
  totals: Record<string, number>,
): Answer['split'] {
  let estimates: Record<string, { split(): ErrorSplit }> | undefined;
  return (output) => {
    if (!Object.hasOwn(totals, output))
      throw new InputError(unknownName('estimated output', output, Object.keys(totals)));
    if (!estimates) {
      const query = new ModelQuery(model, namedValues(model.problem.parameters, vector), settings);
      const stage = provedStage(query) as Stage;
      const integrals = query.outputs.length > 0 ? settings.strategy.begin(query).estimate(stage) : {};
      estimates = new Derivation(query, settings).estimates(stage, integrals);
    }
    return summingTo(estimates[output].split(), totals[output], discretize(model.problem).patches);
  };
}

/** The whole of a query, if the model's proof shows that it meets the tolerance. */
export function provedPrediction(
  model: Model,
  parameters: ParameterValues,
  settings: Settings,
  withGradient: boolean,
  elapsed: () => number,
): Prediction | undefined {
  const proving = provingOf(model);
  if (!proving) return undefined;
  const { problem } = model;
  const { prover, levels } = proving;
  const vector = parameterVector(problem, parameters);
  const answer = prover.answer(vector, settings.outputs);
  if (
    !answer?.bounds.every((bound, k) => bound <= allowedError(settings, answer.outputs[settings.outputs[k]]))
  )
    return undefined;
  const slopes = withGradient ? prover.gradients(vector, settings.outputs) : undefined;
  if (slopes?.some((row) => !row.every(Number.isFinite))) return undefined;
  const asked = settings.outputs.map((k) => problem.outputs[k]);
  const estimates = namedValues(asked, answer.estimates);
  let nodal: Float64Array | undefined;
  const values = (): Float64Array => {
    nodal ??= prover.values(vector);
    return nodal;
  };
  // Checks that need a pass over the mesh are left out, as for an unchecked answer.
  const warnings = [
    ...rangeWarnings(problem, vector),
    ...queryWarnings(proving.discretization, vector, values, false),
  ];
  const step: Answer = {
    outputs: namedValues(problem.outputs, answer.outputs),
    estimates,
    errorBars: namedValues(asked, answer.bounds),
    unknowns: prover.modes,
    localPatches: 0,
    levels,
    seconds: elapsed(),
    estimateSeconds: 0,
    values,
    split: splitter(model, vector, settings, estimates),
  };
  const prediction = { checked: true, converged: true, proved: true, steps: [step], warnings, ...step };
  if (!slopes) return prediction;
  const gradient = asked.map(({ name }, k) => [name, namedValues(problem.parameters, slopes[k])]);
  return { gradient: Object.fromEntries(gradient), ...prediction };
}
