import type { Workspace } from '@cggl/linalg/internal';
import type { CellSet } from '../grid/cell-set.ts';
import type { Batch } from './form.ts';

/**
 * Moves a form's data between whole vectors and a program's rows. The vectors and one set's tables are first copied
 * into the workspace whole, which costs far less than indexing them from JavaScript.
 */
export class Staging {
  private readonly workspace: Workspace;
  private readonly outputs: readonly Float64Array[];
  /** The places of the inputs, then of the outputs. */
  private readonly places: number[] = [];
  private readonly inputCount: number;
  private readonly weights: number;
  private geometry = 0;
  private entries = 0;

  constructor(
    workspace: Workspace,
    sets: readonly CellSet[],
    inputs: readonly Float64Array[],
    outputs: readonly Float64Array[],
  ) {
    this.workspace = workspace;
    this.outputs = outputs;
    this.inputCount = inputs.length;
    const vectors = [...inputs, ...outputs];
    const tables = sets.map(
      ({ count, geometry, entries }) => count + geometry.length + Math.ceil(entries.length / 2),
    );
    let at = workspace.scratch(
      'vectors',
      vectors.reduce((sum, { length }) => sum + length, Math.max(0, ...tables)),
    );
    for (const vector of vectors) {
      workspace.f64.set(vector, at);
      this.places.push(at);
      at += vector.length;
    }
    this.weights = at;
  }

  enter({ weights, geometry, entries }: CellSet): void {
    const { f64, i32 } = this.workspace;
    this.geometry = this.weights + weights.length;
    this.entries = 2 * (this.geometry + geometry.length);
    f64.set(weights, this.weights);
    f64.set(geometry, this.geometry);
    i32.set(entries, this.entries);
  }

  load({ set, program, heap, first, count }: Batch): void {
    const { copyRows, gather } = this.workspace.loops;
    const { stride } = program;
    copyRows(1, count, this.weights + first, 0, program.weights, 0);
    for (const run of program.geometry)
      copyRows(run.count, count, this.geometry + run.row * set.count + first, set.count, run.address, stride);
    for (const { by, flags, address } of program.masks) {
      const keys = set[by];
      const table = flags();
      for (let cell = 0; cell < count; cell++) heap[address + cell] = table[keys[first + cell]];
    }
    for (const run of program.gathers) {
      const indices = this.entries + run.row * set.count + first;
      gather(run.count, count, indices, set.count, this.places[run.input], run.address, stride);
    }
  }

  store({ set, program, first, count }: Batch): void {
    const { scatter } = this.workspace.loops;
    for (let k = 0; k < this.outputs.length; k++) {
      for (const run of program.vectors[k]) {
        const indices = this.entries + run.row * set.count + first;
        scatter(
          run.count,
          count,
          indices,
          set.count,
          this.places[this.inputCount + k],
          run.address,
          program.stride,
        );
      }
    }
  }

  finish(): void {
    this.outputs.forEach((vector, k) => {
      const at = this.places[this.inputCount + k];
      vector.set(this.workspace.f64.subarray(at, at + vector.length));
    });
  }
}
