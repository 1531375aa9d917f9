import { addScaledInto, dot } from '@cggl/linalg/internal';
import { traitsOf } from '../equations/traits.ts';
import type { Ladder } from '../grid/ladder.ts';
import type { FieldScales } from '../newton/field-scales.ts';
import { newton, type System } from '../newton/newton.ts';
import { Factor } from '../spaces/factor.ts';
import type { Operator, Tiers } from '../spaces/operator.ts';

/** A starting function plus a correction from the space. */
export interface LocalState {
  readonly tiers: Tiers;
  readonly correction: Float64Array;
}

/** r(state) + offset = 0 on an operator's space. */
export class LocalSystem implements System<LocalState> {
  readonly linear: boolean;
  readonly scales: FieldScales;
  /** Of the last Jacobian. */
  readonly factor: Factor;
  private readonly operator: Operator;
  private readonly parameters: Float64Array;
  private readonly offset?: Float64Array;

  constructor(operator: Operator, parameters: Float64Array, offset?: Float64Array) {
    this.operator = operator;
    this.factor = new Factor(operator);
    this.parameters = parameters;
    this.offset = offset;
    this.linear = traitsOf(operator.space.discretization).linear;
    this.scales = operator.scales;
  }

  residual({ tiers }: LocalState): Float64Array {
    const residual = this.operator.residual(tiers, this.parameters);
    if (this.offset) addScaledInto(1, this.offset, residual);
    return residual;
  }

  linearize({ tiers }: LocalState): void {
    this.factor.linearize(tiers, this.parameters);
  }

  solve(residual: Float64Array, tolerance?: number): Float64Array {
    return this.factor.solve(residual, false, tolerance);
  }

  retreat(state: LocalState, step: Float64Array, length: number): LocalState {
    const correction = state.correction.slice();
    addScaledInto(-length, step, correction);
    return { tiers: this.operator.embed(step, -length, state.tiers), correction };
  }

  stateSizes({ tiers }: LocalState): number[] {
    const { discretization, lowestTier } = this.operator.space;
    return discretization.problem.fields.map((_, field) => {
      const values = discretization.grid(lowestTier).part(tiers[lowestTier], field);
      return Math.sqrt(dot(values, values) / values.length);
    });
  }

  stepSizes(step: Float64Array): number[] {
    const { blockOf, discretization } = this.operator.space;
    return discretization.fieldSizes(step, blockOf);
  }
}

/** A reference function as the start of a solve on `operator`. */
export function startFrom(operator: Operator, values: Float64Array): LocalState {
  const { discretization, lowestTier, size } = operator.space;
  return {
    tiers: discretization.injections(values, lowestTier),
    correction: new Float64Array(size),
  };
}

/**
 * Adds to a reference function the correction from a coarser space that removes its residual there, by the full
 * approximation scheme: r_H(u + δ) − r_H(u) + Pᵀ r(u) = 0. Only the given residual is on the reference mesh.
 */
export function correct(
  operator: Operator,
  parameters: Float64Array,
  values: Float64Array,
  residual: Float64Array | Ladder,
  tolerance: number,
): { values: Float64Array; correction: Float64Array; factor: Factor } {
  const { space } = operator;
  const start = startFrom(operator, values);
  const offset = space.restrict(residual);
  const system = new LocalSystem(operator, parameters, offset);
  let correction: Float64Array;
  if (traitsOf(space.discretization).linear) {
    system.linearize(start);
    correction = system.solve(offset).map((value) => -value);
  } else {
    addScaledInto(-1, operator.residual(start.tiers, parameters), offset);
    correction = newton(system, start, tolerance).correction;
  }
  const corrected = space.prolong(correction);
  addScaledInto(1, values, corrected);
  return { values: corrected, correction, factor: system.factor };
}
