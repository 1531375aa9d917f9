import type { Parameter, ParameterValues, Problem } from '@cggl/fem';
import { normal } from 'jstat';
import { unitPoints, valueAt } from './box.ts';
import { brief } from './study.ts';

/** A range that cuts off more than this share of a distribution changes its spread by some per cent. */
const NOTABLE_CUT = 0.005;

/** A distribution as a function of a standard normal number, with the shares that lie under each end of the range. */
function bellOf({ distribution, range }: Parameter): { at(z: number): number; ends: number[] } | undefined {
  if (!distribution) return undefined;
  const isNormal = 'normal' in distribution;
  const [centre, sd] = isNormal ? distribution.normal : distribution.lognormal;
  const zOf = (value: number): number =>
    (isNormal ? value - centre : Math.log(Math.max(value, 0) / centre)) / sd;
  return {
    at: (z) => (isNormal ? centre + sd * z : centre * Math.exp(sd * z)),
    ends: range.map((end) => normal.cdf(Math.max(-40, Math.min(zOf(end), 40)), 0, 1)),
  };
}

/** The value under which a given share of the parameter's distribution lies, once the range has cut it off. */
export function quantileOf(parameter: Parameter): (share: number) => number {
  const bell = bellOf(parameter);
  if (!bell) return (share) => valueAt(parameter, share);
  const [from, to] = bell.ends;
  const [low, high] = parameter.range;
  return (share) => {
    const below = Math.max(Number.MIN_VALUE, Math.min(from + share * (to - from), 1 - Number.EPSILON));
    return Math.max(low, Math.min(bell.at(normal.inv(below, 0, 1)), high));
  };
}

/** The share of a parameter's distribution that lies outside its range. */
export function cutOff(parameter: Parameter): number {
  const [from, to] = bellOf(parameter)?.ends ?? [0, 1];
  return from + (1 - to);
}

export function cutOffWarnings(parameters: readonly Parameter[]): string[] {
  return parameters
    .filter((parameter) => cutOff(parameter) > NOTABLE_CUT)
    .map(
      (parameter) =>
        `the range of ${parameter.name}, [${parameter.range.join(', ')}], cuts off ${brief(100 * cutOff(parameter), 2)} % of its distribution, which is never drawn; widen the range if those values can occur`,
    );
}

/** Space-filling points that follow the parameters' distributions. With none, they are those of `sampleParameters`. */
export function* drawParameters(
  { parameters }: Problem,
  count: number,
  seed = 0,
): Generator<ParameterValues> {
  const quantiles = parameters.map(quantileOf);
  for (const shares of unitPoints(parameters.length, count, seed))
    yield Object.fromEntries(parameters.map(({ name }, k) => [name, quantiles[k](shares[k])]));
}
