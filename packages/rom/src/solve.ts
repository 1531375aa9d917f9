import { SolveError } from '@cggl/core';
import type { ParameterValues } from '@cggl/fem';
import {
  between,
  checkOutputs,
  continuation,
  deriveInto,
  discretize,
  lift,
  namedValues,
  newton,
  orFailure,
  parameterVector,
  piecesOf,
  type Rule,
  remembered,
  requireSteady,
  Space,
  traitsOf,
  unitCoordinates,
} from '@cggl/fem/internal';
import { addScaledInto } from '@cggl/linalg/internal';
import { GlobalLocal, type State } from './global-local.ts';
import { oncePerModel } from './kept.ts';
import type { QuadratureRule, ReducedModel } from './reduced-model.ts';
import { addRowsInto, rowOf, rowsOf } from './rows.ts';

/** The last Newton step, which is still taken, changes no field by more than this share. */
const TOLERANCE = 1e-7;

/** A function lifting + Φβ + local part. */
export interface Combination {
  readonly coefficients: Float64Array;
  /** On the reference mesh. */
  readonly local?: Float64Array;
}

export interface Solved extends Combination {
  readonly outputs: Float64Array;
  readonly unknowns: number;
}

export function joinRules(rules: readonly Rule[]): QuadratureRule {
  const pieces = new Int32Array(rules.reduce((sum, rule) => sum + rule.pieces.length, 0));
  const weights = new Float64Array(pieces.length / 3).fill(1);
  let at = 0;
  for (const rule of rules) {
    pieces.set(rule.pieces, 3 * at);
    if (rule.weights) weights.set(rule.weights, at);
    at += rule.pieces.length / 3;
  }
  return { pieces, weights };
}

/** The pieces of the global patches: the sampled ones, or all where there is no rule. */
function globalRule(model: ReducedModel, isGlobal: (patch: number) => boolean, eqp: boolean): Rule {
  const { reference, patches } = discretize(model.problem);
  const rules = (eqp && model.quadrature?.patches) || [];
  const whole = piecesOf(reference, (cell) => isGlobal(patches[cell]) && !rules[patches[cell]]);
  return joinRules([
    { pieces: whole },
    ...rules.flatMap((rule, patch) => (rule && isGlobal(patch) ? [rule] : [])),
  ]);
}

const plainSystems = oncePerModel((_: ReducedModel) => new Map<boolean, GlobalLocal>());

/** The equations of the plain reduced model, which are kept from query to query. */
export function plainSystem(model: ReducedModel, eqp: boolean): GlobalLocal {
  return remembered(plainSystems(model), eqp, () => {
    const rule = (eqp && model.quadrature?.domain) || globalRule(model, () => true, eqp);
    return new GlobalLocal(discretize(model.problem), model.basis, rule);
  });
}

const trainingPlaces = oncePerModel(({ problem, training }: ReducedModel) =>
  rowsOf(training.parameters).map((point) => unitCoordinates(problem, point)),
);

/** The known solution whose parameters are nearest, or rest if there is none. */
export function nearestTraining(
  model: ReducedModel,
  parameters: Float64Array,
): { parameters: Float64Array; coefficients: Float64Array } {
  const here = unitCoordinates(model.problem, parameters);
  const distances = trainingPlaces(model).map((place) =>
    place.reduce((sum, x, k) => sum + (x - here[k]) ** 2, 0),
  );
  if (distances.length === 0)
    return { parameters, coefficients: new Float64Array(model.basis.fields.length) };
  const nearest = distances.reduce((best, distance, k) => (distance < distances[best] ? k : best), 0);
  const { training } = model;
  return {
    parameters: rowOf(training.parameters, nearest),
    coefficients: rowOf(training.coefficients, nearest),
  };
}

/** Newton's method from `start`, and failing that, continuation from the nearest training solution. */
function converge(
  model: ReducedModel,
  system: GlobalLocal,
  parameters: Float64Array,
  start: Float64Array,
): State {
  const from = (unknowns: Float64Array, at: Float64Array): State =>
    newton(system.at(at), system.state(at, unknowns), TOLERANCE);
  const direct = orFailure(() => from(start, parameters));
  if (!(direct instanceof SolveError)) return direct;
  if (traitsOf(discretize(model.problem)).linear) throw direct;
  const anchor = nearestTraining(model, parameters);
  const known = new Float64Array(start.length);
  known.set(anchor.coefficients);
  return continuation(
    from(known, anchor.parameters),
    (t, { unknowns }) => from(unknowns, between(anchor.parameters, parameters, t)),
    1 / 16,
  );
}

/** Solves on the modes plus local functions at `levels`, from a solution on a smaller space if there is one. */
export function solveSpace(
  model: ReducedModel,
  parameters: Float64Array,
  levels: readonly number[],
  eqp: boolean,
  previous: Combination = nearestTraining(model, parameters),
): Solved {
  const discretization = discretize(model.problem);
  const k = previous.coefficients.length;
  const space = levels.some((level) => level !== 0) ? new Space(discretization, levels) : undefined;
  const system = space
    ? new GlobalLocal(
        discretization,
        model.basis,
        globalRule(model, (patch) => levels[patch] === 0, eqp),
        { space, rule: { pieces: piecesOf(discretization.reference, (cell) => space.cellTiers[cell] >= 0) } },
      )
    : plainSystem(model, eqp);
  const start = new Float64Array(k + (space?.size ?? 0));
  start.set(previous.coefficients);
  if (space && previous.local) start.set(space.interpolate(previous.local), k);
  const state = converge(model, system, parameters, start);
  system.dispose();
  const combination = {
    coefficients: state.unknowns.slice(0, k),
    local: space?.prolong(state.unknowns.subarray(k)),
  };
  const values = (): Float64Array => valuesOf(model, parameters, combination);
  const outputs = deriveInto(discretization, parameters, values, system.outputs(parameters, state));
  return {
    outputs: checkOutputs(discretization, outputs, { parameters, values }),
    unknowns: start.length,
    ...combination,
  };
}

/** The nodal values of a combination on the reference mesh. */
export function valuesOf(
  model: ReducedModel,
  parameters: Float64Array,
  { coefficients, local }: Combination,
): Float64Array {
  const values = lift(discretize(model.problem).reference, parameters);
  addRowsInto(coefficients, model.basis.modes.data, values.length, values);
  if (local) addScaledInto(1, local, values);
  return values;
}

export interface GlobalLocalOptions {
  /** Each patch's level: 0 for global, or a level of the chain up to `refine`. The default is all global. */
  readonly levels?: readonly number[];
  /** `false` integrates global patches with the full rule. */
  readonly eqp?: boolean;
}

export interface GlobalLocalSolution {
  /** Integrated with the same rules as the equations. */
  readonly outputs: Record<string, number>;
  /** The number of modes and local unknowns. */
  readonly unknowns: number;
  /** The nodal values on the reference mesh. */
  values(): Float64Array;
}

/** The Galerkin solution on the modes plus the finite elements of the local patches. */
export function solveGlobalLocal(
  model: ReducedModel,
  parameters: ParameterValues,
  { levels = [], eqp = true }: GlobalLocalOptions = {},
): GlobalLocalSolution {
  requireSteady(model.problem, 'solveGlobalLocal');
  const vector = parameterVector(model.problem, parameters);
  const solved = solveSpace(model, vector, levels, eqp);
  return {
    outputs: namedValues(model.problem.outputs, solved.outputs),
    unknowns: solved.unknowns,
    values: () => valuesOf(model, vector, solved),
  };
}
