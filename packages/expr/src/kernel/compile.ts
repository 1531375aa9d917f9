import type { Graph } from '../graph/graph.ts';
import type { Scalar } from '../graph/operations.ts';
import { COLUMN_OFFSET, COLUMNS_LEFT, Emitter, INTEGER_LOCALS, POINT_OFFSET, ROW_OFFSET } from './emitter.ts';
import { lower } from './lower.ts';
import { BY_COLUMN, BY_POINT, BY_ROW, loopOf, schedule, UNIFORM, Value } from './program.ts';
import * as wasm from './wasm.ts';

/**
 * How an input changes over the grid of points. It is read at `address` plus nothing (`uniform`),
 * the row, the column, or row·stride + column (`point`).
 */
export type Variation = 'uniform' | 'row' | 'column' | 'point';

/** Where a kernel finds an input. Addresses count doubles. */
export interface Binding {
  scalar: Scalar;
  address: number;
  varies: Variation;
}

/** Written at address + row·stride + column; with `sum`, its sum over rows at address + column. */
export interface KernelOutput {
  scalar: Scalar;
  address: number;
  sum?: boolean;
}

/** Outputs overlap neither inputs nor each other. */
export interface KernelLayout {
  memory: WebAssembly.Memory;
  rows: number;
  /** The distance between rows, which is even. */
  stride: number;
  inputs: readonly Binding[];
  outputs: readonly KernelOutput[];
}

/** Computes the first `columns` columns. After an odd number, it may also write the next one. */
export type Kernel = (columns: number) => void;

const BYTES = Float64Array.BYTES_PER_ELEMENT;

const READERS: Record<Variation, [level: number, offset: wasm.Code, load: typeof wasm.load]> = {
  uniform: [UNIFORM, wasm.integer(0), wasm.loadSplat],
  row: [BY_ROW, wasm.get(ROW_OFFSET), wasm.loadSplat],
  column: [BY_COLUMN, wasm.get(COLUMN_OFFSET), wasm.load],
  point: [BY_POINT, wasm.get(POINT_OFFSET), wasm.load],
};

function readInput({ address, varies }: Binding): Value {
  const [level, offset, load] = READERS[varies];
  return new Value({ kind: 'compute', code: wasm.join(offset, load(address * BYTES)) }, [], level);
}

function advance(local: number, step: number): wasm.Code {
  return wasm.join(wasm.get(local), wasm.integer(step), wasm.I32_ADD, wasm.set(local));
}

function writeOutput(emitter: Emitter, value: Value, { address, sum }: KernelOutput): void {
  const offset = wasm.get(sum ? COLUMN_OFFSET : POINT_OFFSET);
  emitter.write(offset);
  emitter.push(value);
  if (sum) emitter.write(offset, wasm.load(address * BYTES), wasm.VECTOR.add);
  emitter.write(wasm.store(address * BYTES));
  emitter.release(value);
}

/** Column pairs outside, rows inside, and each value in the outermost loop that can hold it. */
function emitLoops(roots: Value[], outputs: KernelOutput[], rows: number, stride: number): Emitter {
  const emitter = new Emitter();
  const [once, perColumn, perRow] = schedule(roots);
  const destinations = new Map<Value, KernelOutput[]>();
  roots.forEach((root, i) => {
    root.uses++;
    root.pinned ||= loopOf(root) < BY_ROW;
    const list = destinations.get(root) ?? [];
    list.push(outputs[i]);
    destinations.set(root, list);
  });
  const writeOutputs = (value: Value): void => {
    for (const output of destinations.get(value) ?? []) writeOutput(emitter, value, output);
  };

  for (const value of once) emitter.compute(value);
  emitter.write(wasm.LOOP);
  for (const value of perColumn) emitter.compute(value);
  const zero = wasm.vectorConstant(0);
  for (const { address, sum } of outputs) {
    if (sum) emitter.write(wasm.get(COLUMN_OFFSET), zero, wasm.store(address * BYTES));
  }
  if (rows > 0) {
    emitter.write(wasm.integer(0), wasm.set(ROW_OFFSET));
    emitter.write(wasm.get(COLUMN_OFFSET), wasm.set(POINT_OFFSET), wasm.LOOP);
    for (const value of perRow) {
      emitter.compute(value);
      writeOutputs(value);
    }
    for (const value of destinations.keys()) if (loopOf(value) < BY_ROW) writeOutputs(value);
    emitter.write(advance(POINT_OFFSET, stride * BYTES), advance(ROW_OFFSET, BYTES));
    emitter.write(wasm.get(ROW_OFFSET), wasm.integer(rows * BYTES), wasm.I32_LESS);
    emitter.write(wasm.REPEAT_IF, wasm.END);
  }
  emitter.write(advance(COLUMN_OFFSET, 2 * BYTES), wasm.integer(0));
  emitter.write(wasm.get(COLUMNS_LEFT), wasm.integer(2), wasm.I32_SUBTRACT, wasm.tee(COLUMNS_LEFT));
  emitter.write(wasm.I32_LESS, wasm.REPEAT_IF, wasm.END);
  return emitter;
}

/**
 * Compiles nodes of a graph to WebAssembly SIMD code over a grid of rows × columns points.
 * Results agree with `Graph.evaluate` to rounding, but an `exp` below 1e-150 may be 0.
 */
export function compileKernel(graph: Graph, layout: KernelLayout): Kernel {
  const { memory, rows, stride } = layout;
  if (stride % 2 !== 0) throw new Error(`A kernel's stride must be even, not ${stride}`);
  const bindings = new Map(layout.inputs.map((binding) => [binding.scalar, binding]));
  // Sums grow in memory, so one that is listed twice must not be added twice.
  const outputs = [...new Map(layout.outputs.map((output) => [output.address, output])).values()];
  const scalars = outputs.map((output) => output.scalar);
  const roots = lower(graph, scalars, (input) => {
    const binding = bindings.get(input);
    if (!binding) throw new Error(`The kernel needs input ${input}, which has no binding`);
    return readInput(binding);
  });
  const { code, host, locals, globals } = emitLoops(roots, outputs, rows, stride);
  const main = wasm.instantiate({
    imports: host.imports,
    memory,
    globals,
    main: {
      parameters: [wasm.I32],
      results: [],
      locals: [
        [INTEGER_LOCALS - 1, wasm.I32],
        [locals, wasm.V128],
      ],
      body: code.written,
    },
  });
  return (columns) => {
    if (columns > stride) throw new Error(`${columns} columns do not fit a stride of ${stride}`);
    if (columns > 0) host.run(main, columns);
  };
}
