import { html, setText } from './dom.ts';
import { inputText } from './format.ts';
import { isUnfinished, readNumber } from './number-text.ts';

export interface NumberBoxOptions {
  readonly name: string;
  /** What stands beside the box, if not its name. */
  readonly label?: string;
  /** Whether the number is a share, which may be typed in per cent. */
  readonly isShare?: boolean;
  /** Why a number cannot be used, if it cannot. */
  readonly refuse?: (value: number) => string | undefined;
  /** The value that lies some steps up or down from another, for the keys. */
  readonly step: (value: number, steps: number) => number;
}

/** The steps that each key takes. */
export const STEP_KEYS = new Map([
  ['ArrowDown', -1],
  ['ArrowUp', 1],
  ['PageDown', -10],
  ['PageUp', 10],
]);

/** Typing has stopped after this long. */
const PAUSE_MS = 700;

let boxes = 0;

/**
 * The box in which every number of the page is typed. It is a text box, since a browser's own drops the keys that it
 * does not know, and so reads 1,5 as 15. Each number counts as soon as it is typed. While the text is no number, the
 * value is the one from before the typing began, and not whichever part of the text last made sense.
 */
export class NumberBox {
  readonly element: HTMLElement;
  readonly #input: HTMLInputElement;
  readonly #message: HTMLElement;
  readonly #options: NumberBoxOptions;
  readonly #onInput: (value: number) => void;
  #value = Number.NaN;
  #lastGood = Number.NaN;
  /** Whether the text is the user's own, and must be left alone. */
  #isTyped = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(options: NumberBoxOptions, onInput: (value: number) => void) {
    const { name, label = name } = options;
    const id = `refusal-${boxes++}`;
    const input = html('input', {
      type: 'text',
      class: 'number',
      role: 'spinbutton',
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      'aria-label': name,
      'aria-describedby': id,
    });
    this.#input = input;
    this.#message = html('p', { id, class: 'refusal', 'aria-live': 'polite' });
    this.#options = options;
    this.#onInput = onInput;
    this.element = html(
      'div',
      { class: 'number-box' },
      html('label', { class: 'row' }, html('span', {}, label), input),
      this.#message,
    );

    input.onbeforeinput = () => {
      if (input.selectionStart === 0 && input.selectionEnd === input.value.length)
        this.#lastGood = this.#value;
    };
    input.oninput = () => this.#read();
    input.onblur = () => this.#finish();
    input.onkeydown = (event) => this.#press(event);
  }

  /** Shows the state's value. Typing is not disturbed, unless something else has changed the value. */
  show(value: number): void {
    if (value === this.#value) return;
    this.#value = value;
    this.#write();
    this.#say();
  }

  #write(): void {
    this.#input.value = this.#input.ariaValueNow = inputText(this.#value);
    this.#lastGood = this.#value;
    this.#isTyped = false;
  }

  #say(refusal?: string): void {
    clearTimeout(this.#timer);
    setText(
      this.#message,
      refusal === undefined ? '' : `${refusal} The value is still ${inputText(this.#value)}.`,
    );
    this.#input.ariaInvalid = String(refusal !== undefined && this.#isTyped);
  }

  #use(value: number): void {
    if (value === this.#value) return;
    this.#value = value;
    this.#input.ariaValueNow = inputText(value);
    this.#onInput(value);
  }

  #reading(): number | string {
    const { isShare, refuse } = this.#options;
    const value = readNumber(this.#input.value, isShare);
    return typeof value === 'number' ? (refuse?.(value) ?? value) : value;
  }

  #read(): void {
    const reading = this.#reading();
    this.#isTyped = true;
    this.#use(typeof reading === 'number' ? reading : this.#lastGood);
    this.#say();
    if (typeof reading === 'number') return;
    // Nobody is told off halfway through 2e-3.
    if (isUnfinished(this.#input.value, this.#options.isShare))
      this.#timer = setTimeout(() => this.#say(reading), PAUSE_MS);
    else this.#say(reading);
  }

  /** Replaces the text by the value that is in use, which shows how it was understood. */
  #finish(): void {
    if (!this.#isTyped) return;
    const reading = this.#reading();
    this.#write();
    this.#say(typeof reading === 'number' ? undefined : reading);
  }

  #press(event: KeyboardEvent): void {
    const { step, refuse } = this.#options;
    if (event.key === 'Enter') this.#finish();
    const steps = STEP_KEYS.get(event.key);
    if ((!steps && event.key !== 'Escape') || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = steps ? step(this.#value, steps) : this.#lastGood;
    if (Number.isFinite(next) && refuse?.(next) === undefined) this.#use(next);
    this.#write();
    this.#say();
  }
}
