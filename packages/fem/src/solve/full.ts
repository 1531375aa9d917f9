import { SolveError } from '@cggl/core';
import { addScaledInto } from '@cggl/linalg/internal';
import type { Discretization } from '../discretization.ts';
import { formsOf } from '../forms/standard.ts';
import { traitsOf } from '../forms/traits.ts';
import type { Grid } from '../grid/grid.ts';
import { lift } from '../spaces/lifting.ts';
import { type Operator, operatorFor, type Tiers, uniformTiers } from '../spaces/operator.ts';
import { LocalSystem } from './local-system.ts';
import { between, continuation, NoConvergence, newton, orFailure } from './newton.ts';
import { restStates } from './rest.ts';

/** The last Newton step, which is still taken, changes no field by more than this share. */
const TOLERANCE = 1e-9;
/** For a solve that only gives the next one its start. */
const ROUGH = 1e-4;

/** Solves on one uniform grid. */
class GridSolver {
  private readonly grid: Grid;
  private readonly tier: number;
  private readonly operator: Operator;
  private readonly tolerance: number;

  constructor(discretization: Discretization, tier: number) {
    this.grid = discretization.grid(tier);
    this.tier = tier;
    this.operator = operatorFor(discretization, discretization.everyPatchAt(this.grid.level));
    this.tolerance = tier === discretization.topTier ? TOLERANCE : ROUGH;
  }

  /** Newton's method from a function that has the right essential values. */
  from(values: Float64Array, parameters: Float64Array, offset?: Float64Array): Float64Array {
    const start = {
      tiers: uniformTiers(this.tier, values),
      correction: new Float64Array(this.operator.space.size),
    };
    const system = new LocalSystem(this.operator, parameters, offset);
    return newton(system, start, this.tolerance).tiers[this.tier];
  }

  /** Moves on to another state of rest only where the equations degenerate at the last. */
  fromRest(parameters: Float64Array): Float64Array {
    let failure: SolveError | undefined;
    for (const rest of restStates(this.grid, parameters)) {
      const values = orFailure(() => this.byAnyPath(rest, parameters));
      if (!(values instanceof SolveError)) return values;
      failure ??= values;
      if (values instanceof NoConvergence) break;
    }
    throw failure;
  }

  /** Tries damped Newton, then continuation in the load, then continuation from other parameters. */
  private byAnyPath(rest: Float64Array, parameters: Float64Array): Float64Array {
    const direct = orFailure(() => this.from(this.start(rest, parameters), parameters));
    if (!(direct instanceof SolveError)) return direct;
    const { discretization } = this.grid;
    if (traitsOf(discretization).linear) throw direct;
    const anchors = [0, 0.5, 1].map((share) =>
      Float64Array.from(
        discretization.problem.parameters,
        ({ range: [low, high] }) => low + share * (high - low),
      ),
    );
    const fallbacks = [
      () => this.byLoad(rest, parameters),
      ...(parameters.length > 0 ? anchors : []).map(
        (anchor) => () => this.byParameters(rest, anchor, parameters),
      ),
    ];
    for (const fallback of fallbacks) {
      const values = orFailure(fallback);
      if (!(values instanceof SolveError)) return values;
    }
    if (!(direct instanceof NoConvergence)) throw direct;
    throw new NoConvergence(
      `${direct.message}, and continuation failed too; there may be no steady solution here, ` +
        'or it may need a finer mesh or a closer start ("initial")',
    );
  }

  /** The state of rest with the essential values. A field that rests at zero gets the whole lifting. */
  private start(rest: Float64Array, parameters: Float64Array): Float64Array {
    const { grid } = this;
    const lifted = lift(grid, parameters);
    const values = lifted.slice();
    for (const block of grid.blocks.keys()) {
      const own = grid.part(rest, block);
      if (own.some((value) => value !== 0)) grid.part(values, block).set(own);
    }
    for (const entry of grid.fixedEntries) values[entry] = lifted[entry];
    return values;
  }

