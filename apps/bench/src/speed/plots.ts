import { chartPanel, figure, type Panel, type Series } from '@cggl/plot';
import { type CaseFigures, caseFigures, queryFigures } from './figures.ts';
import type { CaseResult, ScalingResult } from './measure.ts';

const WAYS: readonly [label: string, seconds: (figures: CaseFigures) => number][] = [
  ['DOLFINx', ({ peer }) => peer.seconds],
  ['our full solve', ({ full }) => full.fromRestSeconds],
  ['ordering or factor kept', ({ full }) => full.keptSeconds],
  ['plain adaptive', ({ plain }) => plain.meanSeconds],
  ['CG-GL', ({ checked }) => checked.meanSeconds],
  ['classic reduced, unchecked', ({ unchecked }) => unchecked.meanSeconds],
];
const [CGGL, UNCHECKED] = [4, 5];

const measured = ({ y }: Series): boolean => Array.from(y).some(Number.isFinite);

/** The mean time of an answer by each way. */
export async function rivalsPlot(results: readonly CaseResult[]): Promise<string> {
  const figures = results.map(caseFigures);
  const series = WAYS.map(
    ([label, seconds], color): Series => ({
      label,
      color,
      kind: 'bars',
      x: [...figures.keys()],
      y: figures.map(seconds),
    }),
  );
  return figure([
    await chartPanel({
      title: 'Mean time of an answer',
      series: series.filter(measured),
      x: { categories: figures.map(({ name }) => name) },
      y: { label: 'seconds', log: true },
      width: Math.max(360, 130 * figures.length),
      height: 260,
    }),
  ]);
}

/** Total time against the number of queries. CG-GL has paid for its training where its curve falls below a rival's. */
export async function breakEvenPlot(results: readonly CaseResult[]): Promise<string> {
  const x = Array.from({ length: 41 }, (_, k) => 10 ** (k / 10));
  const panels = results.map((result) => {
    const figures = caseFigures(result);
    const series = WAYS.slice(0, UNCHECKED).map(([label, seconds], color): Series => {
      const start = color === CGGL ? result.training.seconds : 0;
      return {
        label,
        color,
        x,
        y: x.map((n) => start + n * seconds(figures)),
        dash: start ? 'solid' : 'dashed',
      };
    });
    return chartPanel({
      title: result.name,
      series: series.filter(measured),
      x: { label: 'queries', log: true },
      y: { label: 'seconds, training included', log: true },
    });
  });
  return figure(await Promise.all(panels));
}

export async function scalingPlot(results: readonly ScalingResult[]): Promise<string> {
  const x = results.map(({ training }) => training.unknowns);
  const panel = (title: string, label: string, training: number[], query: number[]): Promise<Panel> =>
    chartPanel({
      title,
      series: [
        { label: 'training', x, y: training, marker: 'square' },
        { label: 'query', x, y: query, marker: 'circle' },
        { label: 'linear growth', x, y: x.map((n) => (query[0] * n) / x[0]), dash: 'dotted', color: 'gray' },
      ],
      x: { label: 'unknowns', log: true },
      y: { label, log: true },
    });
  return figure([
    await panel(
      'Time',
      'seconds',
      results.map(({ training }) => training.seconds),
      results.map(({ checked }) => queryFigures(checked).meanSeconds),
    ),
    await panel(
      'Peak memory',
      'MB',
      results.map(({ training }) => training.peakBytes / 1e6),
      results.map(({ checked }) => checked.peakBytes / 1e6),
    ),
  ]);
}
