import { colorAt, type Slice, type View } from '@cggl/plot';
import { AXIS_NAMES, fitView, makeTicks } from '@cggl/plot/internal';
import { ESTIMATE_COLOR } from '../colors.ts';
import type { Picture, Scene, Step, Summary } from '../protocol.ts';
import type { Channel } from './channel.ts';
import { byId, setText, setTicks } from './dom.ts';
import { countText } from './format.ts';
import { type Quantity, quantitiesOf, type State } from './state.ts';

/** A domain thinner than this many pixels is stretched. Its axes stay true. */
const THINNEST = 56;
/** A domain this many times as wide as it is high gets the page's whole width. */
const WIDE = 2.2;

interface Wish {
  readonly state: State;
  readonly step: Step;
  readonly draft: boolean;
}

function viewOf({ bounds }: Summary, slice: Slice | undefined, width: number, height: number): View {
  const corners = Float64Array.from([0, 1].flatMap((end) => bounds.map((range) => range[end])));
  const view = fitView(corners, bounds.length, { width: Math.max(1, width), height, slice });
  return { ...view, width: Math.max(THINNEST, view.width), height: Math.max(THINNEST, view.height) };
}

function contextOf(id: string, { width, height }: ImageData | ImageBitmap): CanvasRenderingContext2D {
  const canvas = byId<HTMLCanvasElement>(id);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

function caption({ overlays }: Scene, { check, levels }: Step, picture: Picture): string {
  const notes: string[] = [];
  if (overlays.includes('estimate') && !picture.estimateRange)
    notes.push(check ? 'This step has no error left to locate.' : 'No estimate yet.');
  if (picture.sampledCells !== undefined)
    notes.push(
      levels.includes(0)
        ? `${countText(picture.sampledCells, 'sampled cell')}.`
        : 'No patch is global, so no cell is sampled.',
    );
  if (notes.length === 0 && !check) notes.push('Unchecked, from the reduced model alone.');
  if (notes.length === 0 && overlays.includes('patches'))
    notes.push(
      levels.some((level) => level > 0)
        ? 'Numbers are the levels of local patches.'
        : 'Every patch is global.',
    );
  return notes.join(' ');
}

/** The field with its axes, colour bars and overlays. A worker paints one picture at a time, always the latest. */
export class FieldView {
  readonly #summary: Summary;
  readonly #quantities: Quantity[];
  readonly #painter: Channel;
  #wish?: Wish;
  #painting = false;
  /** The widths of the picture's room and of the colour bars. */
  #room = 0;
  #barLength = 0;
  #frame = '';

  constructor(summary: Summary, painter: Channel) {
    this.#summary = summary;
    this.#quantities = quantitiesOf(summary);
    this.#painter = painter;
    const [wide, tall] = summary.bounds.map(([low, high]) => high - low);
    document.body.classList.toggle('wide', summary.bounds.length === 2 && wide > WIDE * tall);
    const shades = Array.from({ length: 17 }, (_, shade) => colorAt('sequential', shade / 16));
    byId('field-colors').style.backgroundImage = `linear-gradient(90deg, ${shades})`;
    byId('estimate-colors').style.backgroundImage = `linear-gradient(90deg, #0000, rgb(${ESTIMATE_COLOR}))`;
    new ResizeObserver(() => this.#measure()).observe(byId('room'));
    this.#measure();
  }

  show(state: State, step: Step | undefined, draft: boolean): void {
    const last = this.#wish;
    if (last?.state === state && last.step === step && last.draft === draft) return;
    this.#wish = step && { state, step, draft };
    if (step) void this.#paint();
    else byId('picture').classList.add('stale');
  }

  #measure(): void {
    const room = byId('room').clientWidth;
    if (room === this.#room) return;
    this.#room = room;
    this.#barLength = byId('field-colors').clientWidth;
    this.#wish &&= { ...this.#wish };
    void this.#paint();
  }

  #sceneOf({ state, step, draft }: Wish): Scene {
    const { field, component } = this.#quantities[state.quantity];
    const height = Math.max(260, Math.min(760, innerHeight - 290));
    return {
      values: step.values,
      levels: step.levels,
      field,
      component,
      view: viewOf(this.#summary, state.slice, Math.min(this.#room, 2000), height),
      pixelRatio: Math.min(devicePixelRatio, 3),
      draft,
      overlays: state.overlays.filter((overlay) => overlay !== 'sampled' || this.#summary.hasQuadrature),
      cellEstimates: state.overlays.includes('estimate') ? step.check?.cells[state.output] : undefined,
    };
  }

  async #paint(): Promise<void> {
    if (this.#painting) return;
    this.#painting = true;
    byId('picture').ariaBusy = 'true';
    for (let wish: Wish | undefined; this.#wish && this.#wish !== wish; ) {
      wish = this.#wish;
      const scene = this.#sceneOf(wish);
      const picture = await this.#painter.call('paint', scene).catch((error: Error) => error);
      const failed = picture instanceof Error;
      byId('picture').classList.toggle('stale', failed || !this.#wish);
      if (failed) setText(byId('caption'), `The field cannot be drawn: ${picture.message}`);
      else this.#draw(wish, scene, picture);
    }
    byId('picture').ariaBusy = 'false';
    this.#painting = false;
  }

  #drawFrame({ width, height, axes, bounds }: View): void {
    const frame = String([width, height, axes]);
    if (frame === this.#frame) return;
    this.#frame = frame;
    Object.assign(byId('picture').style, { width: `${width}px`, height: `${height}px` });
    setTicks(byId('field-x'), makeTicks(bounds[axes[0]], width));
    setTicks(byId('field-y'), makeTicks(bounds[axes[1]], height, { vertical: true }));
    setText(byId('field-x-name'), AXIS_NAMES[axes[0]]);
    setText(byId('field-y-name'), AXIS_NAMES[axes[1]]);
  }

  #draw({ state, step }: Wish, scene: Scene, picture: Picture): void {
    const { field, overlay, range, estimateRange } = picture;
    this.#drawFrame(scene.view);
    contextOf('field-canvas', field).putImageData(field, 0, 0);
    if (overlay) {
      const context = contextOf('overlay-canvas', overlay);
      context.clearRect(0, 0, overlay.width, overlay.height);
      context.drawImage(overlay, 0, 0);
      overlay.close();
    }
    const { label } = this.#quantities[state.quantity];
    setText(byId('field-name'), label);
    byId('picture').setAttribute(
      'aria-label',
      `${label}, from ${range.map((end) => end.toPrecision(3)).join(' to ')}`,
    );
    setTicks(byId('field-ticks'), makeTicks(range, this.#barLength));
    byId('field').classList.toggle('muted', estimateRange !== undefined);
    byId('estimate-bar').hidden = !scene.overlays.includes('estimate');
    setTicks(
      byId('estimate-ticks'),
      estimateRange ? makeTicks(estimateRange, this.#barLength, { log: true }) : [],
    );
    setText(byId('caption'), caption(scene, step, picture));
  }
}
