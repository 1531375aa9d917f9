const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const whole = new Intl.NumberFormat('en-US');

/** Six digits with their trailing zeros, so that a changing value keeps its width. */
export function valueText(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(5) : value.toPrecision(6);
}

export function errorText(error: number, signed = false): string {
  if (error === 0) return '0';
  const digits =
    Math.abs(error) >= 1e-3 && Math.abs(error) < 99 ? error.toPrecision(2) : error.toExponential(1);
  return signed && error > 0 ? `+${digits}` : digits;
}

export function timeText(seconds: number): string {
  return seconds < 1
    ? `${threeDigits.format(1000 * seconds)}\u00a0ms`
    : `${threeDigits.format(seconds)}\u00a0s`;
}

/** A count, followed by its noun if one is given. */
export function countText(count: number, noun?: string): string {
  return whole.format(count) + (noun ? ` ${noun}${count === 1 ? '' : 's'}` : '');
}

/** A number as one would type it, with every digit that it has. */
export function inputText(value: number): string {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential().replace('+', '') : String(value);
}
