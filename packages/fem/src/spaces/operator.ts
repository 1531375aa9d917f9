import { SolveError } from '@cggl/core';
import type { LinearSolver, SolveOptions } from '@cggl/linalg';
import { addProductInto, addTransposedProductInto, type SparseRows } from '@cggl/linalg/internal';
import { formsOf } from '../equations/standard.ts';
import { jacobianKey, traitsOf } from '../equations/traits.ts';
import type { Form } from '../forms/form.ts';
import { type CellSet, cellSets } from '../grid/cell-set.ts';
import type { Discretization } from '../grid/discretization.ts';
import { piecesOf } from '../grid/pieces.ts';
import { oncePer } from '../kept/memo.ts';
import { FieldScales } from '../newton/field-scales.ts';
import { checkFinite, orFailure } from '../newton/newton.ts';
import { Assembler } from './assembler.ts';
import { type Plan, planFor } from './solver-plan.ts';
import { solverFor } from './solvers.ts';
import { Space } from './space.ts';

/** A function as a vector on the grid of each tier that a space uses. Other tiers may be missing. */
export type Tiers = readonly Float64Array[];

export function uniformTiers(tier: number, values: Float64Array): Tiers {
  return Object.assign([], { [tier]: values });
}

/** The equations on a space's local patches, each cell integrated with its own Gauss rule. */
export class Operator {
  readonly space: Space;
  readonly scales: FieldScales;
  readonly layers: readonly { tier: number; sets: CellSet[]; embedding: SparseRows }[];
  readonly plan: Plan;
  /** Why the direct solver last took over from the iteration. Whoever reads it clears it. */
  stall?: string;
  private ownAssembler?: Assembler;
  private ownSolver?: LinearSolver;
  private everFactored = false;
  /** What the kept factor was made for. The state is a copy, so no caller can change it. */
  private factored?: { state: Tiers; parameters: string };

  constructor(space: Space, plan: Plan = planFor(space.discretization, space.levels)) {
    this.plan = plan;
    const { discretization, cellTiers } = space;
    this.space = space;
    this.scales = new FieldScales(discretization);
    const embeddings = space.embeddings(false);
    const tiers = [...new Set(space.levels)]
      .map((level) => discretization.chain.indexOf(level))
      .filter((tier) => tier >= 0)
      .sort((a, b) => a - b);
    this.layers = tiers.map((tier) => {
      const grid = discretization.grid(tier);
      const sets =
        tiers.length === 1 && !space.levels.includes(0)
          ? grid.sets
          : cellSets(grid, { pieces: piecesOf(grid, (c) => cellTiers[c] === tier) });
      return { tier, sets, embedding: embeddings[tier] };
    });
  }

  /** A vector on each tier, with `scale` times the function of `unknowns` added. Without `tiers`, from zero. */
  embed(unknowns: Float64Array, scale: number, tiers?: Tiers): Tiers {
    const scaled = scale === 1 ? unknowns : unknowns.map((value) => scale * value);
    const result: Float64Array[] = [];
    for (const { tier, embedding } of this.layers) {
      result[tier] = tiers?.[tier].slice() ?? new Float64Array(embedding.start.length - 1);
      addProductInto(embedding, 1, scaled, result[tier]);
    }
    return result;
  }

  residual(tiers: Tiers, parameters: Float64Array): Float64Array {
    const { discretization, size } = this.space;
    const tested = new Float64Array(size);
    for (const { tier, sets, embedding } of this.layers) {
      const residual = new Float64Array(tiers[tier].length);
      formsOf(discretization).residual.addInto(sets, parameters, [tiers[tier]], [residual]);
      checkFinite(residual, (entry) => discretization.grid(tier).describe(entry));
      addTransposedProductInto(embedding, 1, residual, tested);
    }
    return tested;
  }

  /** Factors the Jacobian, unless the kept factor is that very one. */
  linearize(tiers: Tiers, parameters: Float64Array): void {
    const { discretization } = this.space;
    const { linear } = traitsOf(discretization);
    const key = jacobianKey(discretization, parameters);
    const isKept = (values: Float64Array, tier: number): boolean =>
      values.every((value, entry) => value === tiers[tier][entry]);
    if (this.factored?.parameters === key && this.factored.state.every(isKept)) return;
    const failure = orFailure(() => this.factor(formsOf(discretization).jacobian, tiers, parameters));
    if (failure instanceof SolveError || !this.everFactored) this.refuseFloatingConstraint();
    if (failure instanceof SolveError) throw explained(failure, linear);
    this.everFactored = true;
    const state: Float64Array[] = [];
    for (const { tier } of linear ? [] : this.layers) state[tier] = tiers[tier].slice();
    this.factored = { state, parameters: key };
  }

