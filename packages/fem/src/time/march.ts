import { addScaledInto, combineInto } from '@cggl/linalg/internal';
import { traitsOf } from '../forms/traits.ts';
import type { Grid } from '../grid/grid.ts';
import { oncePer } from '../memo.ts';
import { deriveInto } from '../outputs/derived.ts';
import { solveFromRest, solveNear } from '../solve/full.ts';
import { initialState } from '../solve/rest.ts';
import { lift, liftingOf } from '../spaces/lifting.ts';
import type { Chord, Step } from './chord.ts';
import { type Clock, clockOf } from './clock.ts';
import { Extrapolation } from './extrapolation.ts';
import { stepFormsOf } from './forms.ts';
import type { Trajectory } from './run.ts';
import { Stepper } from './stepper.ts';

/** What a step costs on the smallest mesh, in the units of `SolverCosts`. */
const STEP = 50_000;

const fixedLifting = oncePer((grid: Grid) => lift(grid, new Float64Array(0)));

/** The lifting, to be read only. */
function liftedAt(grid: Grid, parameters: Float64Array): Float64Array {
  return liftingOf(grid).usesParameters ? lift(grid, parameters) : fixedLifting(grid);
}

/** A march after one of its steps, from where another can go on. */
export interface Pause extends Step {
  readonly index: number;
}

/** Steps a problem through time on one grid. */
export class March implements Trajectory {
  readonly warnings = new Set<string>();
  private readonly chord: Chord;
  private readonly grid: Grid;
  private readonly clock: Clock;
  private readonly own: Float64Array;
  private readonly guide?: Trajectory;
  private readonly stepper: Stepper;
  private readonly extrapolation: Extrapolation;
  private last?: Pause;
  private onReference?: Float64Array;
  private guess?: Float64Array;

  /**
   * Each step leaves a `share` of its guess's error; by default only rounding. The guess continues the march so far,
   * or its difference from a `guide`, which must be one step ahead.
   */
  constructor(
    chord: Chord,
    own: Float64Array,
    { share = 0, guide, from }: { share?: number; guide?: Trajectory; from?: Pause } = {},
  ) {
    this.chord = chord;
    this.grid = chord.grid;
    this.clock = clockOf(chord.grid.discretization.problem);
    this.own = own;
    this.guide = guide;
    this.last = from;
    this.stepper = new Stepper(chord, own, share);
    // Extrapolation of degree p multiplies what the steps leave by up to 2^(p + 1) − 1.
    this.extrapolation = new Extrapolation(chord.exact ? 0 : share > 0.1 ? 1 : share > 0.05 ? 2 : 3);
  }

  get pause(): Pause {
    return this.last as Pause;
  }

  advance(): void {
    const { clock, grid, last, guide, extrapolation } = this;
    const index = last ? last.index + 1 : 0;
    const parameters = clock.at(this.own, index);
    const before = last?.states[0] ?? initialState(grid, parameters);
    const past = clock.shifted(last?.states.slice(1) ?? [], before);
    let values = before;
    if (last || clock.depth === 0) {
      const lifted = liftedAt(grid, parameters);
      const trend = extrapolation.next() ?? (guide && new Float64Array(grid.size));
      if (trend && guide) addScaledInto(1, guide.values(), trend);
      const guess = grid.constraints.impose(lifted, trend ?? before.slice());
      this.guess = guess;
      const isSeries = clock.depth === 0 && !traitsOf(grid.discretization).linear;
      const safe = (): Float64Array => grid.constraints.impose(lifted, before.slice());
      values = isSeries
        ? this.settled(parameters, last && safe())
        : this.stepper.solve(index, guess, past, safe);
    }
    const offset = guide
      ? combineInto(1, values, -1, guide.values(), new Float64Array(values.length))
      : values;
    if (!this.chord.exact) extrapolation.push(offset, this.chord.norm);
    this.last = { index, parameters, states: [values, ...past] };
    this.onReference = undefined;
    this.chord.spent += 20 * this.chord.costs.size + STEP;
  }

  outputs(): Float64Array {
    return this.outputsAt(this.pause.states, () => this.values());
  }

  /** What the last step seems to have left wrong in its `outputs`, by how far they moved from the guess's. On the reference mesh only. */
  leftIn(outputs: Float64Array): Float64Array {
    const { guess } = this;
    const { left } = this.stepper;
    if (!guess || left === 0) return outputs.map(() => 0);
    return this.outputsAt(this.pause.states.with(0, guess), () => guess).map(
      (value, k) => left * (value - outputs[k]) || 0,
    );
  }

  values(): Float64Array {
    this.onReference ??= this.prolonged();
    return this.onReference;
  }

  private outputsAt(states: readonly Float64Array[], values: () => Float64Array): Float64Array {
    const { discretization, sets } = this.grid;
    const { parameters } = this.pause;
    const outputs = new Float64Array(discretization.problem.outputs.length);
    stepFormsOf(discretization).outputs.addInto(sets, parameters, states, [], outputs);
    this.chord.spent += this.chord.costs.pass / 3;
    return deriveInto(discretization, parameters, values, outputs);
  }

  private prolonged(): Float64Array {
    const { discretization, level } = this.grid;
    const { reference, chain, topTier } = discretization;
    const { index, parameters, states } = this.pause;
    let [values] = states;
    if (level === reference.level) return values;
    if (index === 0 && this.clock.depth > 0) return initialState(reference, parameters);
    for (let tier = chain.indexOf(level) + 1; tier <= topTier; tier++)
      values = discretization.transfer(tier).prolong(values);
    return reference.constraints.impose(liftedAt(reference, parameters), values);
  }

  /** A nonlinear steady problem may have several roots, so each is found as `solve` finds it, from the one before. */
  private settled(parameters: Float64Array, near?: Float64Array): Float64Array {
    const { discretization } = this.grid;
    const root = near
      ? solveNear(discretization, parameters, near)
      : solveFromRest(discretization, parameters);
    for (const warning of root.warnings) this.warnings.add(warning);
    return root.values;
  }
}
