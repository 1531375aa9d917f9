import { addScaledInto, type SparseWeights, type WeightProblem } from './problem.ts';

/** The share of each tolerance that weights may use. The rest is for rounding. */
export const MARGIN = 0.99;
/** A column that keeps less of its length than this depends on those before it. */
const ROUNDING = 1e-15;

/**
 * The weights on a few columns, as `state + Σ yᵢ·directions[i]`. Each of these vectors holds every row's error
 * in units of its tolerance, and then the weights. The directions' errors are orthonormal, so in y the
 * constraints are well conditioned, however nearly the rows depend on each other.
 */
export interface Support {
  readonly rows: number;
  readonly state: Float64Array;
  readonly directions: readonly Float64Array[];
}

function dot(first: Float64Array, second: Float64Array, count: number): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += first[index] * second[index];
  return sum;
}

/** Modified Gram–Schmidt, which carries the weights along. */
export function supportOf(problem: WeightProblem, { columns, weights }: SparseWeights): Support {
  const { rows, matrix, target, tolerances } = problem;
  const scales = tolerances.map((tolerance) => (tolerance > 1e-300 ? 1 / tolerance : 0));
  const state = new Float64Array(rows + columns.length);
  for (let row = 0; row < rows; row++) state[row] = -target[row] * scales[row];
  const directions: Float64Array[] = [];
  for (let index = 0; index < columns.length; index++) {
    const direction = new Float64Array(state.length);
    for (let row = 0; row < rows; row++) direction[row] = matrix[columns[index] * rows + row] * scales[row];
    direction[rows + index] = 1;
    addScaledInto(weights[index], direction, 0, state.length, 0, state);
    const before = Math.sqrt(dot(direction, direction, rows));
    for (const other of directions)
      addScaledInto(-dot(direction, other, rows), other, 0, rows + index, 0, direction);
    const after = Math.sqrt(dot(direction, direction, rows));
    if (!(after > ROUNDING * before)) continue;
    for (let at = 0; at < direction.length; at++) direction[at] /= after;
    directions.push(direction);
  }
  return { rows, state, directions };
}

/** New directions with the same span, of which only the last changes the quantity that has these `slopes`. */
export function reflect(directions: readonly Float64Array[], slopes: Float64Array): Float64Array[] {
  const normal = slopes.slice();
  const last = normal.length - 1;
  normal[last] += (normal[last] < 0 ? -1 : 1) * Math.hypot(...slopes);
  const scale = -2 / (dot(normal, normal, normal.length) || 1);
  const sum = new Float64Array(directions[0].length);
  for (const [index, direction] of directions.entries())
    addScaledInto(scale * normal[index], direction, 0, sum.length, 0, sum);
  const block = new Float64Array(sum.length * directions.length);
  return directions.map((direction, index) => {
    const reflected = block.subarray(index * sum.length, (index + 1) * sum.length);
    reflected.set(direction);
    addScaledInto(normal[index], sum, 0, sum.length, 0, reflected);
    return reflected;
  });
}

/** Holds the weight at `state[place]` at zero, with the least change of the errors. */
function withoutWeight(support: Support, place: number): Support {
  const directions = reflect(
    support.directions,
    Float64Array.from(support.directions, (direction) => direction[place]),
  );
  const [last] = directions.splice(-1);
  const state = support.state.slice();
  addScaledInto(-state[place] / last[place], last, 0, state.length, 0, state);
  state[place] = 0;
  for (const direction of directions) direction[place] = 0;
  return { ...support, state, directions };
}

/** The place of the most negative weight, or else of the one that is missed least; −1 if none can go. */
function weakest({ rows, state, directions }: Support): number {
  let best = -1;
  let least = Infinity;
  for (let place = rows; place < state.length; place++) {
    let squares = 0;
    for (const direction of directions) squares += direction[place] ** 2;
    const loss = state[place] / Math.sqrt(squares);
    if (squares > 0 && loss < least) [best, least] = [place, loss];
  }
  return best;
}

const isPositive = ({ rows, state }: Support): boolean => state.subarray(rows).every((weight) => weight >= 0);
const isWithin = ({ rows, state }: Support): boolean =>
  state.subarray(0, rows).every((error) => Math.abs(error) <= MARGIN);

/**
 * Spends the tolerances on sparsity: fits the weights by least squares, and drops the weakest until the
 * errors grow too large. Gives the last support that met every constraint, if any did.
 */
export function prune(start: Support): Support | undefined {
  let best = isWithin(start) ? start : undefined;
  const state = start.state.slice();
  for (const direction of start.directions)
    addScaledInto(-dot(state, direction, start.rows), direction, 0, state.length, 0, state);
  let support: Support = { ...start, state };
  while (true) {
    if (isPositive(support)) {
      if (!isWithin(support)) return best;
      best = support;
    }
    const place = weakest(support);
    if (place < 0) return best;
    support = withoutWeight(support, place);
  }
}
