// Proper orthogonal decomposition by Sirovich's method of snapshots.
import { InputError } from '@cggl/core';
import { addScaledInto, multiply, symmetricEigen } from '@cggl/linalg/internal';
import type { NdArray } from 'ndarray';
import ops from 'ndarray-ops';
import { matrix, rowsOf, stack } from './rows.ts';

export interface Truncation {
  /** The most modes to keep. */
  readonly modes?: number;
  /** Keeps the fewest modes whose squared singular values hold this share of the total. The default is 1. */
  readonly energy?: number;
  /** Also finds the modes that rounding hides from one decomposition, down to this share of the first singular value. */
  readonly depth?: number;
}

export interface Decomposition {
  /** [modes, values], orthonormal in the inner product. */
  readonly modes: NdArray<Float64Array>;
  readonly singularValues: Float64Array;
}

/** The Gram matrix squares the singular values, so rounding swamps those near 1e-8 of the first. */
const NOISE = 1e-7;

export function checkTruncation({ modes = 0, energy = 1 }: Truncation): void {
  if (!(Number.isInteger(modes) && modes >= 0))
    throw new InputError(`modes must be a whole number from 0 up, not ${modes}`);
  if (!(energy > 0 && energy <= 1))
    throw new InputError(`energy must be above 0 and at most 1, not ${energy}`);
}

function keptCount(squares: Float64Array, { modes = Infinity, energy = 1 }: Truncation): number {
  const above = squares.filter((square) => square > NOISE ** 2 * squares[0] && square > 0);
  const allowed = (1 - energy) * above.reduce((a, b) => a + b, 0);
  let count = above.length;
  for (let dropped = 0; count > 1 && dropped + above[count - 1] <= allowed;) dropped += above[--count];
  return Math.min(count, modes);
}

type WeightedDecomposition = Decomposition & { weighted: NdArray<Float64Array> };

function decomposeOnce(
  snapshots: NdArray<Float64Array>,
  weighted: NdArray<Float64Array>,
  truncation: Truncation,
): WeightedDecomposition {
  const [count, size] = snapshots.shape;
  const gram = (rows: number, a: Float64Array, b: Float64Array): Float64Array => {
    const product = multiply(rows, rows, size, a, b, { transposeB: true });
    return product.map((value, at) => (value + product[(at % rows) * rows + Math.floor(at / rows)]) / 2);
  };
  const { values, vectors } = symmetricEigen(count, gram(count, snapshots.data, weighted.data));
  const kept = keptCount(values, truncation);
  const singularValues = values.slice(0, kept).map(Math.sqrt);
  const combine = Float64Array.from({ length: kept * count }, (_, at) => {
    const mode = Math.floor(at / count);
    return vectors[(at % count) * count + mode] / singularValues[mode];
  });
  const rough = [snapshots, weighted].map(({ data }) => multiply(kept, size, count, combine, data));
  // Small modes come out a little skew. G^(−1/2) is the least change that makes them orthonormal.
  const skew = symmetricEigen(kept, gram(kept, rough[0], rough[1]));
  const half = skew.vectors.map((value, at) => value / Math.sqrt(skew.values[at % kept]));
  const mend = multiply(kept, kept, kept, half, skew.vectors, { transposeB: true });
  const [modes, products] = rough.map((data) => matrix(kept, size, multiply(kept, size, kept, mend, data)));
  return { modes, singularValues, weighted: products };
}

/** The POD of `snapshots`, given `weighted`, their products with the inner product's matrix. Both are contiguous. */
export function decompose(
  snapshots: NdArray<Float64Array>,
  weighted: NdArray<Float64Array>,
  truncation: Truncation,
): WeightedDecomposition {
  const { depth, modes = Infinity, energy = 1 } = truncation;
  const first = decomposeOnce(snapshots, weighted, truncation);
  const [[count, size], { length: found }] = [snapshots.shape, first.singularValues];
  const room = Math.min(count, modes) - found;
  if (depth === undefined || energy < 1 || room === 0 || found === 0) return first;
  // What the first modes leave is decomposed by itself. Taking them out twice leaves only rounding of that.
  const rests = [snapshots.data.slice(), weighted.data.slice()];
  for (let round = 0; round < 2; round++) {
    const shares = multiply(count, found, size, rests[0], first.weighted.data, { transposeB: true });
    for (const [k, { data }] of [first.modes, first.weighted].entries())
      addScaledInto(-1, multiply(count, size, found, shares, data), rests[k]);
  }
  const second = decomposeOnce(matrix(count, size, rests[0]), matrix(count, size, rests[1]), { modes: room });
  const sizes = second.singularValues.filter((value) => value > depth * first.singularValues[0]);
  const joined = (part: 'modes' | 'weighted'): NdArray<Float64Array> =>
    stack([...rowsOf(first[part]), ...rowsOf(second[part]).slice(0, sizes.length)], size);
  return {
    modes: joined('modes'),
    weighted: joined('weighted'),
    singularValues: Float64Array.of(...first.singularValues, ...sizes),
  };
}

/** A contiguous copy of a matrix with any strides. */
export function contiguous(array: NdArray): NdArray<Float64Array> {
  const copy = matrix(array.shape[0], array.shape[1]);
  if (copy.size > 0) ops.assign(copy, array);
  return copy;
}

/**
 * The modes of `snapshots`, [snapshots, values]. `innerProduct` multiplies by the inner product's matrix; the
 * default is the identity. Directions that are only rounding are dropped.
 */
export function pod(
  snapshots: NdArray,
  options: Truncation & { readonly innerProduct?: (vector: Float64Array) => Float64Array } = {},
): Decomposition {
  checkTruncation(options);
  if (snapshots.dimension !== 2) throw new InputError('snapshots must be a matrix, [snapshots, values]');
  const copy = contiguous(snapshots);
  if (!copy.data.every(Number.isFinite)) throw new InputError('a snapshot holds NaN or an infinity');
  const { innerProduct } = options;
  const weighted = innerProduct
    ? stack(
        rowsOf(copy).map((row) => innerProduct(row)),
        copy.shape[1],
      )
    : copy;
  const { modes, singularValues } = decompose(copy, weighted, options);
  return { modes, singularValues };
}
