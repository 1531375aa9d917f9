import { colorAt } from '@cggl/plot';
import { makeTicks } from '@cggl/plot/internal';
import { ESTIMATE_COLOR, UNIFORM_GREY } from '../colors.ts';
import { isQuick, type Keys, type Step, type Subject, type Summary } from '../protocol.ts';
import type { Channel } from './channel.ts';
import { type ColorRange, colorRangeOf } from './color-range.ts';
import { byId, setText, setTicks } from './dom.ts';
import { FlatView } from './flat.ts';
import { countText, valueText } from './format.ts';
import { SolidView } from './solid/view.ts';
import type { Result } from './solver.ts';
import { type Change, type Quantity, quantitiesOf, type State } from './state.ts';

/** A domain this many times as wide as it is high gets the page's whole width. */
const WIDE = 2.2;

interface Wish {
  readonly state: State;
  readonly step: Step;
  readonly colors: ColorRange;
  readonly draft: boolean;
}

function caption({ state, step: { check, levels } }: Wish, { overlays }: Subject, keys: Keys): string {
  if (keys.isEmpty)
    return state.view === 'flat'
      ? 'This slice misses the body.'
      : 'This cut leaves nothing of the body. Move the plane, or keep the other side.';
  const notes: string[] = [];
  if (overlays.includes('estimate') && !keys.estimateRange)
    notes.push(
      isQuick(check)
        ? 'This check needs no mesh, so it has no estimate by cell; the other strategies show one.'
        : check
          ? 'This step has no estimate by cell.'
          : 'No estimate yet.',
    );
  if (keys.sampledCells !== undefined)
    notes.push(
      levels.includes(0)
        ? `${countText(keys.sampledCells, 'sampled cell')}.`
        : 'No patch is global, so no cell is sampled.',
    );
  if (notes.length === 0 && !check) notes.push('Unchecked, from the reduced model alone.');
  if (notes.length === 0 && overlays.includes('patches')) {
    const local =
      state.view === 'flat'
        ? 'Numbers are the levels of local patches.'
        : 'Bright borders are those of local patches.';
    notes.push(levels.some((level) => level > 0) ? local : 'Every patch is global.');
  }
  return notes.join(' ');
}

const SHADES = Array.from({ length: 17 }, (_, shade) => colorAt('sequential', shade / 16));
const GREY = `rgb(${UNIFORM_GREY} ${UNIFORM_GREY} ${UNIFORM_GREY})`;

/** The parts of the state that a worker draws. The camera needs none, and a new query waits for its answer. */
const DRAWN = ['quantity', 'overlays', 'output', 'view', 'slice', 'flipped', 'deform'] as const;

function suffices(last: Wish, next: Wish): boolean {
  const sharpens = next.state.view === 'flat' && last.draft && !next.draft;
  return !sharpens && last.step === next.step && DRAWN.every((key) => last.state[key] === next.state[key]);
}

/** The field with its colour bars and overlays. A worker makes one picture at a time, always the latest. */
export class FieldView {
  readonly #summary: Summary;
  readonly #quantities: Quantity[];
  readonly #flat: FlatView;
  readonly #solid?: SolidView;
  #wish?: Wish;
  #painting = false;
  /** Kept while only the time changes. */
  #colors?: ColorRange & { readonly of: Step; readonly quantity: number };
  #pointer?: PointerEvent;
  #label = '';
  /** The widths of the picture's room and of the colour bars. */
  #room = 0;
  #barLength = 0;

