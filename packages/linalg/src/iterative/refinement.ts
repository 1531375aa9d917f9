// Iterative refinement, x ← x + (B A)⁻¹ B (b − A x), where B solves with a rounded matrix and A is a more exact
// product. GMRES stands for (B A)⁻¹, so B may be quite wrong in a few directions (Carson and Higham, 2017).
import { addScaledInto, combineInto } from '../vectors.ts';
import { Hessenberg } from './hessenberg.ts';

const [MOST_ROUNDS, MOST_STEPS] = [12, 40];
/** What one run of GMRES is asked to leave. */
const GAIN = 1e-3;
/** A first correction this small shows that B is good, and leaves about its own square. */
const SMALL = 1e-6;

export interface Refinement {
  multiply(vector: Float64Array): Float64Array;
  solve(side: Float64Array): Float64Array;
  /** The weights of the inner product in which errors of this solution are measured. */
  weightsFor(solution: Float64Array): Float64Array;
  /** Whether B may understate an error by any factor, as it does if its matrix was stiffened. */
  readonly understates: boolean;
}

type InnerProduct = (a: Float64Array, b: Float64Array) => number;

function productOf(weights: Float64Array): InnerProduct {
  return (a, b) => {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * a[k] * b[k];
    return sum;
  };
}

/** (B A)⁻¹ `step`, by GMRES. Nothing if that does not converge. */
function stretched(system: Refinement, step: Float64Array, product: InnerProduct): Float64Array | undefined {
  const first = Math.sqrt(product(step, step));
  const basis = [step.map((value) => value / first)];
  const hessenberg = new Hessenberg(first);
  for (let left = first; !(left <= GAIN * first);) {
    if (basis.length > MOST_STEPS || Number.isNaN(left)) return undefined;
    const next = system.solve(system.multiply(basis[basis.length - 1]));
    const column = basis.map((known) => {
      const share = product(known, next);
      addScaledInto(-share, known, next);
      return share;
    });
    const length = Math.sqrt(product(next, next));
    left = hessenberg.add([...column, length]);
    basis.push(next.map((value) => value / length));
  }
  const result = new Float64Array(step.length);
  for (const [k, share] of hessenberg.solve().entries()) addScaledInto(share, basis[k], result);
  return result;
}

/** A solution of A x = `side`, and the share of it that may be wrong: `tolerance`, or what rounding allows. */
export function refined(
  system: Refinement,
  side: Float64Array,
  tolerance: number,
): { solution: Float64Array; left: number } {
  const solution = system.solve(side);
  const product = productOf(system.weightsFor(solution));
  const shareOf = (step: Float64Array): number =>
    Math.sqrt(product(step, step) / (product(solution, solution) || 1));
  let left = Infinity;
  for (let round = 0; round < MOST_ROUNDS && left > tolerance; round++) {
    const image = system.multiply(solution);
    const plain = system.solve(combineInto(1, side, -1, image, image));
    const size = shareOf(plain);
    if (size === 0 || (round === 0 && size < SMALL && !system.understates)) {
      addScaledInto(1, plain, solution);
      return { solution, left: size * size };
    }
    const step = stretched(system, plain, product);
    if (!step || !Number.isFinite(shareOf(step))) break;
    addScaledInto(1, step, solution);
    const before = left;
    left = shareOf(step);
    // The first rounds may still be finding the weak directions.
    if (round > 2 && left > before / 2) break;
  }
  return { solution, left };
}
