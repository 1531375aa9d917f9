const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const whole = new Intl.NumberFormat('en-US');

/** Digits with their trailing zeros, so that a changing value keeps its width. */
export function valueText(value: number, digits = 6): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(digits - 1) : value.toPrecision(digits);
}

/** An error or an estimate, with its sign. */
export function errorText(error: number): string {
  if (error === 0) return '0';
  const digits =
    Math.abs(error) >= 1e-3 && Math.abs(error) < 99 ? error.toPrecision(2) : error.toExponential(1);
  return error > 0 ? `+${digits}` : digits;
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

export function momentText(time: number): string {
  return inputText(Number(time.toPrecision(6)));
}
