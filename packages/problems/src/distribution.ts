import type { Parameter } from '@cggl/fem';
import type { ParameterDefinition } from './definition.ts';
import { type Path, refuse } from './paths.ts';

type Written = NonNullable<Extract<ParameterDefinition, { range: unknown }>['distribution']>;

/** A range that starts this many standard deviations from the centre holds under 1e-9 of the distribution. */
const FARTHEST = 6;

/** A parameter's distribution, which must leave something inside its range. */
export function distributionOf(
  { normal, lognormal }: Written,
  range: readonly number[],
  path: Path,
): NonNullable<Parameter['distribution']> {
  const numbers = normal ?? lognormal;
  if (!numbers || (normal && lognormal))
    refuse(path, 'give one of "normal: [mean, sd]" and "lognormal: [median, sd of the log]"');
  const [centre, sd] = numbers;
  const place = [...path, normal ? 'normal' : 'lognormal'];
  if (sd <= 0)
    refuse([...place, 1], 'the standard deviation must be above 0; a constant belongs under define');
  if (lognormal && centre <= 0)
    refuse([...place, 0], 'the median of a lognormal distribution must be above 0');
  const [low, high] = range.map((end) => (normal ? end - centre : Math.log(Math.max(end, 0) / centre)) / sd);
  if (low > FARTHEST || high < -FARTHEST)
    refuse(place, `this distribution lies outside the range [${range.join(', ')}]; move one of them`);
  return normal ? { normal: [centre, sd] } : { lognormal: [centre, sd] };
}
