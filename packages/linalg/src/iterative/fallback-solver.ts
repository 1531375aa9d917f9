import { type LinearSolver, type SolveOptions, Stall } from '../linear-solver.ts';

/** Iterates, and hands a matrix on which that stalls to a second solver. Each new matrix gets a new try. */
export class FallbackSolver implements LinearSolver {
  private readonly first: LinearSolver;
  private readonly makeSecond: () => LinearSolver;
  private readonly onStall: (stall: Stall) => void;
  private second?: LinearSolver;
  private current: LinearSolver;

  /** `onStall` may throw, where there is no room for the second solver. */
  constructor(first: LinearSolver, makeSecond: () => LinearSolver, onStall: (stall: Stall) => void) {
    this.first = this.current = first;
    this.makeSecond = makeSecond;
    this.onStall = onStall;
  }

  get values(): Float64Array {
    return this.first.values;
  }

  get definite(): boolean {
    return this.current.definite;
  }

  get condition(): number | undefined {
    return this.current.condition;
  }

  get bytes(): number {
    return this.first.bytes + (this.second?.bytes ?? 0);
  }

  factor(values: Float64Array): void {
    this.current = this.first;
    try {
      this.first.factor(values);
    } catch (error) {
      this.fallBack(error);
    }
  }

  solveInto(rhs: Float64Array, solution: Float64Array, options?: SolveOptions): void {
    // A stall on a later side must find the earlier ones as they were.
    const sides = rhs.buffer === solution.buffer ? rhs.slice() : rhs;
    try {
      this.current.solveInto(sides, solution, options);
    } catch (error) {
      this.fallBack(error);
      this.current.solveInto(sides, solution, options);
    }
  }

  dispose(): void {
    this.first.dispose();
    this.second?.dispose();
  }

  private fallBack(error: unknown): void {
    if (!(error instanceof Stall)) throw error;
    this.onStall(error);
    this.second ??= this.makeSecond();
    this.second.factor(this.first.values);
    this.current = this.second;
  }
}
