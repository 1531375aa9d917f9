import { fractionOf, makeTicks } from '@cggl/plot/internal';
import type { Step, Summary } from '../protocol.ts';
import { byId, setText, setTicks, svg } from './dom.ts';
import { valueText } from './format.ts';
import { Slider } from './slider.ts';
import type { Change, State } from './state.ts';

/** The chart's height in pixels, and the most points of its curve. */
const [HEIGHT, MOST_POINTS] = [90, 2000];

/** The time slider, and the chart of an output above it. */
export class TimeView {
  readonly #summary: Summary;
  readonly #slider?: Slider;
  /** The same step and frame give the same object, so that nothing is drawn twice. */
  #last?: { step: Step; time: number; shown: Step };

  constructor(summary: Summary, change: Change) {
    const { end } = summary;
    this.#summary = summary;
    if (end === undefined) return;
    this.#slider = new Slider({ name: 'Time', range: [0, end], least: 0 }, (t) =>
      change({ t: t < end ? t : undefined }, true),
    );
    byId('time').append(this.#slider.element);
    byId('time').hidden = false;
    byId('time-chart').hidden = summary.outputs.length === 0;
  }

  /** `step` with the state that is nearest to the time `t`. */
  at({ t }: State, step: Step | undefined): Step | undefined {
    const { end = 0 } = this.#summary;
    if (!step?.frames) return step;
    const nearest = step.frames.reduce(
      (best, frame) => (Math.abs(frame.time - (t ?? end)) < Math.abs(best.time - (t ?? end)) ? frame : best),
      { time: end, values: step.values as Float64Array | Float32Array },
    );
    if (this.#last?.step !== step || this.#last.time !== nearest.time)
      this.#last = {
        step,
        time: nearest.time,
        shown: { ...step, frames: undefined, values: new Float64Array(nearest.values) },
      };
    return this.#last.shown;
  }

  show(state: State, step: Step | undefined): void {
    const { end, outputs } = this.#summary;
    if (end === undefined) return;
    this.#slider?.show(state.t ?? end);
    const series = step?.history?.[state.output];
    const time = (this.at(state, step) && this.#last?.time) ?? end;
    const now = series
      ? `, where ${outputs[state.output]} is ${valueText(series[Math.round(((series.length - 1) * time) / end)])}`
      : '';
    setText(byId('time-note'), step ? `The field at t = ${Number(time.toPrecision(6))}${now}.` : '');
    drawSeries(series ?? new Float64Array(0), time / end);
  }
}

function drawSeries(series: Float64Array, cursor: number): void {
  const finite = series.filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) => finite.reduce((a, b) => pick(a, b), finite[0] ?? 0));
  const margin = 0.05 * (high - low) || 0.5 * Math.abs(low) || 1;
  const range = [low - margin, high + margin] as const;
  const stride = Math.ceil(series.length / MOST_POINTS);
  const points = Array.from(series).flatMap((value, step) =>
    step % stride === 0 && Number.isFinite(value)
      ? [`${step / (series.length - 1)},${1 - fractionOf(value, range, false)}`]
      : [],
  );
  byId('time-plot').replaceChildren(
    svg('line', { class: 'cursor', x1: cursor, x2: cursor, y1: 0, y2: 1 }),
    svg('polyline', { points: points.join(' ') }),
  );
  setTicks(byId('time-y'), finite.length > 0 ? makeTicks(range, HEIGHT, { vertical: true }) : []);
}
