import { lattice } from './lattice.ts';
import { dimensionOf, isSimplex, type Shape } from './mesh.ts';

/** Silvester's polynomials R_i(t) = Π_{m<i} (n t − m) / (m + 1) and their slopes, for i = 0..n. */
function silvesterInto(
  n: number,
  t: number,
  offset: number,
  values: Float64Array,
  slopes: Float64Array,
): void {
  values[offset] = 1;
  slopes[offset] = 0;
  for (let m = 0, at = offset; m < n; m++, at++) {
    values[at + 1] = (values[at] * (n * t - m)) / (m + 1);
    slopes[at + 1] = (slopes[at] * (n * t - m) + values[at] * n) / (m + 1);
  }
}

/**
 * The Lagrange basis on the nodes `lattice(shape, degree) / degree`, at reference `points`.
 * Returns [values, ∂/∂ξ₀, ∂/∂ξ₁(, ∂/∂ξ₂)], each points × nodes, row-major.
 */
export function lagrangeBasis(shape: Shape, degree: number, points: ArrayLike<number>): Float64Array[] {
  const d = dimensionOf(shape);
  const simplex = isSimplex(shape);
  const nodes = lattice(shape, degree);
  const size = (points.length / d) * (nodes.length / d);
  const tables = Array.from({ length: d + 1 }, (): Float64Array => new Float64Array(size));
  const width = degree + 1;
  // Rows 0..d−1 hold R(ξ). Rows d.. hold R(1 − ξ) for each axis, or the one row R(1 − Σξ) on a simplex.
  const values = new Float64Array(2 * d * width);
  const slopes = new Float64Array(2 * d * width);
  const factor = new Float64Array([1, 1, 1]);
  const factorSlope = new Float64Array(3);
  let entry = 0;
  for (let point = 0; point < points.length; point += d) {
    let remainder = 1;
    for (let axis = 0; axis < d; axis++) {
      const t = points[point + axis];
      remainder -= t;
      silvesterInto(degree, t, axis * width, values, slopes);
      if (!simplex) silvesterInto(degree, 1 - t, (d + axis) * width, values, slopes);
    }
    if (simplex) silvesterInto(degree, remainder, d * width, values, slopes);
    for (let node = 0; node < nodes.length; node += d, entry++) {
      let last = d * width + degree;
      for (let axis = 0; axis < d; axis++) {
        const i = nodes[node + axis];
        const up = axis * width + i;
        const down = (d + axis) * width + degree - i;
        last -= i;
        factor[axis] = simplex ? values[up] : values[up] * values[down];
        factorSlope[axis] = simplex ? slopes[up] : slopes[up] * values[down] - values[up] * slopes[down];
      }
      const product = factor[0] * factor[1] * factor[2];
      const scale = simplex ? values[last] : 1;
      const shared = simplex ? product * slopes[last] : 0;
      tables[0][entry] = product * scale;
      for (let axis = 0; axis < d; axis++) {
        const others = factor[(axis + 1) % 3] * factor[(axis + 2) % 3];
        tables[axis + 1][entry] = factorSlope[axis] * others * scale - shared;
      }
    }
  }
  return tables;
}
