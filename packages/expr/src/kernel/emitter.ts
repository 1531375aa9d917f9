import { type ExternalCall, Host } from './host.ts';
import { BY_COLUMN, type ScalarFunction, type Value } from './program.ts';
import * as wasm from './wasm.ts';

/** The integer locals: the kernel's argument and three offsets in bytes. */
export const COLUMNS_LEFT = 0;
export const COLUMN_OFFSET = 1;
export const ROW_OFFSET = 2;
export const POINT_OFFSET = 3;
export const INTEGER_LOCALS = 4;

/** Engines limit locals, and copy them all at each branch. Further slots are globals. */
const MOST_LOCALS = 2000;

const double = (value: number): wasm.Code => wasm.join(wasm.integer(value), wasm.I32_TO_F64);

/** Writes the instructions for values, and keeps each in a slot until its last use. */
export class Emitter {
  readonly code = new wasm.Bytes();
  readonly host = new Host();
  readonly #free: number[] = [];
  readonly #externals = new Map<Value, ExternalCall>();
  #slots = 0;

  get locals(): number {
    return Math.min(this.#slots, MOST_LOCALS);
  }

  get globals(): number {
    return this.#slots - this.locals;
  }

  write(...parts: wasm.Code[]): void {
    for (let i = 0; i < parts.length; i++) this.code.append(parts[i]);
  }

  /** Puts a value that has been computed on the stack. */
  push({ slot }: Value): void {
    if (slot < MOST_LOCALS) this.write(wasm.get(INTEGER_LOCALS + slot));
    else this.write(wasm.getGlobal(slot - MOST_LOCALS));
  }

  /** Counts off one use of a value. */
  release(value: Value): void {
    if (--value.uses === 0 && !value.pinned && value.slot >= 0) this.#free.push(value.slot);
  }

  compute(value: Value): void {
    const { action, operands } = value;
    if (action.kind === 'compute') {
      for (const operand of operands) this.push(operand);
      this.write(action.code);
    } else if (action.kind === 'lanes') this.#lanes(action.scalar, operands);
    else if (action.kind === 'patch') this.#patch(action.scalar, operands);
    else if (action.kind === 'result') this.#result(operands[0], action.position);
    else this.#external(value, this.host.external(action.callback, operands.length));
    for (const operand of operands) this.release(operand);
    if (action.kind === 'external') return;
    value.slot = this.#free.pop() ?? this.#slots++;
    if (value.slot < MOST_LOCALS) this.write(wasm.set(INTEGER_LOCALS + value.slot));
    else this.write(wasm.setGlobal(value.slot - MOST_LOCALS));
  }

  /** Builds a vector from a call to the host for each lane. */
  #gather(index: number, lanes: number, pushArguments: (lane: number) => void): void {
    for (let lane = 0; lane < lanes; lane++) {
      this.write(wasm.integer(index));
      pushArguments(lane);
      this.write(wasm.call(0), lane === 0 ? wasm.VECTOR.splat : wasm.replaceLane(lane));
    }
  }

  #pushLane(value: Value, lane: number): void {
    this.push(value);
    this.write(wasm.extractLane(lane));
  }

  #lanes(scalar: ScalarFunction, [a, b = a]: readonly Value[]): void {
    const lanes = (a.level | b.level) & BY_COLUMN ? 2 : 1;
    this.#gather(this.host.indexOf(scalar), lanes, (lane) => {
      this.#pushLane(a, lane);
      this.#pushLane(b, lane);
    });
  }

  #patch(scalar: ScalarFunction, [mask, ...args]: readonly Value[]): void {
    this.push(mask);
    this.write(wasm.VECTOR.anyTrue, wasm.IF_VECTOR);
    this.#lanes(scalar, args);
    this.push(mask);
    this.write(wasm.VECTOR.and, wasm.ELSE);
    this.push(mask);
    this.write(wasm.END);
  }

  #external(value: Value, external: ExternalCall): void {
    this.#externals.set(value, external);
    value.operands.forEach((operand, k) => {
      this.write(wasm.integer(external.args[k]));
      this.#pushLane(operand, 0);
      this.#pushLane(operand, 1);
      this.write(wasm.call(0), wasm.DROP);
    });
    const columns = value.level & BY_COLUMN ? wasm.get(COLUMNS_LEFT) : wasm.integer(1);
    this.write(wasm.integer(external.run), columns, wasm.I32_TO_F64, double(0));
    this.write(wasm.call(0), wasm.DROP);
  }

  #result(external: Value, position: number): void {
    const { result } = this.#externals.get(external) as ExternalCall;
    this.#gather(result, 2, (lane) => this.write(double(lane), double(position)));
  }
}
