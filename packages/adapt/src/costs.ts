// What each kind of work costs, in about nanoseconds of one core. Choices are made from these and never from the
// clock, so that a query gives the same numbers wherever it runs. The constants are fitted to meshes of 2,000 to
// 170,000 unknowns in 2D and 3D, and are good to a factor of about two; only their ratios matter.
import { type Discretization, nodeCount, oncePer, traitsOf } from '@cggl/fem/internal';
import { quadrature } from '@cggl/mesh/internal';

/** Reducing is tried only where it is expected to cost less than this many full solves. The rest is the fit's error. */
export const WORTH_TRYING = 0.75;
/** What a query may spend, in full solves, before the full solve takes over. */
export const MOST_SPENT = 0.5;
/** What a vector's pass costs on the smallest mesh. */
const CALL = 30_000;
/** The queries that set-up work is shared among, when routes are compared. */
const QUERIES = 100;
/** From a reduced answer, Newton's method takes about so many factors, and so many passes with a substitution. */
const NEWTON = { factors: 1.3, passes: 6 };

export class Costs {
  private readonly discretization: Discretization;
  private readonly size: number;
  /** Of one vector's pass over the reference mesh, and of the Jacobian's assembly there. */
  private readonly vectorPass: number;
  private readonly assembly: number;
  /** The entries of the Jacobian. */
  private readonly entries: number;

  constructor(discretization: Discretization) {
    const { mesh, blocks, reference, quadratureDegree } = discretization;
    const { dimension, shapes } = mesh;
    const cells = shapes.length * reference.level ** dimension;
    const rows = blocks.reduce(
      (sum, { degree, components }) => sum + components * nodeCount(shapes[0], degree),
      0,
    );
    const points = quadrature(shapes[0], quadratureDegree).weights.length;
    this.discretization = discretization;
    this.size = reference.size;
    this.vectorPass = cells * rows * (4 + 0.25 * points * (dimension + 1));
    this.assembly = cells * rows ** 2 * (3 + 0.2 * points * dimension ** 2);
    this.entries = 0.5 * cells * rows ** 2;
  }

  /** A pass over the reference mesh for the state and some adjoints. */
  pass(outputs: number): number {
    return (1 + outputs) * (this.vectorPass + 10 * this.size + CALL);
  }

  /** The share of the reference mesh's cells that a space with these levels has. */
  share(levels: readonly number[]): number {
    const { patches, mesh, reference } = this.discretization;
    const shares = levels.map((level) => (level / reference.level) ** mesh.dimension);
    let sum = 0;
    for (let cell = 0; cell < patches.length; cell++) sum += shares[patches[cell]];
    return sum / patches.length;
  }

  /** A solve on a `share` of the mesh. A factor that no parameter changes is there already if the space is `kept`. */
  solve(share: number, kept: boolean): number {
    const { linear, shapesJacobian } = traitsOf(this.discretization);
    const step = share * this.pass(0) + this.substitution(share);
    if (!linear)
      return NEWTON.factors * this.factor(share) + NEWTON.passes * step + (kept ? 0 : this.ordering(share));
    if (!kept) return this.ordering(share) + this.factor(share) + step;
    return (shapesJacobian.includes(true) ? this.factor(share) : 0) + step;
  }

  /** The full solve and its outputs. */
  get full(): number {
    return this.solve(1, true) + this.pass(0) / 2;
  }

  /** The two-grid estimate of a reduced answer: two passes, the diagonals, and a solve on the base mesh. */
  twoGrid(outputs: number): number {
    const base = this.discretization.reference.level ** -this.discretization.mesh.dimension;
    return 2 * this.pass(outputs) + this.pass(1) + this.solve(base, true);
  }

  /** One sweep of relaxation, with a multigrid cycle or with a factor. */
  sweep(outputs: number, kind: 'cycle' | 'factor'): number {
    const sides = 1 + outputs;
    const inverse = kind === 'cycle' ? Math.ceil(sides / 4) * 3 * this.entries : sides * this.substitution(1);
    return this.pass(outputs) + inverse + 25 * sides * this.size;
  }

  /** One query's share of making the frozen inverse. */
  freezing(kind: 'cycle' | 'factor'): number {
    return (this.ordering(1) + (kind === 'cycle' ? 4 * this.assembly : this.factor(1))) / QUERIES;
  }

  /** The entries of a factor by nested dissection. */
  private fill(share: number): number {
    const { mesh, componentCount } = this.discretization;
    const size = share * this.size;
    return (
      size *
      Math.sqrt(componentCount) *
      (mesh.dimension === 2 ? 2.5 * Math.log2(size + 2) : 5 * Math.cbrt(size))
    );
  }

  /** Assembly and factorisation. A saddle point needs LU, which costs twice as much as Cholesky's method. */
  private factor(share: number): number {
    const fill = this.fill(share);
    const saddle = traitsOf(this.discretization).constrains.includes(true);
    return share * this.assembly + (saddle ? 2 : 1) * fill * (15 + (0.25 * fill) / (share * this.size || 1));
  }

  private substitution(share: number): number {
    return (traitsOf(this.discretization).constrains.includes(true) ? 2.4 : 1.2) * this.fill(share);
  }

  /** A new space's numbering, pattern and ordering. */
  private ordering(share: number): number {
    return 60 * this.size + share * (40 * this.entries + 1000 * this.size);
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
    const solve = costsOf(discretization).share(levels) ** (discretization.mesh.dimension === 2 ? 1.15 : 1.5);
    this.spent += PASS + solve * (traitsOf(discretization).linear ? 1.1 : 0.7);
    return this.spent <= MOST_SPENT ? levels : discretization.everyPatchAt(discretization.reference.level);
  }
}
