import { type ChartOptions, chartPanel, figure, legendPanel, type Panel, type Series } from '@cggl/plot';
import type { Row } from '../../files.ts';
import { type Comparison, type Figure, muLabel, short } from '../figure.ts';
import { results } from '../studies/index.ts';
import type { LocalityCost, LocalityRun } from '../studies/locality.ts';
import { byStep, compareSteps, STYLES, type Style } from './curves.ts';

type Run = LocalityRun & { readonly cost: LocalityCost };
type Columns = Record<string, readonly number[]>;

const estimateStyle = ({ color }: Style): Style => ({ color, kind: 'points', marker: 'plus' });
const WITHOUT_ESTIMATES: Style = { ...STYLES.ours, dash: 'dotted', hollow: true };
const ANSWERS: Style = { ...STYLES.auto, kind: 'points' };
const FULL_SOLVE = { value: 1, dash: 'solid' } as const;

const KEY: Style[] = [
  STYLES.paper,
  STYLES.ours,
  STYLES.auto,
  { ...estimateStyle(STYLES.paper), label: 'estimate, in its curve’s colour' },
  { ...WITHOUT_ESTIMATES, label: 'cggl, paper’s set-up, without the estimates' },
];

function errorChart({ paper, ours, auto }: Run): ChartOptions {
  const series = (['paper', 'ours', 'auto'] as const).flatMap((origin) => {
    const { outputError, estimate } = { paper, ours, auto }[origin];
    return [byStep(outputError, STYLES[origin]), byStep(estimate, estimateStyle(STYLES[origin]))];
  });
  return { title: muLabel(paper.mu), series, x: { label: 'step' }, y: { label: 'output error', log: true } };
}

function costChart({ paper, cost }: Run): ChartOptions {
  return {
    series: [
      byStep(paper.cost, STYLES.paper),
      byStep(cost.ours.total, STYLES.ours),
      byStep(cost.ours.withoutEstimates, WITHOUT_ESTIMATES),
      byStep(cost.auto[0].total, STYLES.auto),
    ],
    references: [{ axis: 'y', ...FULL_SOLVE }],
    x: { label: 'step' },
    y: { label: 'cumulative cost, in full solves', log: true },
  };
}

function tradeChart({ paper, ours, cost }: Run): ChartOptions {
  const last = (values: readonly number[]): number => values[values.length - 1];
  const answers = cost.auto.map(({ trace }) => last(trace.outputError));
  const series: Series[] = [
    { ...STYLES.paper, x: paper.cost, y: paper.outputError },
    { ...STYLES.ours, x: cost.ours.total, y: ours.outputError },
    { ...WITHOUT_ESTIMATES, x: cost.ours.withoutEstimates, y: ours.outputError },
    { ...ANSWERS, x: cost.auto.map(({ total }) => last(total)), y: answers },
  ];
  return {
    series,
    references: [{ axis: 'x', ...FULL_SOLVE }],
    x: { label: 'cumulative cost, in full solves', log: true },
    y: { label: 'output error', log: true },
  };
}

function table({ paper, ours, exact, cost }: Run): Row[] {
  const rows = (curve: string, columns: Columns): Row[] =>
    columns.outputError.map((_, step) => ({
      sigma: paper.mu[1],
      curve,
      step,
      ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[step]])),
    }));
  const errors = ({ outputError, estimate }: Pick<Run['ours'], 'outputError' | 'estimate'>): Columns => ({
    outputError,
    estimate,
  });
  return [
    ...rows(STYLES.paper.label, { ...errors(paper), cost: paper.cost }),
    ...rows(STYLES.ours.label, {
      ...errors(ours),
      cost: cost.ours.total,
      costWithoutEstimates: cost.ours.withoutEstimates,
    }),
    ...rows(STYLES.exact.label, errors(exact)),
    ...cost.auto.flatMap((auto) =>
      rows(`${STYLES.auto.label}, tol ${auto.tol}`, { ...errors(auto.trace), cost: auto.total }),
    ),
  ];
}

function compare({ paper, ours, exact, cost }: Run): Comparison[] {
  const name = `σ = ${paper.mu[1]}`;
  return [
    ...compareSteps(`${name}: output error`, paper.outputError, ours.outputError, exact.outputError),
    ...compareSteps(`${name}: estimate`, paper.estimate, ours.estimate, exact.estimate),
    ...compareSteps(`${name}: cost, ours with the estimates`, paper.cost, cost.ours.total),
    ...compareSteps(`${name}: cost, ours without the estimates`, paper.cost, cost.ours.withoutEstimates),
  ];
}

export const errorAndCost: Figure = {
  title: 'Error and cost for three widths of the source',
  async draw() {
    const costs = await results.localityCosts();
    const runs: Run[] = [];
    for (const [index, cost] of costs.entries())
      runs.push({ ...(await results.localityRuns[index]()), cost });
    const panels: Panel[] = [];
    for (const chart of [errorChart, costChart, tradeChart])
      for (const run of runs)
        panels.push(await chartPanel({ ...chart(run), legend: 'none', width: 250, height: 200 }));
    const seconds = costs.map(({ fullSeconds }) => short(fullSeconds, 2)).join(', ');
    return {
      svg: figure(panels, { columns: 3, keys: [await legendPanel(KEY, 900)] }),
      caption:
        'Top: the output’s relative error and its estimate. Middle: the time up to each step. Bottom: one against the other, with the default strategy’s answers at tolerances of 1e-2, 1e-4 and 1e-6; the rows above show it at 1e-2. ' +
        `The unit of cost, the grey line, is a full solve from rest, which keeps nothing from earlier solves (${seconds} s here). Each query follows step 0 of another on the same model, and so reuses factors that do not depend on the parameters. That is the whole matrix in this problem, and a repeated full solve would gain from it too. ` +
        'Times are medians of three. The estimates’ time covers the adjoint, its split by patch, and each step’s pass over the reference mesh, which also gives the output. The default strategy is shown with its estimates only, since its first step reuses the solve that the estimate made. The paper’s costs were measured with its own code and machine.',
      data: runs.flatMap(table),
      comparisons: runs.flatMap(compare),
    };
  },
};
