import { html } from './dom.ts';
import { inputText } from './format.ts';
import { type Scale, shareOf, valueAt } from './scale.ts';

export interface SliderOptions extends Scale {
  readonly name: string;
  /** The least value that may be typed. Any finite one by default. */
  readonly least?: number;
  /** Moves the slider in this many equal steps, to values of one digit. */
  readonly stops?: number;
}

/** How far a key moves a slider, in steps. */
const KEYS = new Map([
  ['ArrowLeft', -1],
  ['ArrowDown', -1],
  ['ArrowRight', 1],
  ['ArrowUp', 1],
  ['PageDown', -10],
  ['PageUp', 10],
]);

/** Passes on each valid number that is typed, and gives a function that shows a value from elsewhere. */
export function bindNumberBox(
  box: HTMLInputElement,
  onInput: (value: number) => void,
): (value: number) => void {
  let current = 0;
  box.oninput = () => {
    if (!box.validity.valid || !Number.isFinite(box.valueAsNumber)) return;
    current = box.valueAsNumber;
    onInput(current);
  };
  box.onblur = () => {
    box.value = inputText(current);
  };
  return (value) => {
    // What is being typed is left as it is, unless the value has changed under it.
    if (value !== current || document.activeElement !== box) box.value = inputText(value);
    current = value;
  };
}

/** A slider and a number box for one value. The box also takes values past the slider's ends. */
export class Slider {
  readonly element: HTMLElement;
  readonly #options: SliderOptions;
  readonly #track: HTMLInputElement;
  readonly #showNumber: (value: number) => void;

  constructor(options: SliderOptions, onInput: (value: number) => void) {
    const { name, range, scale, least, stops } = options;
    const [min, max] = scale === 'log' ? range.map(Math.log10) : range;
    const track = html('input', { type: 'range', min, max, step: 'any', 'aria-label': name });
    const box = html('input', { type: 'number', step: 'any', required: '' });
    if (least !== undefined) box.min = String(least);
    track.disabled = min === max;
    const share = (): number => (track.valueAsNumber - min) / (max - min);
    const move = (to: number): void =>
      onInput(
        stops
          ? Number(valueAt(Math.round(to * stops) / stops, options).toPrecision(1))
          : valueAt(to, options),
      );
    track.oninput = () => move(share());
    // Browsers disagree on how far a key moves a slider that has no step.
    track.onkeydown = (event) => {
      const steps = KEYS.get(event.key);
      if (!steps || event.altKey || event.metaKey) return;
      event.preventDefault();
      move(share() + steps / (stops ?? 100));
    };
    const [low, high] = range.map((end) => html('span', {}, inputText(Number(end.toPrecision(6)))));
    this.element = html(
      'div',
      { class: 'slider' },
      html('label', { class: 'row' }, html('span', {}, name), box),
      track,
      html('div', { class: 'ends', 'aria-hidden': 'true' }, low, scale === 'log' ? 'log' : '', high),
    );
    this.#options = options;
    this.#track = track;
    this.#showNumber = bindNumberBox(box, onInput);
  }

  show(value: number): void {
    const track = this.#track;
    const share = shareOf(value, this.#options);
    track.value = String((1 - share) * Number(track.min) + share * Number(track.max));
    track.setAttribute('aria-valuetext', inputText(value));
    track.style.setProperty('--at', `${100 * share}%`);
    this.#showNumber(value);
  }
}
