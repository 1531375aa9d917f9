/** A value and its error bar, as they are printed. */
export interface PrintedInterval {
  readonly value: string;
  readonly bar: string;
  /** The significant digits of `value`. */
  readonly digits: number;
}

/** The decimal digits that any double holds. */
const DOUBLE_DIGITS = 15;

const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1]);

function valueText(value: number, digits: number): string {
  if (value === 0 || digits === 0) return '0';
  const size = Math.abs(value);
  return size < 1e-3 || size >= 1e7 ? value.toExponential(digits - 1) : value.toPrecision(digits);
}

/** The least number of two digits that is not under `bar`. */
function barText(bar: number): string {
  if (bar === 0) return '0';
  const [mantissa, exponent] = bar.toExponential(1).split('e').map(Number);
  const nearest = Number(bar.toExponential(1));
  const above = nearest >= bar ? nearest : Number(`${Math.round(10 * mantissa) + 1}e${exponent - 1}`);
  return above >= 1e-3 && above < 100 ? above.toPrecision(2) : above.toExponential(1);
}

/**
 * Prints `value` ± `bar` so that the printed interval holds the given one. The value has digits down to the bar's
 * second, up to `mostDigits`. The bar grows by the value's rounding, and is rounded up.
 */
export function formatInterval(value: number, bar: number, mostDigits = DOUBLE_DIGITS): PrintedInterval {
  if (!Number.isFinite(value) || !Number.isFinite(bar))
    return { value: value.toPrecision(6), bar: String(Number.isFinite(bar) ? Infinity : bar), digits: 6 };
  const wanted = bar === 0 ? Infinity : exponentOf(value) - exponentOf(bar) + 2;
  const digits = Math.max(0, Math.min(wanted, mostDigits, DOUBLE_DIGITS));
  const text = valueText(value, digits);
  const rounding = Math.abs(Number(text) - value);
  // A decimal lies up to half a unit in the last place from the double that it is read as.
  const slack = rounding > 0 ? Number.EPSILON * (Math.abs(value) + bar) : 0;
  return { value: text, bar: barText(bar + rounding + slack), digits };
}
