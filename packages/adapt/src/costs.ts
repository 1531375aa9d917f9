// What each kind of query costs, in the units of `SolverCosts`. Choices are made from these and never from the clock,
// so that a query gives the same numbers wherever it runs.
import {
  type Discretization,
  fullPlan,
  oncePer,
  type Plan,
  planFor,
  SolverCosts,
  traitsOf,
} from '@cggl/fem/internal';

/** Reducing is tried only where it is expected to cost less than this many full solves. The rest is the fit's error. */
export const WORTH_TRYING = 0.75;
/** What a query may spend, in full solves, before the full solve takes over. */
export const MOST_SPENT = 0.5;
/** The queries that set-up work is shared among, when routes are compared. */
const QUERIES = 100;
/** From a reduced answer, Newton's method takes about so many matrices and passes. An iteration's rough solves add up to a few. */
const NEWTON = { matrices: 1.3, passes: 6, iterated: 1.5 };

export class Costs {
  private readonly discretization: Discretization;
  private readonly whole: SolverCosts;
  private readonly size: number;

  constructor(discretization: Discretization) {
    this.discretization = discretization;
    this.whole = new SolverCosts(discretization);
    this.size = this.whole.size;
  }

  /** A pass over the reference mesh for the state and some adjoints. */
  pass(outputs: number): number {
    return (1 + outputs) * this.whole.pass;
  }

  /** The share of the reference mesh's cells that a space with these levels has. */
  share(levels: readonly number[]): number {
    const { patches, mesh, reference } = this.discretization;
    const shares = levels.map((level) => (level / reference.level) ** mesh.dimension);
    let sum = 0;
    for (let cell = 0; cell < patches.length; cell++) sum += shares[patches[cell]];
    return sum / patches.length;
  }

  /** A direct solve on a `share` of the mesh. A factor that no parameter changes is there already if the space is `kept`. */
  solve(share: number, kept: boolean): number {
    const costs = new SolverCosts(this.discretization, share);
    const work = this.newton(share, { work: costs.direct, iterates: false }, kept);
    return work + (kept ? 0 : 60 * this.size + costs.layout);
  }

  /** The full solve and its outputs. */
  get full(): number {
    return this.newton(1, fullPlan(this.discretization), true) + this.pass(0) / 2;
  }

  /** The two-grid estimate of a reduced answer: two passes, the diagonals, and a solve on the base mesh. */
  twoGrid(outputs: number): number {
    const { discretization } = this;
    const base = discretization.reference.level ** -discretization.mesh.dimension;
    const plan = planFor(discretization, [1]);
    return 2 * this.pass(outputs) + this.pass(1) + this.newton(base, plan, true) + outputs * plan.work.solve;
  }

  /** One round of relaxation, with a multigrid cycle or with a factor. */
  round(outputs: number, kind: 'cycle' | 'factor'): number {
    const sides = 1 + outputs;
    const { work } = fullPlan(this.discretization, Infinity);
    const inverse = kind === 'cycle' ? this.whole.cycle(sides) : sides * work.solve;
    return this.pass(outputs) + inverse + 25 * sides * this.size;
  }

  /** One query's share of making the frozen inverse. */
  freezing(kind: 'cycle' | 'factor'): number {
    const { layout, iterative } = this.whole;
    const { prepare } = kind === 'cycle' ? iterative : fullPlan(this.discretization, Infinity).work;
    return (layout + prepare) / QUERIES;
  }

  private newton(share: number, { work, iterates }: Pick<Plan, 'work' | 'iterates'>, kept: boolean): number {
    const { linear, shapesJacobian } = traitsOf(this.discretization);
    const pass = share * this.pass(0);
    if (linear) return (kept && !shapesJacobian.includes(true) ? 0 : work.prepare) + pass + work.solve;
    const solves = iterates ? NEWTON.iterated : NEWTON.passes;
    return NEWTON.matrices * work.prepare + NEWTON.passes * pass + solves * work.solve;
  }
}

export const costsOf = oncePer((discretization: Discretization) => new Costs(discretization));

/** A pass over the reference mesh, in full solves from rest, where raising levels is worth trying at all. */
const PASS = 0.05;

/** What one query has spent on raising levels. */
export class Budget {
  private readonly discretization: Discretization;
  private spent = 0;

  constructor(discretization: Discretization) {
    this.discretization = discretization;
  }

  /** `levels` if a step on them is still worth taking, and otherwise the reference mesh's. */
  afford(levels: readonly number[]): readonly number[] {
    const { discretization } = this;
    // Factoring grows faster than the unknowns. Newton's method has a better start here than the full solve has.
    const solve = costsOf(discretization).share(levels) ** (discretization.mesh.dimension < 3 ? 1.15 : 1.5);
    this.spent += PASS + solve * (traitsOf(discretization).linear ? 1.1 : 0.7);
    return this.spent <= MOST_SPENT ? levels : discretization.everyPatchAt(discretization.reference.level);
  }
}