  constructor(summary: Summary, painter: Channel, change: Change) {
    this.#summary = summary;
    this.#quantities = quantitiesOf(summary);
    this.#flat = new FlatView(summary, painter);
    this.#solid = summary.bounds.length === 3 ? SolidView.open(summary, painter, change) : undefined;
    const [wide, tall] = summary.bounds.map(([low, high]) => high - low);
    document.body.classList.toggle('wide', summary.bounds.length === 2 && wide > WIDE * tall);
    byId('estimate-colors').style.backgroundImage = `linear-gradient(90deg, #0000, rgb(${ESTIMATE_COLOR}))`;
    for (const type of ['pointermove', 'pointerdown', 'pointerleave'] as const)
      byId('room').addEventListener(type, (event) => {
        // A finger leaves as soon as it is lifted, and its reading should stay.
        if (type === 'pointerleave' && event.pointerType === 'touch') return;
        this.#pointer =
          type === 'pointerleave' || (type === 'pointermove' && event.buttons > 0) ? undefined : event;
        this.#showReading();
      });
    new ResizeObserver(() => this.#measure()).observe(byId('room'));
    this.#measure();
  }

  /** False in 2D, and in a browser without WebGL. */
  get showsSolids(): boolean {
    return this.#solid !== undefined;
  }

  /** `step` is the result's own, at the time on show. */
  show(state: State, { step: whole, failure }: Result, step: Step | undefined, draft: boolean): void {
    const [last, wish] = [
      this.#wish,
      whole && step && { state, step, colors: this.#colorsOf(whole, state.quantity), draft },
    ];
    byId('picture').hidden = state.view !== 'flat';
    byId('solid').hidden = state.view === 'flat';
    this.#solid?.look(state, draft);
    if (last && wish && suffices(last, wish)) return;
    this.#wish = wish;
    if (wish) void this.#paint();
    else this.#showNothing(failure);
  }

  #showNothing(failure?: string): void {
    byId('room').classList.add('stale');
    for (const id of ['extremes', 'reading']) setText(byId(id), '');
    setText(
      byId('caption'),
      failure === undefined ? 'Finding an answer…' : 'The solve failed, so there is no field to show.',
    );
  }

  #colorsOf(step: Step, quantity: number): ColorRange {
    if (this.#colors?.of !== step || this.#colors.quantity !== quantity)
      this.#colors = { ...colorRangeOf(this.#summary, step, this.#quantities[quantity]), of: step, quantity };
    return this.#colors;
  }

  #showReading(): void {
    const [pointer, wish] = [this.#pointer, this.#wish];
    const view = wish?.state.view === 'flat' ? this.#flat : this.#solid;
    const reading = pointer && wish && view?.readingAt(pointer);
    const value = wish?.colors.isUniform ? wish.colors.range[0] : reading?.value;
    setText(
      byId('reading'),
      reading && value !== undefined ? `${this.#label} = ${valueText(value, 5)} ${reading.place}` : '',
    );
  }

  #measure(): void {
    const room = byId('room').clientWidth;
    if (room === this.#room) return;
    this.#room = room;
    // Ticks are spaced for a figure's font, which is narrower than some systems' own.
    this.#barLength = 0.8 * byId('field-colors').clientWidth;
    this.#wish &&= { ...this.#wish };
    if (this.#wish) void this.#paint();
  }

  #subjectOf({ state, step, colors }: Wish): Subject {
    const { field, component } = this.#quantities[state.quantity];
    const samples = this.#summary.hasQuadrature && state.view === 'flat';
    return {
      parameters: step.parameters,
      values: step.values,
      levels: step.levels,
      field,
      component,
      range: colors.isUniform ? undefined : colors.range,
      overlays: state.overlays.filter((overlay) => overlay !== 'sampled' || samples),
      cellEstimates: state.overlays.includes('estimate') ? step.check?.cells?.[state.output] : undefined,
    };
  }

  async #paint(): Promise<void> {
    if (this.#painting) return;
    this.#painting = true;
    byId('room').ariaBusy = 'true';
    for (let wish: Wish | undefined; this.#wish && this.#wish !== wish;) {
      wish = this.#wish;
      const { state, draft } = wish;
      const subject = this.#subjectOf(wish);
      const drawing =
        this.#solid && state.view !== 'flat'
          ? this.#solid.draw(subject, state)
          : this.#flat.draw(subject, state, this.#room, draft);
      const keys = await drawing.catch((error: Error) => error);
      const failed = keys instanceof Error;
      byId('room').classList.toggle('stale', failed || !this.#wish);
      if (failed) setText(byId('caption'), `The field cannot be drawn: ${keys.message}`);
      else if (this.#wish) this.#showKeys(wish, subject, keys);
    }
    byId('room').ariaBusy = 'false';
    this.#painting = false;
  }

  #showKeys(wish: Wish, subject: Subject, keys: Keys): void {
    const { extremes, estimateRange } = keys;
    const { range, isUniform } = wish.colors;
    const { label } = this.#quantities[wish.state.quantity];
    setText(byId('field-name'), label);
    const [least, greatest] = extremes.map((end) => valueText(end, 5));
    const span = isUniform
      ? `${label} is ${Number(range[0].toPrecision(6))} everywhere, to rounding`
      : `least ${least}, greatest ${greatest}`;
    setText(byId('extremes'), span);
    for (const id of ['picture', 'solid-canvas']) byId(id).ariaLabel = isUniform ? span : `${label}: ${span}`;
    byId('field-colors').style.background = isUniform ? GREY : `linear-gradient(90deg, ${SHADES})`;
    setTicks(byId('field-ticks'), isUniform ? [] : makeTicks(range, this.#barLength));
    this.#label = label;
    this.#showReading();
    byId('field').classList.toggle('muted', estimateRange !== undefined);
    byId('estimate-bar').hidden = !subject.overlays.includes('estimate');
    setTicks(
      byId('estimate-ticks'),
      estimateRange ? makeTicks(estimateRange, this.#barLength, { log: true }) : [],
    );
    setText(byId('caption'), caption(wish, subject, keys));
  }
}
