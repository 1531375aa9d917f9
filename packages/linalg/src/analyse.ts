import { InputError } from '@cggl/core';
import { Arena } from './arena.ts';
import { inferCliques } from './infer-cliques.ts';
import { type Cliques, checkOffsets, type SparsePattern } from './sparse-pattern.ts';

/** Unknowns in no clique form one dense front. With more than this many, the cliques are no guide. */
const MOST_LOOSE_UNKNOWNS = 500;

const unitVectors = (vectors: number[][]): number[] =>
  vectors.flatMap((vector) => vector.map((entry) => entry / Math.hypot(...vector)));

/** The normals of the cuts that are tried, in fours. Small parts try only the first four. */
const PLANE_DIRECTIONS = unitVectors([
  [1, 0, 0],
  [0, 1, 0],
  [1, 1, 0],
  [1, -1, 0],
]);
const SPACE_DIRECTIONS = unitVectors([
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
  [1, 1, 0],
  [1, -1, 0],
  [1, 0, 1],
  [1, 0, -1],
  [0, 1, 1],
  [0, 1, -1],
  [1, -1, 1],
  [1, 1, -1],
]);

/** The least and the largest of every `stride`-th value from `first`, among those that are finite. */
function rangeOf(values: ArrayLike<number>, first: number, stride: number, count: number): Float64Array {
  const range = Float64Array.of(Infinity, -Infinity);
  for (let i = 0; i < count; i++) {
    const x = values[first + i * stride];
    if (x < range[0] && x > -Infinity) range[0] = x;
    if (x > range[1] && x < Infinity) range[1] = x;
  }
  return range;
}

/** Writes three coordinates in [−1, 1] per clique. One that is not finite, as an empty clique may have, gives 0. */
function normaliseCentresInto({ dimension, centres }: Cliques, target: Float64Array): void {
  const count = target.length / 3;
  const ranges = Array.from({ length: Math.min(3, dimension) }, (_, axis) =>
    rangeOf(centres, axis, dimension, count),
  );
  const radius = Math.max(0, ...ranges.map(([lowest, highest]) => (highest - lowest) / 2));
  target.fill(0);
  ranges.forEach(([lowest, highest], axis) => {
    const middle = (lowest + highest) / 2;
    for (let i = 0; i < count; i++) {
      const x = (centres[i * dimension + axis] - middle) / radius;
      if (Number.isFinite(x)) target[3 * i + axis] = x;
    }
  });
}

/** Orders the unknowns, and returns how many lie in no clique. */
function dissect(arena: Arena, size: number, cliques: Cliques): number {
  checkOffsets('cliques.start', cliques.start, cliques.unknowns.length);
  const { kernels } = arena;
  const count = Math.max(0, cliques.start.length - 1);
  if (!(cliques.centres.length >= count * cliques.dimension))
    throw new InputError(
      `cliques.centres has ${cliques.centres.length} entries; expected ${count * cliques.dimension}`,
    );
  const normals = cliques.dimension > 2 ? SPACE_DIRECTIONS : PLANE_DIRECTIONS;
  const scratch = kernels.mark();
  const start = kernels.ints(count + 1);
  const members = kernels.ints(cliques.unknowns.length);
  const centres = kernels.doubles(3 * count);
  const directions = kernels.doubles(normals.length);
  arena.ints(start, count + 1).set(cliques.start);
  arena.ints(members, cliques.unknowns.length).set(cliques.unknowns);
  arena.doubles(directions, normals.length).set(normals);
  normaliseCentresInto(cliques, arena.doubles(centres, 3 * count));
  const loose = kernels.dissect(count, start, members, centres, normals.length / 3, directions);
  kernels.release(scratch);
  if (loose < 0) throw new InputError(`cliques.unknowns must lie between 0 and ${size - 1}`);
  return loose;
}

/**
 * Room for a typical LU. Growing later is safe, but it detaches an ArrayBuffer, after which V8 checks for that
 * on every typed array access in the process.
 */
function expectedBytes(size: number, entries: number, dimension: number): number {
  const fill = dimension > 2 ? 40 * Math.cbrt(size) : 10 * Math.log2(size + 1);
  return Math.min(2 ** 31, 24 * entries + 8 * size * (30 + fill));
}

/** An arena that holds the pattern, its ordering and its fronts, with room for values and right-hand sides. */
export function analyse(pattern: SparsePattern, cliques?: Cliques): Arena {
  const { size, rowStart, columns } = pattern;
  if (!Number.isInteger(size) || size < 0 || rowStart.length < size + 1)
    throw new InputError(`a pattern of size ${size} needs ${size + 1} row starts, not ${rowStart.length}`);
  const starts = rowStart.subarray(0, size + 1);
  checkOffsets('rowStart', starts, columns.length);
  const entries = rowStart[size];
  const arena = Arena.acquire(expectedBytes(size, entries, cliques?.dimension ?? 2));
  const { kernels } = arena;
  kernels.begin(size, entries);
  arena.ints(kernels.rowStart.value, size + 1).set(starts);
  arena.ints(kernels.columns.value, entries).set(columns.subarray(0, entries));
  if (!cliques || dissect(arena, size, cliques) > MOST_LOOSE_UNKNOWNS)
    dissect(arena, size, inferCliques(pattern));
  if (!kernels.analyse())
    throw new InputError(
      `the pattern must be symmetric, with every diagonal entry and no column outside 0 to ${size - 1}`,
    );
  kernels.allocateValues();
  kernels.allocateScales();
  kernels.allocateVectors();
  return arena;
}
