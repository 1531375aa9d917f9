import type { Callback } from '../graph/callback.ts';
import type { Code } from './wasm.ts';

/** Bits of `Value.level`: the loops in which a value changes. */
export const UNIFORM = 0;
export const BY_COLUMN = 1;
export const BY_ROW = 2;
export const BY_POINT = 3;

export type Action =
  /** Instructions that take the operands from the stack. */
  | { kind: 'compute'; code: Code }
  /** Zero; but where the mask in the first operand is set, `scalar` of the others. */
  | { kind: 'patch'; scalar: ScalarFunction }
  /** `scalar` of the operands, lane by lane. */
  | { kind: 'lanes'; scalar: ScalarFunction }
  | { kind: 'external'; callback: Callback }
  | { kind: 'result'; position: number };

export type ScalarFunction = (a: number, b: number) => number;

/** A pair of doubles, one for each of two neighbouring columns, and how to compute it. */
export class Value {
  readonly action: Action;
  readonly operands: readonly Value[];
  readonly level: number;
  /** The longest chain of operations below this one, in its own loop. */
  readonly depth: number;
  /** How often it is yet to be read. */
  uses = 0;
  /** Whether an inner loop reads it, so that its slot is never free again. */
  pinned = false;
  visited = false;
  slot = -1;

  constructor(action: Action, operands: readonly Value[], level: number = UNIFORM) {
    this.action = action;
    this.operands = operands;
    this.level = level;
    this.depth = 0;
    for (const operand of operands) this.level |= operand.level;
    for (const operand of operands) {
      if (loopOf(operand) === loopOf(this)) this.depth = Math.max(this.depth, operand.depth + 1);
    }
  }
}

/** 0 before the loops, 1 in the loop over columns, 2 in the loop over rows. */
export function loopOf(value: Value): number {
  return Math.min(value.level, BY_ROW);
}

/**
 * The values that `roots` need, for each loop, operands first. Going down the deepest operand
 * first keeps few values alive at a time.
 */
export function schedule(roots: readonly Value[]): Value[][] {
  const loops: Value[][] = [[], [], []];
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const value = pending[pending.length - 1];
    let next: Value | undefined;
    for (const operand of value.operands) {
      if (!operand.visited && (!next || operand.depth > next.depth)) next = operand;
    }
    if (next) {
      pending.push(next);
      continue;
    }
    pending.pop();
    if (value.visited) continue;
    value.visited = true;
    loops[loopOf(value)].push(value);
    for (const operand of value.operands) {
      operand.uses++;
      operand.pinned ||= loopOf(operand) < loopOf(value);
    }
  }
  return loops;
}
