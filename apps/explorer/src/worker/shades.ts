import { fractionOf } from '@cggl/plot/internal';

const ESTIMATE_DECADES = 2;

/** Each base cell's place on the estimate's colour bar, and that bar's range. Zero everywhere has none. */
export function estimateShades(
  shares?: Float64Array,
): { shades: Float64Array; range: [number, number] } | undefined {
  const sizes = shares?.map(Math.abs) ?? new Float64Array(0);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  if (!(largest > 1e-290 && largest < Infinity)) return undefined;
  const range: [number, number] = [largest / 10 ** ESTIMATE_DECADES, largest];
  return { range, shades: sizes.map((size) => Math.max(0, fractionOf(size, range, true))) };
}

export function extremesOf(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return [low, high];
}
