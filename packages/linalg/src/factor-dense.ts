/** A dense factorisation that may have left out dependent unknowns. */
export interface DenseFactor {
  /** The number of unknowns kept. */
  rank: number;
  /** Solves A·x = b, with zero for the unknowns left out. */
  solve(b: Float64Array): Float64Array;
}

function swap(array: Float64Array | Int32Array, i: number, j: number): void {
  const kept = array[i];
  array[i] = array[j];
  array[j] = kept;
}

/** The position of the largest entry in rows and columns `first` onwards. A NaN wins, so that it is not dropped. */
function findPivot(n: number, lu: Float64Array, first: number): number {
  let best = first * n + first;
  let largest = 0;
  for (let i = first; i < n; i++)
    for (let at = i * n + first, end = (i + 1) * n; at < end; at++) {
      const size = Math.abs(lu[at]);
      if (size <= largest) continue;
      if (Number.isNaN(size)) return at;
      largest = size;
      best = at;
    }
  return best;
}

/** LU of row-major `a` with complete pivoting, stopped once no remaining |entry| is above `dropBelow`. */
export function factorDense(n: number, a: Float64Array, dropBelow: number = 0): DenseFactor {
  const lu = a.slice(0, n * n);
  const rows = new Int32Array(n);
  for (let i = 0; i < n; i++) rows[i] = i;
  const columns = rows.slice();
  let rank = 0;
  for (; rank < n; rank++) {
    const at = findPivot(n, lu, rank);
    const pivot = lu[at];
    if (Math.abs(pivot) <= dropBelow) break;
    const row = Math.floor(at / n);
    const column = at % n;
    swap(rows, rank, row);
    swap(columns, rank, column);
    for (let j = 0; j < n; j++) swap(lu, rank * n + j, row * n + j);
    for (let i = 0; i < n; i++) swap(lu, i * n + rank, i * n + column);
    for (let i = rank + 1; i < n; i++) {
      const multiplier = lu[i * n + rank] / pivot;
      lu[i * n + rank] = multiplier;
      for (let j = rank + 1; j < n; j++) lu[i * n + j] -= multiplier * lu[rank * n + j];
    }
  }
  const solve = (b: Float64Array): Float64Array => {
    const x = new Float64Array(n);
    for (let i = 0; i < rank; i++) {
      let sum = b[rows[i]];
      for (let j = 0; j < i; j++) sum -= lu[i * n + j] * x[columns[j]];
      x[columns[i]] = sum;
    }
    for (let i = rank - 1; i >= 0; i--) {
      let sum = x[columns[i]];
      for (let j = i + 1; j < rank; j++) sum -= lu[i * n + j] * x[columns[j]];
      x[columns[i]] = sum / lu[i * n + i];
    }
    return x;
  };
  return { rank, solve };
}
