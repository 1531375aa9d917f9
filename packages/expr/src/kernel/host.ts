import type { Callback } from '../graph/callback.ts';
import type { ScalarFunction } from './program.ts';
import { call, F64, get, I32, type ImportedFunction, instantiate, join } from './wasm.ts';

/** A way out of a kernel: (index, a, b) → number. */
type Handler = (index: number, a: number, b: number) => number;

/**
 * The engine compiles a stub for every import from JavaScript, which takes longer than compiling
 * a small kernel. An import from WebAssembly needs none, so kernels share this one function.
 */
let gateway: ImportedFunction | undefined;
let active: readonly ScalarFunction[] = [];

function openGateway(): ImportedFunction {
  const signature = { parameters: [I32, F64, F64], results: [F64] };
  const implementation: Handler = (index, a, b) => active[index](a, b);
  const body = join(get(0), get(1), get(2), call(0));
  const main = { ...signature, locals: [], body };
  return { ...signature, implementation: instantiate({ imports: [{ ...signature, implementation }], main }) };
}

/** The indices of the host functions that make up one external call. */
export interface ExternalCall {
  /** Each takes the two lanes of one argument. */
  args: number[];
  /** Calls the external on both lanes, or only on the first if the second is padding. */
  run: number;
  /** Takes a lane and a position, and returns that result. */
  result: number;
}

/** The JavaScript functions that one kernel calls by index. */
export class Host {
  readonly #functions: ScalarFunction[] = [];
  readonly #indices = new Map<ScalarFunction, number>();

  get imports(): ImportedFunction[] {
    if (this.#functions.length === 0) return [];
    gateway ??= openGateway();
    return [gateway];
  }

  indexOf(scalar: ScalarFunction): number {
    const index = this.#indices.get(scalar) ?? this.#functions.push(scalar) - 1;
    this.#indices.set(scalar, index);
    return index;
  }

  /** `run` takes the number of columns that are left. */
  external(callback: Callback, arity: number): ExternalCall {
    const [first, second] = [new Float64Array(arity), new Float64Array(arity)];
    const results = [new Float64Array(callback.count), new Float64Array(callback.count)];
    const args = Array.from({ length: arity }, (_, k) =>
      this.indexOf((a, b) => {
        first[k] = a;
        second[k] = b;
        return 0;
      }),
    );
    const run = this.indexOf((columnsLeft) => {
      let values = callback.call(first);
      for (let i = 0; i < values.length; i++) results[0][i] = values[i];
      if (columnsLeft > 1) values = callback.call(second);
      for (let i = 0; i < values.length; i++) results[1][i] = values[i];
      return 0;
    });
    return { args, run, result: this.indexOf((lane, position) => results[lane][position]) };
  }

  /** Runs a kernel with these functions behind the gateway. An external may run another kernel. */
  run(main: CallableFunction, columns: number): void {
    const outer = active;
    active = this.#functions;
    try {
      main(columns);
    } finally {
      active = outer;
    }
  }
}
