import type { Workspace } from '@cggl/linalg';
import type { Discretization } from '../discretization.ts';
import type { CellSet } from '../grid/cell-set.ts';
import { remembered } from '../memo.ts';
import { type Integrand, type MatrixBlock, type Product, Program, type Rows } from './program.ts';
import type { Site } from './site.ts';

/** The integrals of the members `first` to `first + count` of a set, valid until the next batch. */
export interface Batch {
  readonly set: CellSet;
  /** The set's place in the list that is being integrated. */
  readonly index: number;
  readonly program: Program;
  readonly heap: Float64Array;
  first: number;
  count: number;
}

/** Integrals of an integrand that reads `inputCount` vectors, the first of which is the state. */
export class Form {
  private readonly programs = new Map<string, Program>();
  private readonly workspace: Workspace;
  private readonly compile: (set: CellSet) => Program;

  constructor(discretization: Discretization, inputCount: number, build: (site: Site) => Integrand) {
    this.workspace = discretization.workspace;
    this.compile = ({ kind }) => new Program(discretization, kind, inputCount, build);
  }

  /** Hands each batch to `visit`, which must not allocate in the workspace. */
  forEachBatch(
    sets: readonly CellSet[],
    parameters: Float64Array,
    inputs: readonly Float64Array[],
    visit: (batch: Batch) => void,
  ): void {
    sets.forEach((set, index) => {
      const program = remembered(this.programs, set.kind.key, () => this.compile(set));
      const { kernel, stride } = program;
      if (!kernel) return;
      const batch: Batch = { set, index, program, heap: this.workspace.f64, first: 0, count: 0 };
      batch.heap.set(parameters, program.parameters);
      for (; batch.first < set.count; batch.first += stride) {
        batch.count = Math.min(stride, set.count - batch.first);
        load(batch, inputs);
        multiply(this.workspace, program.before, batch.count);
        kernel(batch.count);
        multiply(this.workspace, program.after, batch.count);
        for (const block of program.blocks) placeBlock(batch, block);
        visit(batch);
      }
    });
  }

  /** Adds the form's first vectors and scalars to as many buffers as are given. */
  addInto(
    sets: readonly CellSet[],
    parameters: Float64Array,
    inputs: readonly Float64Array[],
    vectors: readonly Float64Array[],
    scalars?: Float64Array,
  ): void {
    this.forEachBatch(sets, parameters, inputs, (batch) => {
      for (let k = 0; k < vectors.length; k++) {
        for (const run of batch.program.vectors[k]) scatterInto(batch, run, vectors[k]);
      }
      if (scalars) addScalarsInto(batch, scalars);
    });
  }
}

function multiply(workspace: Workspace, products: readonly Product[], cells: number): void {
  for (const p of products) {
    workspace.multiply(
      p[0] < 0 ? cells : p[0],
      p[1] < 0 ? cells : p[1],
      p[2],
      p[3],
      p[4],
      p[5],
      p[6],
      p[7],
      p[8],
      p[9],
      false,
    );
  }
}

function load({ set, program, heap, first, count }: Batch, inputs: readonly Float64Array[]): void {
  const { stride } = program;
  copyInto(set.weights, first, count, program.weights, heap);
  for (const run of program.geometry) {
    for (let k = 0; k < run.count; k++) {
      copyInto(set.geometry, (run.row + k) * set.count + first, count, run.address + k * stride, heap);
    }
  }
  for (const { by, flags, address } of program.masks) {
    const keys = set[by];
    const table = flags();
    for (let cell = 0; cell < count; cell++) heap[address + cell] = table[keys[first + cell]];
  }
  for (const run of program.gathers) {
    for (let k = 0; k < run.count; k++) {
      const from = (run.row + k) * set.count + first;
      gatherInto(inputs[run.input], set.entries, from, count, run.address + k * stride, heap);
    }
  }
}

function copyInto(source: Float64Array, from: number, count: number, to: number, heap: Float64Array): void {
  for (let k = 0; k < count; k++) heap[to + k] = source[from + k];
}

function gatherInto(
  source: Float64Array,
  entries: Int32Array,
  from: number,
  count: number,
  to: number,
  heap: Float64Array,
): void {
  for (let k = 0; k < count; k++) heap[to + k] = source[entries[from + k]];
}

/** Adds a run of the batch's cell vectors to a whole vector. */
export function scatterInto(
  { set, program, heap, first, count }: Batch,
  run: Rows,
  target: Float64Array,
): void {
  const { entries } = set;
  for (let k = 0; k < run.count; k++) {
    const from = run.address + k * program.stride;
    const to = (run.row + k) * set.count + first;
    for (let cell = 0; cell < count; cell++) target[entries[to + cell]] += heap[from + cell];
  }
}

function addScalarsInto({ program, heap, count }: Batch, totals: Float64Array): void {
  for (let k = 0; k < program.scalars.length; k++) {
    const address = program.scalars[k];
    let sum = 0;
    for (let cell = 0; address >= 0 && cell < count; cell++) sum += heap[address + cell];
    totals[k] += sum;
  }
}

function placeBlock({ set, program, heap, count }: Batch, { test, trial, address }: MatrixBlock): void {
  const { rows } = set;
  const [height, width] = [test.count, trial.count];
  for (let cell = 0, from = address; cell < count; cell++) {
    let to = program.matrices + (cell * rows + test.row) * rows + trial.row;
    for (let i = 0; i < height; i++, to += rows) {
      for (let j = 0; j < width; j++) heap[to + j] = heap[from++];
    }
  }
}
