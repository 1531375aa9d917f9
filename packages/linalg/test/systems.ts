// Small finite element codes that give the solver realistic matrices.

/** Sums element matrices, given as { unknowns, centre, matrix }, into CSR. A negative unknown is fixed. */
export function assemble(size, elements) {
  const cliques = elements.filter((element) => element.centre);
  const around = Array.from({ length: size }, () => []);
  for (const element of elements) element.unknowns.forEach((u, a) => void around[u]?.push([element, a]));
  const rowStart = new Int32Array(size + 1);
  const slot = new Int32Array(size).fill(-1);
  const [columns, values] = [[], []];
  const add = (row, column, value) => {
    if (slot[column] < rowStart[row]) {
      slot[column] = columns.push(column) - 1;
      values.push(0);
    }
    values[slot[column]] += value;
  };
  for (let row = 0; row < size; row++) {
    for (const [{ unknowns, matrix }, a] of around[row])
      for (const [b, u] of unknowns.entries()) if (u >= 0) add(row, u, matrix[a * unknowns.length + b]);
    add(row, row, 0);
    rowStart[row + 1] = columns.length;
  }
  const members = cliques.map(({ unknowns }) => unknowns.filter((u) => u >= 0));
  const start = new Int32Array(cliques.length + 1);
  for (const [i, list] of members.entries()) start[i + 1] = start[i] + list.length;
  return {
    pattern: { size, rowStart, columns: Int32Array.from(columns) },
    values: Float64Array.from(values),
    cliques: {
      start,
      unknowns: Int32Array.from(members.flat()),
      dimension: cliques[0]?.centre.length ?? 2,
      centres: Float64Array.from(cliques.flatMap((element) => element.centre)),
    },
  };
}

const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];
/** Values and slopes of the Lagrange functions on [0, 1], by degree. */
const LAGRANGE = {
  1: (x) => [
    [1 - x, -1],
    [x, 1],
  ],
  2: (x) => [
    [(1 - x) * (1 - 2 * x), 4 * x - 3],
    [4 * x * (1 - x), 4 - 8 * x],
    [x * (2 * x - 1), 4 * x - 1],
  ],
};
const tuples = (counts) =>
  counts.reduce(
    (all, count) => all.flatMap((rest) => Array.from({ length: count }, (_, i) => [...rest, i])),
    [[]],
  );
const product = (list) => list.reduce((a, b) => a * b, 1);

/**
 * A box of `cells` of side `h`, with one scalar field per entry of `degrees`. `form(test, trial)` gets functions
 * as { field, value, gradient }; `fixed(field, x)` gets coordinates in [0, 1]; `weight(centre)` scales a cell;
 * `meanOf` names a field whose mean a Lagrange multiplier holds at zero.
 */
export function boxSystem({
  cells,
  degrees,
  form,
  h = 1 / cells[0],
  fixed = () => false,
  weight = () => 1,
  meanOf,
}) {
  const local = degrees.flatMap((degree, field) =>
    tuples(cells.map(() => degree + 1)).map((node) => ({ field, degree, node })),
  );
  const matrix = new Float64Array(local.length ** 2);
  for (const point of tuples(cells.map(() => 3))) {
    const shapes = local.map(({ field, degree, node }) => {
      const factors = node.map((i, axis) => LAGRANGE[degree](GAUSS[point[axis]][0])[i]);
      const gradient = node.map((_, along) =>
        product(factors.map(([value, slope], axis) => (axis === along ? slope / h : value))),
      );
      return { field, value: product(factors.map(([value]) => value)), gradient };
    });
    const measure = product(point.map((i) => GAUSS[i][1] * h));
    for (const [a, test] of shapes.entries())
      for (const [b, trial] of shapes.entries()) matrix[a * local.length + b] += measure * form(test, trial);
  }
  const numbers = new Map();
  const fields = [];
  const elements = tuples(cells).map((cell) => {
    const unknowns = local.map(({ field, degree, node }) => {
      const index = node.map((i, axis) => 2 * cell[axis] + (2 * i) / degree);
      if (
        fixed(
          field,
          index.map((i, axis) => i / (2 * cells[axis])),
        )
      )
        return -1;
      const key = index.reduce((sum, i, axis) => sum * (2 * cells[axis] + 1) + i, field);
      if (!numbers.has(key)) numbers.set(key, fields.push(field) - 1);
      return numbers.get(key);
    });
    const scale = weight(cell.map((i, axis) => (i + 0.5) / cells[axis]));
    return {
      unknowns,
      centre: cell.map((i) => (i + 0.5) * h),
      matrix: scale === 1 ? matrix : matrix.map((x) => scale * x),
    };
  });
  if (meanOf !== undefined) {
    const multiplier = fields.push(degrees.length) - 1;
    const area = h ** cells.length;
    for (const [u, field] of fields.entries())
      if (field === meanOf) elements.push({ unknowns: [u, multiplier], matrix: [0, area, area, 0] });
  }
  return { ...assemble(fields.length, elements), fields };
}

export const onBoundary = (x) => x.some((coordinate) => coordinate === 0 || coordinate === 1);
export const laplace = (v, u) => v.gradient.reduce((sum, slope, axis) => sum + slope * u.gradient[axis], 0);
const drift = (v, u) => v.value * (u.gradient[0] + 0.6 * u.gradient[1]);
export const convection = (diffusion) => (v, u) => diffusion * laplace(v, u) + drift(v, u);
export const elasticity = (mu, lambda) => (v, u) =>
  mu * ((v.field === u.field ? laplace(v, u) : 0) + v.gradient[u.field] * u.gradient[v.field]) +
  lambda * v.gradient[v.field] * u.gradient[u.field];
export const oseen = (viscosity, speed) => (v, u) =>
  v.field === u.field ? viscosity * laplace(v, u) + speed * drift(v, u) : 0;

/** A saddle point with `leading` on the vector field, and a pressure as the last field. */
export const mixed =
  (leading, compliance = 0) =>
  (v, u) => {
    const pressure = v.gradient.length;
    if (v.field === pressure)
      return u.field === pressure ? -compliance * v.value * u.value : -v.value * u.gradient[u.field];
    return u.field === pressure ? -u.value * v.gradient[v.field] : leading(v, u);
  };

/** A·x or Aᵀ·x. */
export function apply({ pattern: { size, rowStart, columns }, values }, x, transposed = false) {
  const y = new Float64Array(size);
  for (let i = 0; i < size; i++)
    for (let entry = rowStart[i]; entry < rowStart[i + 1]; entry++) {
      if (transposed) y[columns[entry]] += values[entry] * x[i];
      else y[i] += values[entry] * x[columns[entry]];
    }
  return y;
}

/** The largest |b − A·x| / (|A|·|x| + |b|) of any row, which no choice of units changes. */
export function backwardError(system, x, b, transposed = false) {
  const bound = apply({ ...system, values: system.values.map(Math.abs) }, x.map(Math.abs), transposed);
  return apply(system, x, transposed).reduce(
    (most, entry, i) =>
      Math.max(most, entry === b[i] ? 0 : Math.abs(entry - b[i]) / (bound[i] + Math.abs(b[i]))),
    0,
  );
}
