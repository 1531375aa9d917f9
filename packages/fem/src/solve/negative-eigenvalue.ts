import { addScaledInto, dot, norm } from '@cggl/linalg/internal';

const FEWEST_STEPS = 10;
const MOST_STEPS = 40;
/** A Ritz value counts once its residual is this share of it. */
const CONVERGED = 1e-3;
/** Ritz values under this share of the largest are rounding. */
const NEGLIGIBLE = 1e-7;

/** Hyman's recurrence on a Hessenberg matrix H, by columns: the y that ends in 1 and meets all rows of (H − θ) y = 0 but the first. */
function hyman(
  columns: readonly number[][],
  theta: number,
): { y: Float64Array; defect: number; slope: number } {
  const n = columns.length;
  const [y, dy] = [new Float64Array(n), new Float64Array(n)];
  y[n - 1] = 1;
  for (let i = n - 1; ; i--) {
    let [defect, slope] = [-theta * y[i], -theta * dy[i] - y[i]];
    for (let j = i; j < n; j++) {
      defect += columns[j][i] * y[j];
      slope += columns[j][i] * dy[j];
    }
    if (i === 0) return { y, defect, slope };
    y[i - 1] = -defect / columns[i - 1][i];
    dy[i - 1] = -slope / columns[i - 1][i];
  }
}

/** The relative residual of the leftmost real Ritz value, if that is negative. Newton's method finds it from the left. */
function negativeRitzResidual(columns: readonly number[][]): number | undefined {
  const n = columns.length;
  const bound = Math.hypot(...columns.flat());
  const scaled = columns.map((column) => column.map((entry) => entry / bound));
  for (let [round, theta] = [0, -1.01]; round < 1000 && theta < -NEGLIGIBLE; round++) {
    const { y, defect, slope } = hyman(scaled, theta);
    if (Math.abs(defect / slope) < -1e-7 * theta) return scaled[n - 1][n] / norm(y) / -theta;
    theta -= defect / slope;
  }
  return undefined;
}

/**
 * Whether a linear map has a real negative eigenvalue among its largest, by Arnoldi's method in the inner product
 * x · weigh(y). `apply` is handed weigh(x). If `expected`, a map that proves symmetric is searched for longer.
 */
export function hasNegativeEigenvalue(
  apply: (weighed: Float64Array) => Float64Array,
  weigh: (vector: Float64Array) => Float64Array,
  start: Float64Array,
  expected: boolean,
): boolean {
  const basis: { vector: Float64Array; weighed: Float64Array }[] = [];
  const columns: number[][] = [];
  let symmetric = true;
  for (let vector = start, column: number[] = []; ;) {
    const weighed = weigh(vector);
    const length = Math.sqrt(Math.max(0, dot(vector, weighed)));
    const exhausted = !(length > 1e-10 * Math.hypot(...column));
    if (basis.length > 0) {
      const k = columns.push([...column, length]) - 1;
      symmetric &&= k === 0 || Math.abs(column[k - 1] - columns[k - 1][k]) <= 1e-6 * columns[k - 1][k];
      const residual = negativeRitzResidual(columns);
      // The Ritz values of a symmetric map lie within its spectrum.
      if (residual !== undefined && (residual < CONVERGED || (symmetric && k > 1))) return true;
      const goesOn = residual !== undefined || (symmetric && expected);
      if (columns.length >= (goesOn ? MOST_STEPS : FEWEST_STEPS)) return false;
    }
    if (exhausted) return false;
    const unit = { vector: vector.map((x) => x / length), weighed: weighed.map((x) => x / length) };
    basis.push(unit);
    const image = apply(unit.weighed);
    column = basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      for (const [i, other] of basis.entries()) {
        const share = dot(image, other.weighed);
        addScaledInto(-share, other.vector, image);
        column[i] += share;
      }
    }
    vector = image;
  }
}
