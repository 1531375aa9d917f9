// The range of a field's colour bar.
import type { Step, Summary } from '../protocol.ts';
import type { Quantity } from './state.ts';

export interface ColorRange {
  /** Over all times. */
  readonly range: readonly [number, number];
  /** Whether its ends differ only by rounding. */
  readonly isUniform: boolean;
}

/** Frames hold single precision, so they cannot show a variation under this share of the field's size. */
const ROUNDING = 2e-7;
/** A field this much smaller than those of training is what a solver leaves of zero. */
const NOISE = 1e-10;

export function colorRangeOf({ fields }: Summary, step: Step, { field, component }: Quantity): ColorRange {
  const { offset, components, nodes } = fields[field];
  let [low, high, size] = [Infinity, -Infinity, 0];
  for (const { values } of [step, ...(step.frames ?? [])])
    for (let at = offset; at < offset + nodes * components; at += components) {
      let squares = 0;
      for (let k = 0; k < components; k++) squares += values[at + k] ** 2;
      const value = component === 'magnitude' ? Math.sqrt(squares) : values[at + component];
      if (value < low) low = value;
      if (value > high) high = value;
      if (squares > size) size = squares;
    }
  const rounding = Math.max(ROUNDING * Math.sqrt(size), NOISE * step.usualSizes[field]);
  if (high - low > rounding) return { range: [low, high], isUniform: false };
  const value = Math.abs(low) > rounding ? low : 0;
  return { range: [value, value], isUniform: true };
}