  /** Rounding in assembly can hide from the factorisation that a pressure is known only up to a constant. */
  private refuseFloatingConstraint(): void {
    const { discretization } = this.space;
    const { constrains } = traitsOf(discretization);
    discretization.problem.fields.forEach(({ name, components = 1, zeroMean }, field) => {
      if (
        zeroMean ||
        components > 1 ||
        !constrains[field] ||
        !(this.ownSolver && this.assembler.ignoresConstant(this.ownSolver.values, field))
      )
        return;
      throw new SolveError(
        `the system is singular: ${name} is known only up to a constant; give it "mean: 0"`,
      );
    });
  }

  get assembler(): Assembler {
    this.ownAssembler ??= new Assembler(
      this.space,
      this.layers.flatMap(({ sets, embedding }) => sets.map((set) => ({ set, embedding }))),
      this.plan.iterates,
    );
    return this.ownAssembler;
  }

  get solver(): LinearSolver {
    this.ownSolver ??= solverFor(this.plan, this.space, this.assembler, (cause) => {
      this.stall = cause;
    });
    return this.ownSolver;
  }

  /** Any form's matrix, as `values` in the assembler's pattern. */
  assembleInto(form: Form, inputs: readonly Tiers[], parameters: Float64Array, values: Float64Array): void {
    const { assembler, scales } = this;
    values.fill(0);
    scales.clear();
    let first = 0;
    for (const { tier, sets } of this.layers) {
      const own = inputs.map((tiers) => tiers[tier]);
      form.forEachBatch(sets, parameters, own, (batch) => {
        assembler.add(batch, first + batch.index, values);
        scales.observe(batch);
      });
      first += sets.length;
    }
  }

  /** Assembles and factors any form's matrix. `others` are the form's inputs after the state. */
  factor(form: Form, tiers: Tiers, parameters: Float64Array, ...others: Tiers[]): void {
    this.factored = undefined;
    const { values } = this.solver;
    this.assembleInto(form, [tiers, ...others], parameters, values);
    this.solver.factor(values);
  }

  /** Whether the matrix last factored is symmetric and definite. */
  get definite(): boolean {
    return this.ownSolver?.definite ?? false;
  }

  /** Hands the factor's memory to later solvers. */
  dispose(): void {
    this.ownSolver?.dispose();
    this.ownAssembler = this.ownSolver = this.factored = undefined;
  }

  /** Only an iteration heeds `tolerance`, the share of the solution that may be left wrong. */
  solve(residual: Float64Array, transposed = false, tolerance?: SolveOptions['tolerance']): Float64Array {
    const solution = new Float64Array(residual.length);
    if (!this.plan.iterates) {
      this.solver.solveInto(residual, solution, { transposed });
      return solution;
    }
    const { rowOf } = this.assembler;
    const ordered = new Float64Array(residual.length);
    for (let k = 0; k < rowOf.length; k++) ordered[rowOf[k]] = residual[k];
    this.solver.solveInto(ordered, ordered, { transposed, tolerance });
    for (let k = 0; k < rowOf.length; k++) solution[k] = ordered[rowOf[k]];
    return solution;
  }
}

function explained(failure: SolveError, linear: boolean): SolveError {
  if (!failure.message.includes('singular')) return failure;
  const causes = ['a missing essential boundary value', 'a pressure without "mean: 0"'];
  if (!linear) causes.push('a start ("initial") where the equations degenerate');
  return new SolveError(
    `the system is singular, so no unique solution was found; look for ${causes.join(', or ')}`,
  );
}

const MIXED_KEPT = 6;
const keptOperators = oncePer((_: Discretization) => new Map<string, Operator>());

/** The operator for these levels. Uniform ones are kept with their orderings and factors, as are a few recent others. */
export function operatorFor(discretization: Discretization, levels: readonly number[]): Operator {
  const kept = keptOperators(discretization);
  const key = levels.every((level) => level === levels[0]) ? `${levels[0]}` : levels.join();
  const operator = kept.get(key) ?? new Operator(new Space(discretization, levels));
  kept.delete(key);
  kept.set(key, operator);
  const mixed = [...kept.keys()].filter((other) => other.includes(','));
  if (mixed.length > MIXED_KEPT) {
    kept.get(mixed[0])?.dispose();
    kept.delete(mixed[0]);
  }
  return operator;
}
