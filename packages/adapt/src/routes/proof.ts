import { type Discretization, discretize, namedValues, queryWarnings } from '@cggl/fem/internal';
import { Prover } from '@cggl/proof';
import { isProofOf } from '@cggl/proof/internal';
import type { Model } from '../model.ts';
import type { Request } from '../request.ts';
import type { Attempt, Route } from '../route.ts';
import type { Stage } from '../strategy.ts';
import { globalLevels, splitOnMesh, stageOf } from './mesh-free.ts';

interface Proving {
  readonly prover: Prover;
  readonly discretization: Discretization;
  readonly levels: readonly number[];
}

/** Nothing, unless the model has a proof of its present problem. */
export function provingOf({ problem, proof }: Model): Proving | undefined {
  if (!proof) return undefined;
  const discretization = discretize(problem);
  return discretization.kept
    .beside(proof, [])
    .get(provingOf, () =>
      isProofOf(proof, problem)
        ? { prover: new Prover(problem, proof), discretization, levels: globalLevels(problem) }
        : undefined,
    );
}

/** The proof's answer as a stage to go on from, where its premises hold. */
export function provedStage({ model, vector, onMesh }: Request): Stage | undefined {
  const { prover, levels = [] } = provingOf(model) ?? {};
  const answer = prover?.answer(vector, []);
  if (!prover || !answer) return undefined;
  const values = (): Float64Array => prover.values(vector);
  return stageOf(onMesh, { outputs: answer.outputs, unknowns: prover.modes, levels, values });
}

function attemptOf(request: Request, { prover, discretization, levels }: Proving): Attempt | undefined {
  const { vector, model, settings } = request;
  const { outputs, parameters } = model.problem;
  const answer = prover.answer(vector, settings.outputs);
  if (!answer) return undefined;
  const [estimates, bars]: number[][] = [[], []];
  for (const [k, output] of settings.outputs.entries())
    [estimates[output], bars[output]] = [answer.estimates[k], answer.bounds[k]];
  let nodal: Float64Array | undefined;
  const values = (): Float64Array => {
    nodal ??= prover.values(vector);
    return nodal;
  };
  const reduced = { outputs: answer.outputs, unknowns: prover.modes, levels, values };
  return {
    checkedBy: 'proof',
    estimates,
    bars,
    estimateSeconds: 0,
    split: splitOnMesh(request, reduced, estimates),
    gradient() {
      const slopes = prover.gradients(vector, settings.outputs);
      if (!slopes.every((row) => row.every(Number.isFinite))) return undefined;
      return Object.fromEntries(
        settings.outputs.map((output, k) => [outputs[output].name, namedValues(parameters, slopes[k])]),
      );
    },
    // Checks that need a pass over the mesh are left out, as for an unchecked answer.
    accept: () => queryWarnings(discretization, vector, values, false),
    ...reduced,
  };
}

/** Bounds from the model's proof. */
export const byProof: Route = {
  showsMisses: false,
  serves: ({ model, settings }) => settings.isPlain && settings.checked && model.proof !== undefined,
  attempts(request) {
    const proving = provingOf(request.model);
    if (!proving)
      request.warn(
        "the model's proof was made for other equations or another mesh, and is not used; train again",
      );
    const attempt = proving && attemptOf(request, proving);
    return attempt ? [attempt] : [];
  },
};
