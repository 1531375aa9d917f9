/** The id of a node in a `Graph`. */
export type Scalar = number;

/** The functions that `Graph.call` knows, each with its number of arguments. */
export const FUNCTIONS = {
  exp: 1,
  log: 1,
  log10: 1,
  sqrt: 1,
  cbrt: 1,
  abs: 1,
  sign: 1,
  floor: 1,
  ceil: 1,
  sin: 1,
  cos: 1,
  tan: 1,
  asin: 1,
  acos: 1,
  atan: 1,
  atan2: 2,
  sinh: 1,
  cosh: 1,
  tanh: 1,
  erf: 1,
  min: 2,
  max: 2,
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** A callback that fills `results` from `args`. Both arrays are reused between calls. */
export type ExternalFunction = (args: Float64Array, results: Float64Array) => void;

/** Operations whose value follows from the values of their operands alone. */
export type Arithmetic =
  | FunctionName
  | Exclude<Comparison, '>' | '>='>
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'negate'
  | 'power'
  | 'select'
  | 'mark';

/** An `external` node stands for one call; `result` nodes pick its values. */
export type Operation = Arithmetic | 'constant' | 'input' | 'table' | 'external' | 'result';

export interface Node {
  readonly operation: Operation;
  readonly operands: readonly Scalar[];
  /** A constant's value, a table's or an external's index in the graph's list of them, or a result's position. */
  readonly value: number;
}

function erf(x: number): number {
  const size = Math.abs(x);
  if (!(size < 6)) return Math.sign(x);
  const gaussian = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (size > 2.5) {
    // Laplace's continued fraction for erfc.
    let fraction = size;
    for (let n = Math.ceil(220 / (x * x)); n > 0; n--) fraction = size + n / 2 / fraction;
    return Math.sign(x) * (1 - gaussian / fraction);
  }
  // Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!! has terms of one sign, so nothing cancels.
  let sum = x;
  for (let term = x, n = 3; Math.abs(term) > 1e-17 * Math.abs(sum); n += 2) {
    term *= (2 * x * x) / n;
    sum += term;
  }
  return 2 * gaussian * sum;
}

/** What each operation means: the reference for folding, interpreting and compiled fallbacks. */
export const ARITHMETIC: Record<Arithmetic, (...operands: number[]) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  negate: (a) => -a,
  power: Math.pow,
  select: (condition, a, b) => (condition !== 0 ? a : b),
  mark: (a) => a,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  erf,
  min: Math.min,
  max: Math.max,
};
