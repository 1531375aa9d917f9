import { seededRandom } from '@cggl/core';

/** The problem whose target is the sum of each row, with tolerances relative to the row's absolute sum. */
export function fromRows(rowValues: ArrayLike<number>[], relative: number) {
  const rows = rowValues.length;
  const columns = rowValues[0].length;
  const matrix = new Float64Array(rows * columns);
  const target = new Float64Array(rows);
  const tolerances = new Float64Array(rows);
  rowValues.forEach((values, row) => {
    for (let column = 0; column < columns; column++) {
      matrix[column * rows + row] = values[column];
      target[row] += values[column];
      tolerances[row] += relative * Math.abs(values[column]);
    }
  });
  return { rows, columns, matrix, target, tolerances, feasible: new Float64Array(columns).fill(1) };
}

/** Rows of a reduced diffusion residual on a square patch of `side`² cells, and the volume row. */
export function patchRows(kind: string, side: number, modes: number, states: number, seed = 1) {
  const random = seededRandom(seed);
  const cells = side * side;
  const onCells = (f) =>
    new Float64Array(cells).map((_, cell) =>
      f(((cell % side) + 0.5) / side, (Math.floor(cell / side) + 0.5) / side),
    );
  const shapes = Array.from({ length: modes }, (_, mode) => {
    const [a, b, phase] = [(random() - 0.5) * (3 + mode), (random() - 0.5) * (3 + mode), 6 * random()];
    const slope = onCells((x, y) => Math.cos(a * x + b * y + phase));
    return { a, b, slope, value: onCells((x, y) => Math.sin(a * x + b * y + phase)) };
  });
  const rows = [onCells(() => 1 / cells)];
  for (let state = 0; state < states; state++) {
    const [p, q] = [random(), random()];
    const width = kind === 'narrow' ? 0.002 : 0.5;
    const source = onCells((x, y) => Math.exp(-((x - p) ** 2 + (y - q) ** 2) / width));
    const conductivity = onCells((x, y) =>
      kind === 'oscillating' ? 2 + Math.sin(20 * p * x) * Math.cos(20 * q * y) : 1,
    );
    const amounts = shapes.map((_, mode) => (random() - 0.5) / (1 + mode));
    const gradient = (axis) =>
      conductivity.map(
        (k, cell) => k * shapes.reduce((sum, s, i) => sum + amounts[i] * s[axis] * s.slope[cell], 0),
      );
    const [fluxX, fluxY] = [gradient('a'), gradient('b')];
    for (const { a, b, slope, value } of shapes)
      rows.push(
        slope.map(
          (s, cell) => (s * (a * fluxX[cell] + b * fluxY[cell]) - source[cell] * value[cell]) / cells,
        ),
      );
  }
  return rows;
}
