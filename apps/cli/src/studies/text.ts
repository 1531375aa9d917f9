import { formatInterval } from '@cggl/core';
import { formatNumber } from '../format.ts';

/** "1.234 ± 0.012", or the value alone where its error is nothing or is not known. */
export function withError(value: number, error: number): string {
  if (error === 0 || Number.isNaN(error)) return formatNumber(value);
  if (error === Infinity) return `${formatNumber(value, 6)} ± ∞`;
  const printed = formatInterval(value, error, 10);
  return `${printed.value} ± ${printed.bar}`;
}
