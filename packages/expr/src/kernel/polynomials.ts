/**
 * The first `terms` coefficients of a near-best polynomial on [low, high], by Chebyshev
 * economisation of a power series: each higher term is traded for a multiple of Tₙ.
 */
function economised(series: (n: number) => number, terms: number, low: number, high: number): number[] {
  const coefficients = Array.from({ length: terms + 5 }, (_, n) => series(n));
  const slope = 2 / (high - low);
  const shift = -(high + low) / (high - low);
  const chebyshev = [[1], [shift, slope]];
  for (let n = 2; n < coefficients.length; n++) {
    const [older, last] = chebyshev.slice(-2);
    chebyshev.push(
      [...last, 0].map((c, i) => 2 * (shift * c + slope * (last[i - 1] ?? 0)) - (older[i] ?? 0)),
    );
  }
  for (let n = coefficients.length - 1; n >= terms; n--) {
    const multiple = coefficients[n] / chebyshev[n][n];
    for (let i = 0; i < n; i++) coefficients[i] -= multiple * chebyshev[n][i];
  }
  return coefficients.slice(0, terms);
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** q in eʳ = 1 + r + r²·q(r), for |r| ≤ ln 2 / 2. */
export const EXP_TAIL: readonly number[] = economised(
  (n) => 1 / factorial(n + 2),
  10,
  -Math.LN2 / 2,
  Math.LN2 / 2,
);

/** q in sin r = r + r³·q(r²), for |r| ≤ π / 2. */
export const SIN_TAIL: readonly number[] = economised(
  (n) => (-1) ** (n + 1) / factorial(2 * n + 3),
  8,
  0,
  (Math.PI / 2) ** 2,
);

/** q in 2·atanh s = 2s + s³·q(s²), for |s| ≤ (√2 − 1) / (√2 + 1). */
export const LOG_TAIL: readonly number[] = economised(
  (n) => 2 / (2 * n + 3),
  7,
  0,
  (3 - 2 * Math.SQRT2) ** 2,
);
