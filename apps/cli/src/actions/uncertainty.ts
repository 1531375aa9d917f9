import { type Uncertainty, uncertainty } from '@cggl/studies';
import type { UncertaintyFlags } from '../commands/studies.ts';
import { EXIT } from '../exit.ts';
import { counted, formatError, formatNumber, formatTable } from '../format.ts';
import { runStudy } from '../studies/run.ts';
import { withError } from '../studies/text.ts';

const SHOWN_QUANTILES = ['0.05', '0.5', '0.95'];

/** A chance in per cent, to three digits. The ends of an interval are rounded outwards. */
function percent(chance: number, round: (value: number) => number = Math.round): string {
  const nearest = Math.min(chance, 1 - chance);
  const unit = nearest > 0 ? 10 ** (Math.floor(Math.log10(nearest)) - 2) : 1;
  return `${formatNumber(100 * unit * round(chance / unit), 12)} %`;
}

function summary({ outputs, chances, askedAgain }: Uncertainty): string[] {
  const all = Object.entries(outputs);
  const lines = formatTable([
    ['output', 'mean', 'sd', '5 %', 'median', '95 %', "model's error"],
    ...all.map(([name, { mean, sd, quantiles, samplingErrors: errors, errorBar }]) => [
      name,
      withError(mean, errors.mean),
      withError(sd, errors.sd),
      ...SHOWN_QUANTILES.map((share) => withError(quantiles[share], errors.quantiles[share])),
      formatError(errorBar),
    ]),
  ]);
  const index = (value: number, error: number): string =>
    `${value.toFixed(3).replace('-0.000', '0.000')} ± ${error.toFixed(3)}`;
  const indices = all.flatMap(([name, { sobol = {} }]) =>
    Object.entries(sobol).map(([parameter, { first, total, firstError, totalError }], k) => [
      k === 0 ? name : '',
      parameter,
      index(first, firstError),
      index(total, totalError),
    ]),
  );
  if (indices.length > 0)
    lines.push('', ...formatTable([['variance of', 'due to', 'first order', 'total'], ...indices], 2));
  lines.push('Each ± is one standard error of the sampling.');
  if (chances.length > 0) lines.push('');
  for (const { condition, value, low, high, open } of chances) {
    const undecided = open > 0 ? `, with ${counted(open, 'row')} undecided` : '';
    lines.push(
      `The chance of ${condition} is ${percent(value)}: from ${percent(low, Math.floor)} to ${percent(high, Math.ceil)} at 95 % confidence${undecided}.`,
    );
  }
  if (askedAgain > 0)
    lines.push(`${counted(askedAgain, 'row')} near a limit had to be asked again more tightly.`);
  return lines;
}

export function run(name: string, flags: UncertaintyFlags): Promise<void> {
  const { samples, sobol, chance: chances } = flags;
  return runStudy(name, flags, {
    compute: (subject, options) => uncertainty(subject, { ...options, samples, sobol, chances }),
    summary,
    figure: async (result) => (await import('../studies/figures.ts')).uncertaintyFigure(result),
    status: ({ queries }) =>
      queries.failed > 0 ? EXIT.solveFailed : queries.short > 0 ? EXIT.shortOfTolerance : EXIT.done,
  });
}
