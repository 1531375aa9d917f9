import type { Parameter } from '@cggl/fem';
import { fractionOf } from '@cggl/plot/internal';

export type Scale = Omit<Parameter, 'name'>;

/** Where `value` lies on a scale, held to between 0 and 1. */
export function shareOf(value: number, { range, scale }: Scale): number {
  return Math.max(0, Math.min(1, fractionOf(value, range, scale === 'log'))) || 0;
}

/** The value at `share` of the way along a scale, with no more digits than a thousandth of the way needs. */
export function valueAt(share: number, { range: [low, high], scale }: Scale): number {
  if (share <= 0 || low === high) return low;
  if (share >= 1) return high;
  const value = scale === 'log' ? low * (high / low) ** share : low + share * (high - low);
  const resolution = (scale === 'log' ? value * Math.log(high / low) : high - low) / 1000;
  const exponent = Math.floor(Math.log10(resolution) + 0.5);
  const rounded = Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
  return Math.max(low, Math.min(high, Number.isFinite(rounded) ? rounded : value));
}
