import { SolveError, seededRandom } from '@cggl/core';
import {
  type Discretization,
  Factor,
  Form,
  type Operator,
  orFailure,
  tangentTerms,
  uniformTiers,
} from '@cggl/fem/internal';
import { addScaledInto, dot, norm, SingularMatrix } from '@cggl/linalg/internal';
import { Obstacle } from '../obstacle.ts';
import type { Spectra } from '../proof.ts';
import { spectraOf } from '../split/spectra.ts';
import { type Split, splitOf } from '../split/split.ts';

/** The linear solves' error is measured on a few vectors, and taken to be this many times larger on any. */
const SAFETY = 8;
/** Where X is too large to factor, its solves stop at this share of their energy norm. */
const ITERATED = 1e-8;
/** Past this, errors of second order in the rounding could matter. */
const ROUGHEST = 1e-5;

/** A positive range is centred on its geometric mean, as α falls with ratios. */
function middleOf({ problem }: Discretization): Float64Array {
  return Float64Array.from(problem.parameters, ({ range: [low, high] }) =>
    low > 0 ? Math.sqrt(low) * Math.sqrt(high) : low / 2 + high / 2,
  );
}

/** The spectra of the equations as written or, as with div(stress) = −load, of their negative. */
function signedSpectra(split: Split, thetas: Float64Array): { sign: number; spectra: Spectra } {
  const obstacles: Obstacle[] = [];
  for (const sign of [1, -1]) {
    try {
      return {
        sign,
        spectra: spectraOf(
          split.coefficients,
          thetas.map((theta) => sign * theta),
        ),
      };
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      obstacles.push(error);
    }
  }
  throw obstacles[0];
}

/** A split problem on its free unknowns, times `sign`, with the inner product X = A(middle of the box). */
export class SplitSystem {
  readonly discretization: Discretization;
  readonly split: Split;
  readonly sign: number;
  readonly spectra: Spectra;
  readonly middle: Float64Array;
  readonly #operator: Operator;
  readonly #factor: Factor;
  readonly #form: Form;

  /** `operatorOf` gives the operator on the reference mesh, which is to hold X's factor. */
  constructor(discretization: Discretization, operatorOf: () => Operator) {
    this.discretization = discretization;
    this.split = splitOf(discretization);
    this.middle = middleOf(discretization);
    const thetas = this.evaluate(this.split.operator, this.middle);
    if (!thetas.every(Number.isFinite))
      throw new Obstacle('its equations are not finite at the middle of the ranges');
    ({ sign: this.sign, spectra: this.spectra } = signedSpectra(this.split, thetas));
    this.#operator = operatorOf();
    this.#factor = new Factor(this.#operator);
    const rest = uniformTiers(discretization.topTier, new Float64Array(discretization.reference.size));
    this.#form = new Form(discretization, 1, (site) => ({
      vectors: [tangentTerms(site).map((row) => site.graph.dot(row, site.jets[0]))],
    }));
    const failure = orFailure(() => this.#factor.linearize(rest, this.middle));
    if (failure instanceof SolveError && !(failure instanceof SingularMatrix)) throw failure;
    if (failure instanceof SolveError || this.spectra.pieceRanks.length === 0)
      throw new Obstacle('its equations are singular at the middle of the ranges');
  }

  get size(): number {
    return this.#operator.space.size;
  }

  evaluate(thetas: readonly number[], parameters: Float64Array): Float64Array {
    const { graph, parameters: inputs } = this.split.factors;
    return Float64Array.from(graph.evaluate(thetas, (input) => parameters[inputs.indexOf(input)]));
  }

  nodal(unknowns: Float64Array): Float64Array {
    return this.#operator.space.prolong(unknowns);
  }

  unknowns(values: Float64Array): Float64Array {
    return this.#operator.space.interpolate(values);
  }

  /** A nodal functional, on the free unknowns. */
  tested(functional: Float64Array): Float64Array {
    return this.#operator.space.restrict(functional);
  }

  /** A(μ) u, for nodal values u, as a nodal functional. */
  nodalProduct(values: Float64Array, parameters: Float64Array = this.middle): Float64Array {
    const product = new Float64Array(values.length);
    this.#form.addInto(this.discretization.reference.sets, parameters, [values], [product]);
    return this.#signed(product);
  }

  product(unknowns: Float64Array, parameters: Float64Array = this.middle): Float64Array {
    return this.tested(this.nodalProduct(this.nodal(unknowns), parameters));
  }

  /** X⁻¹ f */
  solve(functional: Float64Array, tolerance = ITERATED): Float64Array {
    return this.#signed(this.#factor.solve(functional, false, tolerance));
  }

  /** A(μ)⁻¹ f by conjugate gradients with X, until the residual has fallen to `share`. */
  solveAt(parameters: Float64Array, functional: Float64Array, share: number, steps: number): Float64Array {
    const residual = functional.slice();
    const solution = new Float64Array(residual.length);
    let direction = this.solve(residual, share / 4);
    let square = dot(direction, residual);
    const goal = share * share * square;
    for (let step = 1; square > goal; step++) {
      const product = this.product(direction, parameters);
      const length = square / dot(direction, product);
      addScaledInto(length, direction, solution);
      if (step === steps) break;
      addScaledInto(-length, product, residual);
      const next = this.solve(residual, share / 4);
      const before = square;
      square = dot(next, residual);
      addScaledInto(square / before, direction, next);
      direction = next;
    }
    return solution;
  }

  /**
   * The relative error of a solve with X, in X's norm, with a margin and with the rounding of long sums. It is
   * largest on the softest modes of the scaled matrix, which inverse iteration brings out.
   */
  measureRounding(): number {
    const random = seededRandom(1);
    let vector: Float64Array = new Float64Array(this.size).map(() => random() - 0.5);
    const diagonal = this.product(vector).map(Math.abs);
    let worst = this.#operator.plan.iterates ? ITERATED : 0;
    for (let round = 0; round < 4 && this.size > 0; round++) {
      const length = norm(vector);
      const functional = vector.map(
        (value, k) => (diagonal[k] * (round === 1 ? Math.abs(value) : value)) / length,
      );
      vector = this.solve(functional);
      const residual = this.product(vector);
      addScaledInto(-1, functional, residual);
      worst = Math.max(
        worst,
        Math.sqrt(Math.abs(dot(residual, this.solve(residual, 1e-2)) / dot(vector, functional))),
      );
    }
    const rounding = SAFETY * worst + Number.EPSILON * (256 + 4 * Math.sqrt(this.size));
    if (rounding < ROUGHEST) return rounding;
    throw new Obstacle('its equations are too badly conditioned at the middle of the ranges');
  }

  #signed(vector: Float64Array): Float64Array {
    return this.sign > 0 ? vector : vector.map((value) => -value);
  }
}
