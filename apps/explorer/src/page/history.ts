import { fractionOf, makeTicks } from '@cggl/plot/internal';
import { byId, setText, setTicks, svg } from './dom.ts';
import { type Result, solvedInFull } from './solver.ts';
import type { State } from './state.ts';

/** The shares of the height kept for zero, which a log scale cannot show, and of the width kept at each side. */
const FLOOR = 0.14;
const MARGIN = 0.06;
/** The chart's least height, in pixels. */
const HEIGHT = 170;
const MOST_DECADES = 12;

const percent = (share: number): string => `${100 * share}%`;

/** Whole decades about the positive sizes. */
function decadesAbout(sizes: readonly number[]): [number, number] {
  const exponents = sizes.filter((size) => size > 1e-290 && size < 1e290).map(Math.log10);
  const high = exponents.length > 0 ? Math.ceil(Math.max(...exponents) + 0.1) : 0;
  const low = Math.floor(Math.min(high - 2, ...exponents.map((exponent) => exponent - 0.1)));
  return [10 ** Math.max(low, high - MOST_DECADES), 10 ** high];
}

function showStepControl({ step, steps, status }: Result): void {
  const index = step ? Math.max(0, steps.indexOf(step)) : 0;
  const slider = byId<HTMLInputElement>('step');
  slider.max = String(Math.max(0, steps.length - 1));
  slider.value = String(index);
  slider.disabled = steps.length < 2 || status === 'adapting';
  slider.style.setProperty('--at', percent(index / Math.max(1, steps.length - 1)));
  setText(byId('step-number'), String(index));
}

/** One output's error bar, estimate and true error against the step, on a log scale. */
export function showHistory({ output, tol, atol }: State, result: Result): void {
  const { steps } = result;
  const truth = solvedInFull(result)?.outputs[output];
  const sizes = {
    'error-bar': steps.map(({ check }) => check?.errorBars[output] ?? 0),
    estimate: steps.map(({ check }) => Math.abs(check?.estimates[output] ?? 0)),
    'true-error': truth === undefined ? [] : steps.map(({ outputs }) => Math.abs(outputs[output] - truth)),
  };
  const allowed = Math.max(tol * Math.abs(steps.at(-1)?.outputs[output] ?? 0), atol);
  // A true error of rounding size would squeeze everything else.
  const measurable = sizes['true-error'].filter((size) => size > 1e-10 * Math.abs(truth ?? 0));
  const range = decadesAbout([allowed, ...sizes['error-bar'], ...sizes.estimate, ...measurable]);
  const floor = Object.values(sizes).some((list) => list.some((size) => size < range[0])) ? FLOOR : 0;
  const height = (size: number): number =>
    size < range[0] ? 0 : floor + (1 - floor) * (size < range[1] ? fractionOf(size, range, true) : 1);
  const across = (step: number): number => MARGIN + ((1 - 2 * MARGIN) * step) / Math.max(1, steps.length - 1);
  const x = (step: number): string => percent(across(step));
  const y = (size: number): string => percent(1 - height(size));
  const rule = (kind: string, level: string): SVGElement =>
    svg('line', { class: kind, x1: 0, x2: '100%', y1: level, y2: level });

  const ticks = makeTicks(range, HEIGHT, { log: true, vertical: true })
    .filter(({ label }) => label && steps.length > 0)
    .map((tick) => ({ ...tick, fraction: floor + (1 - floor) * tick.fraction }));
  const bars = sizes['error-bar'];
  const shown = result.step ? steps.indexOf(result.step) : -1;
  const radius = Math.max(2, Math.min(4, 60 / steps.length));
  byId('history-plot').replaceChildren(
    ...ticks.map(({ fraction }) => rule('grid', percent(1 - fraction))),
    ...(shown < 0 ? [] : [svg('line', { class: 'cursor', x1: x(shown), x2: x(shown), y1: 0, y2: '100%' })]),
    ...(steps.length > 0 ? [rule('tolerance', y(allowed))] : []),
    ...bars
      .slice(1)
      .map((bar, step) =>
        svg('line', { class: 'error-bar', x1: x(step), y1: y(bars[step]), x2: x(step + 1), y2: y(bar) }),
      ),
    ...Object.entries(sizes).flatMap(([kind, list]) =>
      list.map((size, step) =>
        svg('circle', {
          class: kind,
          cx: x(step),
          cy: y(size),
          r: kind === 'true-error' ? radius / 2 + 0.3 : radius,
        }),
      ),
    ),
  );
  setTicks(byId('history-y'), floor ? [{ fraction: 0, label: '0' }, ...ticks] : ticks);
  const stride = Math.ceil(steps.length / 7);
  setTicks(
    byId('history-x'),
    steps.map((_, step) => ({
      fraction: across(step),
      label: step % stride === 0 ? String(step) : undefined,
    })),
  );
  byId('history-empty').hidden = steps.length > 0 || result.status === 'failed';
  showStepControl(result);
}
