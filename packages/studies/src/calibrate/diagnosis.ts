// Why a fit's numbers may not mean what they seem to.
import type { Parameter } from '@cggl/fem';
import { chisquare } from 'jstat';
import { dot, minus, valueAt } from '../box.ts';
import { brief } from '../study.ts';
import type { Covariance } from './covariance.ts';
import type { Fitted } from './marquardt.ts';
import type { Readings } from './readings.ts';

/** A standard error of this share of a range says little that the range did not. */
const VAGUE = 0.25;
/** Correlations past the first confound two parameters; past the second, only if either is also uncertain. */
const CORRELATED = [0.9999, 0.99];
const UNCERTAIN = 0.05;
/** A misfit that noise would give less often than this is put down to the model. */
const UNLIKELY = 1e-3;

export interface Evidence extends Readings {
  readonly fit: Fitted;
  /** Where the other starts ended. */
  readonly rivals: readonly Fitted[];
  readonly covariance: Covariance;
  /** The standard deviation of the weighted readings: 1 where it was given, and NaN where nothing tells it. */
  readonly noise: number;
}

function* ambiguities({ fitted, covariance, noise }: Evidence): Generator<string> {
  const { idle, confounded, correlations, errors } = covariance;
  const names = (list: readonly number[]): string =>
    new Intl.ListFormat('en-GB').format(list.map((k) => fitted[k].name));
  const remedy = 'hold one of them, or add readings of another kind or under another condition';
  if (idle.length > 0)
    yield `the readings do not depend on ${names(idle)}, so the data cannot tell any value from another`;
  if (confounded.length > 0)
    yield `the data cannot tell ${names(confounded)} apart, since other values fit equally well; ${remedy}`;
  const told = new Set([...idle, ...confounded]);
  for (const [i, row] of correlations.entries())
    for (const [j, correlation] of row.entries()) {
      const limit = CORRELATED[Number(noise * Math.max(errors[i], errors[j]) > UNCERTAIN)];
      if (j <= i || !(Math.abs(correlation) > limit)) continue;
      told.add(i).add(j);
      yield `the data can hardly tell ${names([i, j])} apart, as their correlation is ${brief(correlation, 6)}; ${remedy}`;
    }
  const vague = [...errors.keys()].filter((k) => !told.has(k) && noise * errors[k] > VAGUE);
  if (vague.length > 0)
    yield `the data say little about ${names(vague)}: a standard error is over a quarter of the range`;
}

/** Another valley that fits as well: far from the best by the best's own covariance, yet hardly worse. */
function secondFit({ fit, rivals, fitted, noise }: Evidence): string | undefined {
  const variance = Math.max(noise || 0, 1e-4) ** 2;
  const rival = rivals.find(({ at, squares }) => {
    const offset = minus(at, fit.at);
    const foreseen = fit.residuals.reduce(
      (sum, _, k) =>
        sum +
        dot(
          fit.slopes.map((column) => column[k]),
          offset,
        ) **
          2,
      0,
    );
    return squares - fit.squares < 4 * variance && foreseen > 100 * variance;
  });
  const text = (parameter: Parameter, k: number): string =>
    `${parameter.name}=${brief(valueAt(parameter, rival?.at[k] ?? 0), 4)}`;
  return (
    rival &&
    `the data cannot tell this fit from another, at ${fitted.map(text).join(',')}; narrow the ranges to the one that is meant`
  );
}

export function* diagnose(evidence: Evidence): Generator<string> {
  const { fit, fitted, hasSd, covariance, readings } = evidence;
  yield* ambiguities(evidence);
  const second = covariance.rank === fitted.length && secondFit(evidence);
  if (second) yield second;
  for (const [k, { name, range }] of fitted.entries()) {
    const end = fit.at[k];
    if (end === 0 || end === 1)
      yield `the fit ends on the ${end ? 'upper' : 'lower'} bound of ${name}, ${range[end]}, where its standard error does not hold; widen the range, or check the model`;
  }
  const freedom = readings.length - covariance.rank;
  if (freedom === 0 && !hasSd)
    yield 'there are no more readings than parameters, so nothing shows their noise and there are no standard errors; add readings, or NAME_sd columns';
  if (freedom > 0 && hasSd && 1 - chisquare.cdf(fit.squares, freedom) < UNLIKELY)
    yield `the residuals are ${brief(Math.sqrt(fit.squares / freedom), 2)} times what the readings' standard deviations allow, so the model does not explain the data and the standard errors are too small`;
  if (!fit.settled) yield 'the fit ran out of steps before it settled';
}
