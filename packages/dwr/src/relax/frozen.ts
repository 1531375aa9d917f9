import { SolveError } from '@cggl/core';
import {
  formsOf,
  hierarchyOf,
  type MeshEquations,
  Operator,
  orFailure,
  Space,
  traitsOf,
  uniformTiers,
} from '@cggl/fem/internal';
import { diagonalOf, Multigrid, symmetrise } from '@cggl/linalg/internal';
import { structureOf } from '../structure.ts';
import { type Stiffness, stiffnessOf } from './stiffness.ts';

/** B, which stands for the inverse of the Jacobian at any parameters. It is made at one state, the anchor. */
export interface Frozen {
  /** 1 or −1 if B is symmetric and definite with this sign, and otherwise 0. */
  readonly sign: number;
  readonly kind: 'cycle' | 'factor';
  readonly stiffness: Stiffness;
  /** B times the first vector and Bᵀ times the others, for equations that are `ratio` times as stiff as the anchor's. */
  apply(residuals: readonly Float64Array[], ratio: number): Float64Array[];
}

type Parts = Omit<Frozen, 'stiffness'>;

function scale(vector: Float64Array, factor: number): Float64Array {
  for (let k = 0; factor !== 1 && k < vector.length; k++) vector[k] *= factor;
  return vector;
}

/** One cycle of multigrid on the Jacobian's symmetric part, which bounds the Jacobian from below whatever else it has. */
class Cycle implements Parts {
  readonly kind = 'cycle';
  readonly sign: number;
  private readonly multigrid: Multigrid;
  private readonly free: Int32Array;

  constructor(operator: Operator, { discretization, parameters }: MeshEquations, state: Float64Array) {
    const hierarchy = hierarchyOf(discretization);
    if (!hierarchy) throw new SolveError('multigrid takes one field, with no zero mean');
    const { rowStart: start, columns } = operator.assembler.pattern;
    const matrix = { start, columns, weights: new Float64Array(columns.length) };
    const tiers = uniformTiers(discretization.topTier, state);
    operator.assembleInto(formsOf(discretization).jacobian, [tiers], parameters, matrix.weights);
    this.sign = diagonalOf(matrix)[0] < 0 ? -1 : 1;
    scale(matrix.weights, this.sign);
    if (!structureOf(discretization).symmetric) symmetrise(matrix);
    this.multigrid = new Multigrid(matrix, hierarchy);
    this.free = discretization.reference.constraints.free;
  }

  apply(residuals: readonly Float64Array[], ratio: number): Float64Array[] {
    return this.multigrid.apply(residuals, this.free, this.sign / ratio);
  }
}

/** The Jacobian's own factor. */
class Factor implements Parts {
  readonly kind = 'factor';
  readonly sign: number;
  private readonly operator: Operator;

  constructor(operator: Operator, { discretization, parameters }: MeshEquations, state: Float64Array) {
    this.operator = operator;
    operator.linearize(uniformTiers(discretization.topTier, state), parameters);
    const ones = new Float64Array(operator.space.size).fill(1);
    this.sign = operator.definite ? Math.sign(operator.solve(ones).reduce((a, b) => a + b, 0)) : 0;
  }

  apply(residuals: readonly Float64Array[], ratio: number): Float64Array[] {
    const { space } = this.operator;
    const { blockOf, discretization } = space;
    const { constrains } = traitsOf(discretization);
    // Stokes' equations with another viscosity are the same ones in the unknowns (v, p / ratio).
    const factors = discretization.blocks.map((_, block) => (constrains[block] ? ratio : 1));
    const weigh = (vector: Float64Array, common: number): Float64Array => {
      for (let k = 0; k < vector.length; k++) vector[k] *= common * factors[blockOf[k]];
      return vector;
    };
    return residuals.map((residual, side) =>
      space.prolong(weigh(this.operator.solve(weigh(space.restrict(residual), 1 / ratio), side > 0), 1)),
    );
  }
}

/** B at `state`, of the first of these kinds that the equations allow. */
export function freeze(equations: MeshEquations, state: Float64Array, kind: Frozen['kind']): Frozen {
  const { discretization } = equations;
  // An operator of its own, since full solves overwrite the shared one's factor.
  const operator = new Operator(
    new Space(discretization, discretization.everyPatchAt(discretization.reference.level)),
  );
  const cycle = kind === 'cycle' ? orFailure(() => new Cycle(operator, equations, state)) : undefined;
  const parts = cycle instanceof Cycle ? cycle : new Factor(operator, equations, state);
  return Object.assign(parts, { stiffness: stiffnessOf(equations, state) });
}
