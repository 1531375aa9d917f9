import { html, setText } from './dom.ts';
import { inputText } from './format.ts';
import { NumberBox, type NumberBoxOptions, STEP_KEYS } from './number-box.ts';
import { type Scale, shareOf, sideOf, stepAlong, valueAt } from './scale.ts';

export interface SliderOptions extends Scale, Omit<NumberBoxOptions, 'step'> {
  /** By default a step is a hundredth of the scale. */
  readonly step?: NumberBoxOptions['step'];
  /** Where the slider comes to rest, when it is dragged to a value. */
  readonly snap?: (value: number) => number;
}

const KEYS = new Map([...STEP_KEYS, ['ArrowLeft', -1], ['ArrowRight', 1]]);

/** A slider and a number box for one value. The box also takes values past the slider's ends. */
export class Slider {
  readonly element: HTMLElement;
  readonly #options: SliderOptions;
  readonly #track: HTMLInputElement;
  readonly #remark = html('span');
  readonly #box: NumberBox;
  #value = 0;

  constructor(options: SliderOptions, onInput: (value: number) => void) {
    const { name, range, scale, snap = (value: number): number => value } = options;
    const { step = (value: number, steps: number): number => stepAlong(value, steps, options) } = options;
    const [min, max] = scale === 'log' ? range.map(Math.log10) : range;
    const track = html('input', { type: 'range', min, max, step: 'any', 'aria-label': name });
    const within = (value: number): number => Math.max(range[0], Math.min(value, range[1]));
    track.disabled = min === max;
    track.oninput = () => onInput(snap(valueAt((track.valueAsNumber - min) / (max - min), options)));
    // Browsers disagree on how far a key moves a slider that has no step.
    track.onkeydown = (event) => {
      const steps = KEYS.get(event.key);
      if (!steps || event.altKey || event.metaKey) return;
      event.preventDefault();
      onInput(within(step(within(this.#value), steps)));
    };
    const [low, high] = range.map((end) => html('span', {}, inputText(Number(end.toPrecision(6)))));
    this.#box = new NumberBox({ ...options, step }, onInput);
    this.#options = options;
    this.#track = track;
    this.element = html(
      'div',
      { class: 'slider' },
      this.#box.element,
      track,
      html('div', { class: 'ends', 'aria-hidden': 'true' }, low, this.#remark, high),
    );
  }

  show(value: number): void {
    const track = this.#track;
    const share = shareOf(value, this.#options);
    const side = sideOf(value, this.#options);
    const remark = ['← below the range', this.#options.scale === 'log' ? 'log' : '', 'above the range →'][
      side + 1
    ];
    track.value = String((1 - share) * Number(track.min) + share * Number(track.max));
    track.setAttribute('aria-valuetext', `${inputText(value)}${side === 0 ? '' : ', outside the range'}`);
    track.style.setProperty('--at', `${100 * share}%`);
    this.element.dataset.past = ['low', '', 'high'][side + 1];
    setText(this.#remark, remark);
    this.#value = value;
    this.#box.show(value);
  }
}
