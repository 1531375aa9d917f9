import { colorAt } from '@cggl/plot';
import { makeTicks } from '@cggl/plot/internal';
import { ESTIMATE_COLOR } from '../colors.ts';
import type { Keys, Step, Subject, Summary } from '../protocol.ts';
import type { Channel } from './channel.ts';
import { byId, setText, setTicks } from './dom.ts';
import { FlatView } from './flat.ts';
import { countText } from './format.ts';
import { SolidView } from './solid/view.ts';
import { type Change, type Quantity, quantitiesOf, type State } from './state.ts';

/** A domain this many times as wide as it is high gets the page's whole width. */
const WIDE = 2.2;

interface Wish {
  readonly state: State;
  readonly step: Step;
  readonly draft: boolean;
}

function caption({ state, step: { check, levels } }: Wish, { overlays }: Subject, keys: Keys): string {
  const notes: string[] = [];
  if (overlays.includes('estimate') && !keys.estimateRange)
    notes.push(
      check?.proved
        ? 'A proved bound has no share by cell; the other strategies show one.'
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
    const shades = Array.from({ length: 17 }, (_, shade) => colorAt('sequential', shade / 16));
    byId('field-colors').style.backgroundImage = `linear-gradient(90deg, ${shades})`;
    byId('estimate-colors').style.backgroundImage = `linear-gradient(90deg, #0000, rgb(${ESTIMATE_COLOR}))`;
    setText(byId('caption'), 'Finding the first answer…');
    new ResizeObserver(() => this.#measure()).observe(byId('room'));
    this.#measure();
  }

  /** False in 2D, and in a browser without WebGL. */
  get showsSolids(): boolean {
    return this.#solid !== undefined;
  }

  show(state: State, step: Step | undefined, draft: boolean): void {
    const [last, wish] = [this.#wish, step && { state, step, draft }];
    byId('picture').hidden = state.view !== 'flat';
    byId('solid').hidden = state.view === 'flat';
    this.#solid?.look(state, draft);
    if (last && wish && suffices(last, wish)) return;
    this.#wish = wish;
    if (wish) void this.#paint();
    else byId('room').classList.add('stale');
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

  #subjectOf({ state, step }: Wish): Subject {
    const { field, component } = this.#quantities[state.quantity];
    const samples = this.#summary.hasQuadrature && state.view === 'flat';
    return {
      parameters: step.parameters,
      values: step.values,
      levels: step.levels,
      field,
      component,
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
      else this.#showKeys(wish, subject, keys);
    }
    byId('room').ariaBusy = 'false';
    this.#painting = false;
  }

  #showKeys(wish: Wish, subject: Subject, keys: Keys): void {
    const { range, estimateRange } = keys;
    const { label } = this.#quantities[wish.state.quantity];
    setText(byId('field-name'), label);
    for (const id of ['picture', 'solid-canvas'])
      byId(id).ariaLabel = `${label}, from ${range.map((end) => end.toPrecision(3)).join(' to ')}`;
    setTicks(byId('field-ticks'), makeTicks(range, this.#barLength));
    byId('field').classList.toggle('muted', estimateRange !== undefined);
    byId('estimate-bar').hidden = !subject.overlays.includes('estimate');
    setTicks(
      byId('estimate-ticks'),
      estimateRange ? makeTicks(estimateRange, this.#barLength, { log: true }) : [],
    );
    setText(byId('caption'), caption(wish, subject, keys));
  }
}
