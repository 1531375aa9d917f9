import { seededRandom } from '@cggl/core';
import type { Hierarchy } from '../hierarchy.ts';
import { type LinearSolver, type SolveOptions, Stall } from '../linear-solver.ts';
import { Multigrid } from '../multigrid/multigrid.ts';
import type { SparsePattern } from '../sparse-pattern.ts';
import { GroupedMatrix } from './grouped-matrix.ts';
import { conjugateGradients, gmres, type Iteration, VECTORS } from './krylov.ts';

const TOLERANCE = 1e-10;
/** The rate is judged from this step on, and may be so many times too slow, since Krylov methods speed up. */
const [PATIENCE, SPEED_UP] = [25, 3];
/** A field smaller than this share of the whole solution, in scaled unknowns, is measured against that share. */
const NEGLIGIBLE = 1e-6;

export interface IterativeOptions {
  /** The steps that one solve to the default tolerance may take. */
  readonly mostSteps: number;
  onStep?(step: number, left: number): void;
}

/** Conjugate gradients or GMRES with multigrid. What does not converge throws a Stall, and is never returned. */
export class IterativeSolver implements LinearSolver {
  /** Of the last solve. */
  steps = 0;
  private readonly pattern: SparsePattern;
  private readonly options: IterativeOptions;
  private readonly matrix: GroupedMatrix;
  private readonly multigrid: Multigrid;
  private readonly oneField: boolean;
  private symmetric = false;
  private knownDefinite?: boolean;

  /** The pattern must be symmetric. */
  constructor(pattern: SparsePattern, hierarchy: Hierarchy, options: IterativeOptions) {
    this.pattern = pattern;
    this.options = options;
    this.matrix = new GroupedMatrix(pattern, VECTORS);
    this.multigrid = new Multigrid(hierarchy);
    this.oneField = hierarchy.fieldOf.every((field) => field === hierarchy.fieldOf[0]);
  }

  get values(): Float64Array {
    return this.matrix.values;
  }

  get condition(): number {
    return this.multigrid.condition;
  }

  get bytes(): number {
    return this.matrix.bytes + this.multigrid.bytes + 8 * this.pattern.size * (this.symmetric ? 6 : VECTORS);
  }

  /** Conjugate gradients amplify what a random side has of a negative eigenvalue, so they converge only if there is none. */
  get definite(): boolean {
    if (this.knownDefinite === undefined) {
      const { scales } = this.multigrid;
      const [side, random] = [this.matrix.vector(0), seededRandom(1)];
      for (let k = 0; k < side.length; k++) side[k] = (random() - 0.5) / scales[k];
      try {
        this.knownDefinite = conjugateGradients(this.iteration(false, 1e-6), this.multigrid.sign);
      } catch (error) {
        if (!(error instanceof Stall)) throw error;
        this.knownDefinite = false;
      }
    }
    return this.knownDefinite;
  }

  factor(values: Float64Array): void {
    const { rowStart: start, columns } = this.pattern;
    const weights = this.values;
    if (values.buffer !== weights.buffer) weights.set(values);
    this.knownDefinite = false;
    this.symmetric = this.isSymmetric();
    this.multigrid.prepare({ start, columns, weights }, this.symmetric);
    if (this.multigrid.sign !== 0) this.knownDefinite = undefined;
  }

  solveInto(
    rhs: Float64Array,
    solution: Float64Array,
    { transposed = false, tolerance = TOLERANCE }: SolveOptions = {},
  ): void {
    const { matrix, multigrid } = this;
    const [b, x] = [matrix.vector(0), matrix.vector(1)];
    for (let first = 0; first < rhs.length; first += matrix.size) {
      b.set(rhs.subarray(first, first + matrix.size));
      // One energy would hide a field in small units.
      const tried = this.knownDefinite !== false && this.oneField;
      if (!(tried && conjugateGradients(this.iteration(false, tolerance), multigrid.sign)))
        gmres(this.iteration(transposed && !this.symmetric, tolerance), multigrid.scales, (error, whole) =>
          shareLeft(error, whole, multigrid.kinds),
        );
      solution.set(x, first);
    }
  }

  dispose(): void {
    this.multigrid.dispose();
  }

  private iteration(transposed: boolean, tolerance: number): Iteration {
    const { matrix, multigrid, options } = this;
    const most = Math.max(
      PATIENCE,
      options.mostSteps * Math.max(0.3, Math.log(tolerance) / Math.log(TOLERANCE)),
    );
    const history: number[] = [];
    this.steps = 0;
    return {
      matrix,
      transposed,
      tolerance,
      preconditionInto: (residual, step) => multigrid.applyInto([residual], { transposed }, [step]),
      watch: (left) => {
        const step = history.push(Math.min(left, history[history.length - 1] ?? Infinity));
        const rate = Math.log(history[step >> 1] / history[step - 1]) / (step / 2);
        const ahead = Math.log(history[step - 1] / tolerance) / rate;
        this.steps = step;
        options.onStep?.(step, left);
        if (
          !(left < Infinity) ||
          step > most ||
          (step > Math.max(PATIENCE, most / 8) && step + ahead > SPEED_UP * most)
        )
          throw new Stall(
            `the iteration stalled with ${history[step - 1].toExponential(0)} of the error left after ${step} steps`,
          );
      },
    };
  }

  /** Whether A x = Aᵀx for a random x, row by row, up to the rounding of assembly. */
  private isSymmetric(): boolean {
    const { matrix } = this;
    const { rowStart } = this.pattern;
    const [x, plain, turned] = [0, 1, 2].map((index) => matrix.vector(index));
    const [values, random] = [this.values, seededRandom(1)];
    for (let k = 0; k < x.length; k++) x[k] = random() - 0.5;
    matrix.multiplyInto(x, false, plain);
    matrix.multiplyInto(x, true, turned);
    for (let row = 0; row < x.length; row++) {
      const needed = 1e12 * Math.abs(plain[row] - turned[row]);
      let k = rowStart[row];
      while (k < rowStart[row + 1] && !(Math.abs(values[k]) >= needed)) k++;
      if (k === rowStart[row + 1]) return false;
    }
    return true;
  }
}

/** The largest share that `error` is of any field of `whole`. */
function shareLeft(error: Float64Array, whole: Float64Array, kinds: Int8Array): number {
  const [errors, wholes] = [new Float64Array(128), new Float64Array(128)];
  for (let k = 0; k < kinds.length; k++) {
    const field = Math.abs(kinds[k]);
    errors[field] += error[k] * error[k];
    wholes[field] += whole[k] * whole[k];
  }
  const least = NEGLIGIBLE ** 2 * Math.max(...wholes);
  return Math.sqrt(Math.max(...errors.map((square, field) => square / Math.max(least, wholes[field]))));
}
