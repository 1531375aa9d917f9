import { InputError, seededRandom } from '@cggl/core';
import type { ParameterValues, Problem } from './problem.ts';

/** Where each value lies in its range, from 0 to 1 on the parameter's own scale. */
export function unitCoordinates(problem: Problem, values: Float64Array): number[] {
  return problem.parameters.map(({ range: [low, high], scale }, k) => {
    if (low === high) return 0;
    if (scale === 'log' && values[k] > 0) return Math.log(values[k] / low) / Math.log(high / low);
    return (values[k] - low) / (high - low);
  });
}

/** The corners of the box of the `varied` parameters, or `most` of them in opposite pairs. The others are at their middles. */
export function cornersOf(
  { parameters }: Problem,
  most: number,
  varied: readonly number[] = [...parameters.keys()],
): Float64Array[] {
  const random = seededRandom(1);
  const isAll = 2 ** varied.length <= most;
  return Array.from({ length: Math.min(2 ** varied.length, most) }, (_, corner) => corner)
    .filter((corner) => corner % 2 === 0)
    .map((even) =>
      varied.map((_, k) => (isAll ? (even >> (k + 1)) & 1 : even === 0 ? 0 : Math.round(random()))),
    )
    .flatMap((ends) =>
      (varied.length > 0 ? [0, 1] : [0]).map((flip) =>
        Float64Array.from(parameters, ({ range }, k) =>
          varied.includes(k) ? range[ends[varied.indexOf(k)] ^ flip] : (range[0] + range[1]) / 2,
        ),
      ),
    );
}

const TRIALS = 4;

/** A few corners and inner points of that box, to try something at. No other parameter, and no scale, affects them. */
export function trialParameters(problem: Problem, varied: readonly number[]): Float64Array[] {
  const random = seededRandom(2);
  const corners = cornersOf(problem, TRIALS, varied);
  const inner = corners.map((corner) =>
    corner.map((value, k) => {
      const [low, high] = problem.parameters[k].range;
      return varied.includes(k) ? low + (high - low) * random() : value;
    }),
  );
  return [...corners, ...inner];
}

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}

/** One coordinate of Halton's sequence, with a random affine map on each digit (Matoušek's scrambling). */
function scrambledDigits(base: number, random: () => number): (index: number) => number {
  const maps = Array.from({ length: Math.ceil(40 / Math.log2(base)) }, () => [
    1 + Math.floor(random() * (base - 1)),
    Math.floor(random() * base),
  ]);
  return (index) => {
    let [rest, weight, sum] = [index, 1, 0];
    for (const [factor, shift] of maps) {
      weight /= base;
      sum += weight * ((factor * (rest % base) + shift) % base);
      rest = Math.floor(rest / base);
    }
    return sum;
  };
}

/** Space-filling points in the parameter box, in constant memory. A longer sample starts with the shorter one. */
export function* sampleParameters(problem: Problem, count: number, seed = 0): Generator<ParameterValues> {
  if (!(Number.isSafeInteger(count) && count >= 0))
    throw new InputError(`the number of samples must be a whole number from 0 up, not ${count}`);
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);
  const random = seededRandom(seed);
  const coordinates = primes(problem.parameters.length).map((base) => scrambledDigits(base, random));
  for (let index = 0; index < count; index++) {
    yield Object.fromEntries(
      problem.parameters.map(({ name, range: [low, high], scale }, k) => {
        const share = coordinates[k](index);
        return [name, scale === 'log' ? low * (high / low) ** share : low + share * (high - low)];
      }),
    );
  }
}
