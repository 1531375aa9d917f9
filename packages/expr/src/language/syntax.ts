import { InputError, LIMITS } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import type { Curve } from '../graph/curve.ts';

/** A place in a problem's definition. */
export interface Place {
  /** The keys and list positions that lead to a value. */
  readonly path: readonly (string | number)[];
  /** The character in that value's text, from 0; or `key` where the fault is the path's last key. */
  readonly offset?: number | 'key';
}

/** A mistake in a problem's definition, with a place that a file reader can turn into a line and column. */
export class DefinitionError extends InputError {
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place) {
    const keys = place.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key.slice(0, 80)}`));
    const character = typeof place.offset === 'number' ? `, character ${place.offset + 1}` : '';
    super(keys.length === 0 ? reason : `${keys.join('').replace(/^\./, '')}${character}: ${reason}`);
    this.reason = reason;
    this.place = place;
  }
}

/** Runs `work`, and gives `place` to an InputError that has none. */
export function atPlace<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof DefinitionError) throw error;
    // The place already says what a prefix such as "patches: " would.
    const prefix = `${place.path.at(-1)}: `;
    throw new DefinitionError(
      error.message.slice(error.message.startsWith(prefix) ? prefix.length : 0),
      place,
    );
  }
}

/** `checkLimit`, reported at a place. */
export function checkLimitAt(place: Place, limit: keyof typeof LIMITS, value: number, what: string): void {
  if (value > LIMITS[limit]) atPlace(place, () => checkLimit(limit, value, what));
}

/** One step of a chain: `… operator operand`. */
export interface Link {
  readonly operator: string;
  readonly operand: Syntax;
  readonly place: Place;
}

/** An expression's tree. A chain applies its links from left to right, so a long sum is not deep. */
export type Syntax = { readonly place: Place } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Syntax[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Syntax }
  | { readonly kind: 'chain'; readonly first: Syntax; readonly links: readonly Link[] }
  | { readonly kind: 'choice'; readonly test: Syntax; readonly yes: Syntax; readonly no: Syntax }
  | { readonly kind: 'index'; readonly target: Syntax; readonly index: Syntax }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Syntax[] }
  | { readonly kind: 'table'; readonly curve: Curve; readonly argument: Syntax }
  | { readonly kind: 'regions'; readonly pieces: readonly (readonly [region: string, value: Syntax])[] }
);
