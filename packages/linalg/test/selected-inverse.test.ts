import { SparseSolver } from '@cggl/linalg';
import { SelectedInverse } from '@cggl/linalg/internal';
import { expect, test } from 'vitest';

test("the selected inverse of a chain of springs is its Green's function", () => {
  const size = 500;
  const rows = Array.from({ length: size }, (_, i) => [i - 1, i, i + 1].filter((j) => j >= 0 && j < size));
  const rowStart = Int32Array.from({ length: size + 1 }, (_, i) => rows.slice(0, i).flat().length);
  const pattern = { size, rowStart, columns: Int32Array.from(rows.flat()) };
  const solver = new SparseSolver(pattern);
  solver.factor(Float64Array.from(rows.flatMap((row, i) => row.map((j) => (i === j ? 2e3 : -1e3)))));
  const inverse = new SelectedInverse(solver, pattern);
  const green = (i, j) => expect.closeTo(((i + 1) * (size - j)) / (size + 1) / 1e3, 10);
  for (let i = 0; i + 1 < size; i++)
    expect([...inverse.on([i, i + 1])]).toEqual([
      green(i, i),
      green(i, i + 1),
      green(i, i + 1),
      green(i + 1, i + 1),
    ]);
});
