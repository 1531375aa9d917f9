/** A matrix as compressed rows. */
export interface SparseRows {
  readonly start: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
}

/** y += M x, for each of `components` interleaved vectors. */
export function addProductInto(
  matrix: SparseRows,
  components: number,
  x: Float64Array,
  y: Float64Array,
): void {
  const { start, columns, weights } = matrix;
  for (let c = 0; c < components; c++) {
    for (let row = 0, k = 0; row < start.length - 1; row++) {
      let sum = 0;
      for (const end = start[row + 1]; k < end; k++) sum += weights[k] * x[columns[k] * components + c];
      y[row * components + c] += sum;
    }
  }
}

/** y += Mᵀ x, for each of `components` interleaved vectors. */
export function addTransposedProductInto(
  matrix: SparseRows,
  components: number,
  x: Float64Array,
  y: Float64Array,
): void {
  const { start, columns, weights } = matrix;
  for (let c = 0; c < components; c++) {
    for (let row = 0, k = 0; row < start.length - 1; row++) {
      const value = x[row * components + c];
      for (const end = start[row + 1]; k < end; k++) y[columns[k] * components + c] += weights[k] * value;
    }
  }
}

/** Builds a matrix row after row. */
export class RowBuilder {
  private readonly start: Int32Array;
  private columns = new Int32Array(1024);
  private weights = new Float64Array(1024);
  private row = 0;
  private length = 0;

  constructor(rows: number) {
    this.start = new Int32Array(rows + 1);
  }

  /** Adds to an entry of `row`, which is the last row written or a later one. */
  add(row: number, column: number, weight: number): void {
    while (this.row < row) this.start[++this.row] = this.length;
    for (let k = this.start[row]; k < this.length; k++) {
      if (this.columns[k] !== column) continue;
      this.weights[k] += weight;
      return;
    }
    if (this.length === this.columns.length) this.grow();
    this.columns[this.length] = column;
    this.weights[this.length++] = weight;
  }

  /** Adds `scale` times row `from` of `source` to `row`. */
  addRow(row: number, source: SparseRows, from: number, scale: number): void {
    for (let k = source.start[from]; k < source.start[from + 1]; k++) {
      this.add(row, source.columns[k], scale * source.weights[k]);
    }
  }

  finish(): SparseRows {
    this.start.fill(this.length, this.row + 1);
    return {
      start: this.start,
      columns: this.columns.subarray(0, this.length),
      weights: this.weights.subarray(0, this.length),
    };
  }

  private grow(): void {
    const { columns, weights } = this;
    this.columns = new Int32Array(2 * this.length);
    this.weights = new Float64Array(2 * this.length);
    this.columns.set(columns);
    this.weights.set(weights);
  }
}
