/** Quadrature points (d coordinates each) and their weights. */
export interface Quadrature {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** The Jacobi polynomial P_n^(α,0) and its slope at x in (−1, 1). */
function jacobi(n: number, alpha: number, x: number): [number, number] {
  let previous = 1;
  let value = (alpha + (alpha + 2) * x) / 2;
  for (let k = 2; k <= n; k++) {
    const s = 2 * k + alpha;
    const next =
      (s - 1) * (s * (s - 2) * x + alpha * alpha) * value - 2 * (k + alpha - 1) * (k - 1) * s * previous;
    previous = value;
    value = next / (2 * k * (k + alpha) * (s - 2));
  }
  const s = 2 * n + alpha;
  return [value, (n * (alpha - s * x) * value + 2 * n * (n + alpha) * previous) / (s * (1 - x * x))];
}

/** The Gauss rule on [0, 1] for the weight (1 − t)^α that is exact to `degree`. */
export function gaussJacobi(degree: number, alpha: number): Quadrature {
  const count = Math.floor(degree / 2) + 1;
  const roots = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    let x = -Math.cos(((2 * k + 1) * Math.PI) / (2 * count));
    if (k > 0) x = (x + roots[k - 1]) / 2;
    // Newton's method, with the roots already found divided out.
    for (let iteration = 0; iteration < 100; iteration++) {
      const [value, slope] = jacobi(count, alpha, x);
      let poles = 0;
      for (let found = 0; found < k; found++) poles += 1 / (x - roots[found]);
      const step = value / (slope - value * poles);
      x -= step;
      if (Math.abs(step) < 1e-15) break;
    }
    roots[k] = x;
    weights[k] = 1 / ((1 - x * x) * jacobi(count, alpha, x)[1] ** 2);
  }
  return { points: roots.map((x) => (x + 1) / 2), weights };
}
