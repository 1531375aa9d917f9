import type { Graph, Scalar } from '@cggl/expr';
import { ARITHMETIC, type Arithmetic, recordTape, TAPE_OPERATIONS } from '@cggl/expr/internal';
import { Obstacle } from './obstacle.ts';
import type { Tape } from './proof.ts';

/** A proof stores no tables, which have the last code. */
const OPERATIONS = TAPE_OPERATIONS.slice(0, TAPE_OPERATIONS.indexOf('table'));
const FUNCTIONS = OPERATIONS.map((name) => ARITHMETIC[name as Arithmetic]);

/** The tape of `roots`, whose inputs are `parameters`, and the step of each root. Older nodes come first. */
export function record(
  graph: Graph,
  parameters: readonly Scalar[],
  roots: readonly Scalar[],
): Tape & { places: Int32Array } {
  const { steps, constants, roots: places, tables } = recordTape(graph, parameters, roots);
  if (tables.length > 0)
    throw new Obstacle(`the table ${tables[0].name} has more rows than a proof can store`);
  return { steps, constants, places };
}

/** The operands of an operation that is neither a constant nor an input. */
export function arityOf(code: number): number {
  return FUNCTIONS[code].length;
}

function play(
  { steps, constants }: Tape,
  parameters: Float64Array,
  step: number,
  values: Float64Array,
): number {
  const at = 4 * step;
  const code = steps[at];
  const first = steps[at + 1];
  if (code < 2) return code === 0 ? constants[step] : parameters[first];
  const operation = FUNCTIONS[code];
  const a = values[first];
  const b = values[steps[at + 2]];
  // Math.min and Math.max would take a third operand for one of their own.
  return operation.length > 2 ? operation(a, b, values[steps[at + 3]]) : operation(a, b);
}

/** The values of the first `count` steps. */
export function playInto(tape: Tape, parameters: Float64Array, count: number, values: Float64Array): void {
  for (let step = 0; step < count; step++) values[step] = play(tape, parameters, step, values);
}

/** The values of some steps, given those of the others. */
export function replayInto(
  tape: Tape,
  parameters: Float64Array,
  chosen: Int32Array,
  values: Float64Array,
): void {
  for (const step of chosen) values[step] = play(tape, parameters, step, values);
}

/** Whether each step is a known operation on what precedes it. */
export function isPlayable({ steps, constants }: Tape, parameters: number): boolean {
  return (
    steps.length === 4 * constants.length &&
    steps.every((entry, at) => {
      const step = at >> 2;
      const limit =
        at % 4 === 0
          ? OPERATIONS.length
          : at % 4 === 1 && steps[at - 1] === 1
            ? parameters
            : Math.max(1, step);
      return entry >= 0 && entry < limit;
    })
  );
}