  /** Rest solves r(u) = (1 − t) r(rest) at t = 0; the essential values and the sources grow with t. */
  private byLoad(rest: Float64Array, parameters: Float64Array): Float64Array {
    const load = this.operator.residual(uniformTiers(this.tier, rest), parameters);
    const change = this.start(rest, parameters);
    addScaledInto(-1, rest, change);
    return continuation(rest, (t, from, fromT) => {
      const guess = from.slice();
      addScaledInto(t - fromT, change, guess);
      const offset = load.map((value) => (t - 1) * value);
      return this.from(guess, parameters, offset);
    });
  }

  private byParameters(rest: Float64Array, anchor: Float64Array, parameters: Float64Array): Float64Array {
    return continuation(this.from(this.start(rest, anchor), anchor), (t, from, fromT) => {
      const here = between(anchor, parameters, t);
      const guess = lift(this.grid, here);
      addScaledInto(-1, lift(this.grid, between(anchor, parameters, fromT)), guess);
      addScaledInto(1, from, guess);
      return this.from(guess, here);
    });
  }
}

/** The base mesh's solution as a start on the reference mesh. */
function baseSolution(discretization: Discretization, parameters: Float64Array): Float64Array {
  let values = new GridSolver(discretization, 0).fromRest(parameters);
  addScaledInto(-1, lift(discretization.grid(0), parameters), values);
  discretization.grid(0).clearFixed(values);
  for (let tier = 1; tier <= discretization.topTier; tier++)
    values = discretization.transfer(tier).prolong(values);
  addScaledInto(1, lift(discretization.reference, parameters), values);
  return values;
}

/** A solution on the reference mesh, and what was met on the way to it. */
export interface Root {
  readonly values: Float64Array;
  readonly warnings: string[];
  /** Whether Newton's method from a nearby state may end at another root. */
  readonly branches: boolean;
}

/** The state that slow loading from `initial` reaches. */
export function solveFromRest(discretization: Discretization, parameters: Float64Array): Root {
  const solver = new GridSolver(discretization, discretization.topTier);
  if (!traitsOf(discretization).linear && discretization.topTier > 0) {
    const values = orFailure(() => solver.from(baseSolution(discretization, parameters), parameters));
    if (!(values instanceof SolveError)) return { values, warnings: [], branches: false };
  }
  return { values: solver.fromRest(parameters), warnings: [], branches: false };
}

/** The root near a guess that has the right essential values, or else the one from rest. */
export function solveNear(
  discretization: Discretization,
  parameters: Float64Array,
  guess: Float64Array,
): Root {
  if (!traitsOf(discretization).linear) {
    const values = orFailure(() =>
      new GridSolver(discretization, discretization.topTier).from(guess, parameters),
    );
    if (!(values instanceof SolveError)) return { values, warnings: [], branches: false };
  }
  return solveFromRest(discretization, parameters);
}

/** Whether a state, at which `operator` has just been linearized, is one that loading cannot reach. */
export function looksSuspect(operator: Operator, tiers: Tiers, parameters: Float64Array): boolean {
  if (traitsOf(operator.space.discretization).linear) return false;
  return orFailure(() => operator.residual(tiers, parameters)) instanceof SolveError;
}

/** The nodal values alone. */
export function solveFull(
  discretization: Discretization,
  parameters: Float64Array,
  guess?: Float64Array,
): Float64Array {
  return (guess ? solveNear(discretization, parameters, guess) : solveFromRest(discretization, parameters))
    .values;
}

export function checkOutputs(discretization: Discretization, outputs: Float64Array): Float64Array {
  const bad = discretization.problem.outputs.find((_, k) => !Number.isFinite(outputs[k]));
  if (bad) throw new SolveError(`output ${bad.name} is not finite (NaN or infinity)`);
  return outputs;
}

/** The outputs of a function on the reference mesh. */
export function outputsOf(
  discretization: Discretization,
  parameters: Float64Array,
  values: Float64Array,
): Float64Array {
  const outputs = new Float64Array(discretization.problem.outputs.length);
  formsOf(discretization).outputs.addInto(discretization.reference.sets, parameters, [values], [], outputs);
  return checkOutputs(discretization, outputs);
}
