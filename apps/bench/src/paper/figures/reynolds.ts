import { chartPanel, figure, legendPanel, type Panel, type Series } from '@cggl/plot';
import type { Row } from '../../files.ts';
import { type Figure, short } from '../figure.ts';
import { PLOTTED } from '../plotted.ts';
import { results } from '../studies/index.ts';
import type { StepPoint } from '../studies/step.ts';
import { atStep } from '../trace.ts';
import { logRange, MEASURES, type Origin, STYLES, type Style } from './curves.ts';

const { Re, reference, rom, oneStep, twoSteps } = PLOTTED.step;
const STAGES = [
  { name: 'reduced model', outputs: rom, style: { color: 1, dash: 'dashed' } },
  { name: 'one step', outputs: oneStep, style: { color: 2, dash: 'dotted' } },
  { name: 'two steps', outputs: twoSteps, style: { color: 5 } },
] as const;
const RE_AXIS = { label: 'Re', log: true };
const VIEWS = [
  { x: RE_AXIS, y: { label: 'J', range: [-4, 90] } },
  { x: { label: 'Re', range: [30, 132] }, y: { label: 'J', range: [-0.4, 3.6] } },
] as const;
const PAPER_POINTS: Style = { label: 'the paper’s full solve', color: 6, kind: 'points' };

/** Fifty markers would hide the curves. */
const line = (origin: Origin): Style => ({ ...STYLES[origin], marker: undefined });

export const outputCurves: Figure = {
  title: 'The output against the Reynolds number',
  async draw() {
    const sweep = await results.stepSweep();
    const curves = [
      {
        name: 'full solve',
        style: { color: 6 },
        paper: reference,
        ours: sweep.map((point) => point.reference),
        exact: undefined,
      },
      ...STAGES.map(({ name, outputs, style }, step) => ({
        name,
        style,
        paper: outputs,
        ours: sweep.map(({ ours }) => atStep(ours.output, step)),
        exact: sweep.map(({ exact }) => atStep(exact.output, step)),
      })),
    ];
    const panels: Panel[] = [];
    for (const { x, y } of VIEWS) {
      for (const [origin, title] of [
        ['ours', STYLES.ours.label],
        ['paper', STYLES.paper.label],
      ] as const) {
        const series: Series[] = curves.map((curve) => ({ ...curve.style, x: Re, y: curve[origin] }));
        if (origin === 'ours') series.unshift({ ...PAPER_POINTS, x: Re, y: reference });
        panels.push(await chartPanel({ title, series, x, y, legend: 'none', width: 380, height: 240 }));
      }
    }
    const styles = curves.map(({ name, style }) => ({ ...style, label: name }));
    return {
      svg: figure(panels, { columns: 2, keys: [await legendPanel([...styles, PAPER_POINTS], 860)] }),
      caption:
        'The integral of the pressure at 50 Reynolds numbers, from two joint modes trained at Re = 1 and 130: ours on the left and the paper’s on the right. The lower row enlarges the high Reynolds numbers.',
      data: curves.flatMap(({ name, paper, ours, exact }) =>
        Re.map((value, k) => ({
          curve: name,
          Re: value,
          paper: paper[k],
          ours: ours[k],
          exactQuadrature: exact?.[k],
        })),
      ),
      comparisons: curves.flatMap(({ name, paper, ours, exact }) =>
        Re.map((value, k) => ({
          quantity: `J, ${name}, Re = ${short(value, 4)}`,
          paper: paper[k],
          ours: ours[k],
          exact: exact?.[k],
        })),
      ),
    };
  },
};

const SHOWN = ['solutionError', 'outputError'] as const;

/** The curves of one chart. The paper's output errors follow from the outputs that it plots. */
function errorCurves(
  sweep: readonly StepPoint[],
  measure: (typeof SHOWN)[number],
  step: number,
): { origin: Origin; y: number[] }[] {
  const paper = STAGES[step].outputs.map((value, k) => Math.abs(value / reference[k] - 1));
  const variants = step === 0 ? (['ours', 'exact', 'auto'] as const) : (['ours', 'exact'] as const);
  return [
    ...(measure === 'outputError' ? [{ origin: 'paper' as const, y: paper }] : []),
    ...variants.map((origin) => ({ origin, y: sweep.map((point) => atStep(point[origin][measure], step)) })),
  ];
}

export const stepErrors: Figure = {
  title: 'Errors against the Reynolds number',
  async draw() {
    const sweep = await results.stepSweep();
    const panels: Panel[] = [];
    const data: Row[] = [];
    for (const measure of SHOWN) {
      const charts = STAGES.map((_, step) => errorCurves(sweep, measure, step));
      const range = logRange(charts.flat().flatMap(({ y }) => y));
      for (const [step, curves] of charts.entries()) {
        const series = curves.map(({ origin, y }) => ({ ...line(origin), x: Re, y }));
        const y = { label: MEASURES[measure], log: true, range };
        panels.push(
          await chartPanel({ title: STAGES[step].name, series, x: RE_AXIS, y, legend: 'none', width: 250 }),
        );
        for (const { origin, y } of curves)
          data.push(
            ...y.map((error, k) => ({ measure, curve: STYLES[origin].label, step, Re: Re[k], error })),
          );
      }
    }
    const adapted = sweep.filter(({ auto }) => auto.output.length > 1).length;
    const largest = Math.max(...sweep.map(({ auto }) => atStep(auto.outputError, Infinity)));
    const key = await legendPanel((['paper', 'ours', 'exact', 'auto'] as const).map(line), 860);
    return {
      svg: figure(panels, { columns: 3, keys: [key] }),
      caption:
        'Relative errors of the solution, in L² over velocity and pressure, and of the output, which peaks where J passes through zero. The paper’s output errors are computed from the values of J that it plots; we have no values for its solution errors. ' +
        `The default strategy has modes per field and supremizers, from the same two snapshots. This mesh has no coarser level, so its first step is the full solve, and only its reduced model is drawn. It takes that step at ${adapted} of the ${sweep.length} points; asked for 1 %, its largest output error is ${short(100 * largest, 2)} %.`,
      data,
    };
  },
};
