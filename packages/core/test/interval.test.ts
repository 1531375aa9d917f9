import { expect, test } from 'vitest';
import { formatInterval, seededRandom } from '../src/index.ts';

/** A decimal, exactly, in units of 1e-200. */
function exact(text: string): bigint {
  const [mantissa, exponent = '0'] = text.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(200 + Number(exponent) - fraction.length);
}

test.each([
  [20.00837928123, 1.004e-8, '20.008379281', '1.1e-8'],
  [1.5, 0.2, '1.50', '0.20'],
  [-2.10449, 0.18, '-2.10', '0.19'],
  [123456, 990, '1.2346e+5', '1.0e+3'],
  [1e-17, 2.5e-3, '0', '0.0026'],
  [0, 0, '0', '0'],
  [3, Infinity, '3.00000', 'Infinity'],
  [Number.NaN, 0, 'NaN', 'Infinity'],
])('%d ± %d prints as %s ± %s', (value, bar, valueText, barText) => {
  expect(formatInterval(value, bar)).toMatchObject({ value: valueText, bar: barText });
});

test('the printed interval holds the given one, in exact arithmetic, and is little wider', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 5000; trial++) {
    const value = (random() - 0.5) * 10 ** (40 * random() - 20);
    const share = trial % 10 === 0 ? 0 : 10 ** (3 - 21 * random());
    const bar = share * Math.abs(value);
    const mostDigits = trial % 3 === 0 ? 6 : undefined;
    const printed = formatInterval(value, bar, mostDigits);
    const shift = exact(printed.value) - exact(String(value));
    expect((shift < 0n ? -shift : shift) + exact(String(bar))).toBeLessThanOrEqual(exact(printed.bar));
    if (share > 1e-13 && !mostDigits) expect(Number(printed.bar)).toBeLessThan(1.21 * bar);
  }
});
