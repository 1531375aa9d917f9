import type { Operation } from '../graph/operations.ts';
import type { Builder } from './builder.ts';
import { EXP_TAIL, LOG_TAIL, SIN_TAIL } from './polynomials.ts';
import type { Value } from './program.ts';

/** Adding this rounds a double to a whole number, which is then its lowest bits. */
const ROUNDER = 1.5 * 2 ** 52;
/** ln 2 and π in parts; all but the last are short, so that their whole multiples are exact. */
const LN2_PARTS = [0.6931471803691238, 1.9082149292705877e-10];
const PI_PARTS = [3.1415926534682512, 1.2154201012607932e-10, 4.044532497591901e-21];
/** Beyond this, multiples of the parts of π are no longer exact. */
const LARGEST_ANGLE = 1e6;
/** exp is 0 below this, where it is under 1e-150, so that no product of two is denormal. */
const SMALLEST_EXPONENT = -345;
/** The error of exp(p·log x) grows with |p·log x|. Up to here it is below 1e-14. */
const LARGEST_POWER_EXPONENT = 32;

const SIGN_BIT = 1n << 63n;
const FRACTION_BITS = (1n << 52n) - 1n;
const ONE_BITS = 1023n << 52n;
const ROOT_HALF_BITS = 0x3fe6a09e667f3bcdn;

/** x − k·Σ parts */
function reduce(b: Builder, x: Value, k: Value, parts: readonly number[]): Value {
  return parts.reduce((rest, part) => b.subtract(rest, b.multiply(k, part)), x);
}

/** eˣ = 2ᵏ·(1 + excess), for x from −700 to 710. `scale` is 2ᵏ⁻¹, which cannot overflow. */
function splitExp(b: Builder, x: Value): { scale: Value; excess: Value } {
  const biased = b.add(b.multiply(x, Math.LOG2E), ROUNDER + 1022);
  const r = reduce(b, x, b.subtract(biased, ROUNDER + 1022), LN2_PARTS);
  const square = b.multiply(r, r);
  const excess = b.add(r, b.multiply(square, b.polynomial(EXP_TAIL, r, square)));
  return { scale: b.shift('shiftLeft', biased, 52), excess };
}

function exp(b: Builder, x: Value): Value {
  const { scale, excess } = splitExp(b, b.clamp(x, SMALLEST_EXPONENT, 710));
  const half = b.multiply(b.add(excess, 1), b.apply('andNot', scale, b.apply('<', x, SMALLEST_EXPONENT)));
  return b.add(half, half);
}

/** eˣ − 1 without cancellation, for x from 0 to 700. */
function expm1(b: Builder, x: Value): Value {
  const { scale, excess } = splitExp(b, x);
  const power = b.add(scale, scale);
  return b.add(b.multiply(power, excess), b.subtract(power, 1));
}

/** sin(x + turn·π) = (−1)ⁿ·sin(x − (n − turn)·π) */
function sine(b: Builder, x: Value, turn: number, exact: (x: number) => number): Value {
  const turns = b.multiply(x, 1 / Math.PI);
  const rounded = b.add(turn ? b.add(turns, turn) : turns, ROUNDER);
  const n = b.subtract(rounded, ROUNDER);
  const r = reduce(b, x, turn ? b.subtract(n, turn) : n, PI_PARTS);
  const square = b.multiply(r, r);
  const tail = b.polynomial(SIN_TAIL, square, b.multiply(square, square));
  // Rounding must not carry it past 1, where acos and √(1 − sin²) would fail.
  const size = b.clamp(b.add(r, b.multiply(b.multiply(r, square), tail)), -1, 1);
  const fast = b.apply('xor', size, b.shift('shiftLeft', rounded, 63));
  return b.repair(fast, b.apply('<', LARGEST_ANGLE, b.apply('abs', x)), exact, x);
}

/** log x = k·ln 2 + 2·atanh(f / (2 + f)), where x = 2ᵏ·(1 + f) and √½ ≤ 1 + f < √2. */
function splitLog(b: Builder, x: Value): { fast: Value; irregular: Value } {
  const shifted = b.apply('addBits', x, ONE_BITS - ROOT_HALF_BITS);
  const biased = b.apply('or', b.shift('shiftRight', shifted, 52), ROUNDER);
  const k = b.subtract(biased, ROUNDER + 1023);
  const f = b.subtract(b.apply('addBits', b.apply('and', shifted, FRACTION_BITS), ROOT_HALF_BITS), 1);
  const s = b.divide(f, b.add(f, 2));
  const square = b.multiply(s, s);
  const tail = b.multiply(square, b.polynomial(LOG_TAIL, square, b.multiply(square, square)));
  const small = b.subtract(b.multiply(k, LN2_PARTS[1]), b.multiply(s, b.subtract(f, tail)));
  const finite = b.add(b.multiply(k, LN2_PARTS[0]), b.add(f, small));
  // Zero is too common to leave to the slow path.
  const isZero = b.apply('==', x, 0);
  const isNormal = b.apply('and', b.apply('<=', 2 ** -1022, x), b.apply('<', x, Infinity));
  return {
    fast: b.apply('blend', -Infinity, finite, isZero),
    irregular: b.apply('not', b.apply('or', isNormal, isZero)),
  };
}

function log(b: Builder, x: Value): Value {
  const { fast, irregular } = splitLog(b, x);
  return b.repair(fast, irregular, Math.log, x);
}

function power(b: Builder, x: Value, p: Value): Value {
  const { fast, irregular } = splitLog(b, x);
  const exponent = b.apply('and', b.multiply(p, fast), b.apply('!=', p, 0));
  const size = b.apply('abs', exponent);
  const accurate = b.apply('or', b.apply('<=', size, LARGEST_POWER_EXPONENT), b.apply('==', size, Infinity));
  const mask = b.apply('or', irregular, b.apply('not', accurate));
  return b.repair(exp(b, exponent), mask, Math.pow, x, p);
}

function withSignOf(b: Builder, x: Value, size: Value): Value {
  return b.apply('or', size, b.apply('and', x, SIGN_BIT));
}

function tanh(b: Builder, x: Value): Value {
  const grown = expm1(b, b.apply('lesser', b.apply('abs', b.add(x, x)), 40));
  return withSignOf(b, x, b.divide(grown, b.add(grown, 2)));
}

function sinh(b: Builder, x: Value): Value {
  const size = b.apply('abs', x);
  const grown = expm1(b, size);
  const twice = b.add(grown, b.divide(grown, b.add(grown, 1)));
  return b.repair(withSignOf(b, x, b.multiply(twice, 0.5)), b.apply('<', 700, size), Math.sinh, x);
}

function cosh(b: Builder, x: Value): Value {
  const size = b.apply('abs', x);
  const { scale, excess } = splitExp(b, size);
  const half = b.multiply(b.add(excess, 1), scale);
  return b.repair(b.add(half, b.divide(0.25, half)), b.apply('<', 700, size), Math.cosh, x);
}

/** The functions that have vector formulas: a reduction of the range, then a polynomial. */
export const ELEMENTARY: Partial<Record<Operation, (b: Builder, x: Value, y: Value) => Value>> = {
  exp,
  log,
  power,
  sin: (b, x) => sine(b, x, 0, Math.sin),
  cos: (b, x) => sine(b, x, 0.5, Math.cos),
  tanh,
  sinh,
  cosh,
};
