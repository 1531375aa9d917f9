import { InputError } from '@cggl/core';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const DOLLAR = 36;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST_WORD = 100;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The numbers of a section, as text or as binary. */
export interface NumberSource {
  int(): number;
  /** A count or a tag that format 4 writes as `size_t`. */
  size(): number;
  float(): number;
  /** Moves to the next record and returns its offset. */
  beginRecord(): number;
  /** Checks that the record begun at `offset` has no more in it. */
  endRecord(offset: number): void;
}

/** Text from a file, made safe to show in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** The first few of some items, for a message. */
export function listOf(items: readonly string[], show = quote): string {
  return items.slice(0, 8).map(show).join(', ') + (items.length > 8 ? ', …' : '');
}

/** A position in a file, which reads lines and numbers in text, and names places in messages. */
export class Scanner implements NumberSource {
  readonly bytes: Uint8Array;
  readonly file: string;
  offset = 0;
  section = '';
  binary = false;

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = bytes;
    this.file = file;
  }

  /** `file:line`, or the byte offset in a binary file. */
  place(offset: number): string {
    if (this.binary) return `${this.file}, byte ${offset}`;
    const { bytes } = this;
    let line = 1;
    for (let at = Math.min(offset, bytes.length - 1) - 1; at >= 0; at--) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    return `${this.file}:${line}`;
  }

  fail(problem: string, offset = this.offset): never {
    throw new InputError(`${this.place(offset)}: ${problem}`);
  }

  failCutOff(): never {
    this.fail(`the file is cut off inside ${this.section}`, this.bytes.length);
  }

  /** Refuses a count of records that the rest of the file is too short to hold. */
  checkCount(count: number, what: string): number {
    const left = this.bytes.length - this.offset;
    if (count < 0) this.fail(`the number of ${what} cannot be ${count}`);
    if (2 * count > left)
      this.fail(`${count} ${what} cannot fit in the ${left} bytes left; the file is cut off or damaged`);
    return count;
  }

  beginRecord(): number {
    const { bytes } = this;
    let at = this.offset;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.offset = at;
    return at;
  }

  endRecord(offset: number): void {
    const { bytes } = this;
    for (let at = this.offset; at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; at++) {
      if (bytes[at] > SPACE)
        this.fail(`this line of ${this.section} has too few or too many numbers`, offset);
    }
  }

  /** The rest of the line; moves past its end. */
  line(): Uint8Array {
    const { bytes, offset } = this;
    let end = offset;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    this.offset = Math.min(
      bytes.length,
      end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1),
    );
    return bytes.subarray(offset, end);
  }

  /** The next run of characters that are not white space. */
  word(): string {
    const start = this.beginRecord();
    let word = '';
    while (this.bytes[this.offset] > SPACE && this.offset - start < LONGEST_WORD) {
      word += String.fromCharCode(this.bytes[this.offset++]);
    }
    return word;
  }

  /** Whether the next word starts as a number does. */
  atNumber(): boolean {
    const byte = this.bytes[this.beginRecord()];
    return (byte >= ZERO && byte <= ZERO + 9) || byte === MINUS || byte === PLUS || byte === POINT;
  }

  /** Moves past the next word that starts with `$` and returns the rest of it, or `undefined` at the end. */
  nextMarker(): string | undefined {
    for (;;) {
      const at = this.bytes.indexOf(DOLLAR, this.offset);
      if (at < 0) return undefined;
      this.offset = at + 1;
      if (at === 0 || this.bytes[at - 1] <= SPACE) return this.bytes[at + 1] > SPACE ? this.word() : '';
    }
  }

  private failExpecting(what: string): never {
    const start = this.offset;
    const word = this.word();
    if (this.beginRecord() === this.bytes.length && !word.startsWith('$')) this.failCutOff();
    this.fail(`expected ${what} in ${this.section}, but found ${quote(word)}`, start);
  }

  int(): number {
    const { bytes } = this;
    let at = this.beginRecord();
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const first = at;
    let value = 0;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
      value = value * 10 + digit;
    if (at === first || !(bytes[at] <= SPACE) || value > Number.MAX_SAFE_INTEGER)
      this.failExpecting('a whole number');
    this.offset = at;
    return negative ? -value : value;
  }

  size(): number {
    return this.int();
  }

  float(): number {
    const { bytes } = this;
    const start = this.beginRecord();
    let at = bytes[start] === MINUS ? start + 1 : start;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
        digits++;
      } else if (bytes[at] === POINT && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    // The quotient of two exact doubles is correctly rounded; anything else takes the slow road.
    if (
      digits > 0 &&
      digits < POWERS_OF_TEN.length &&
      mantissa <= Number.MAX_SAFE_INTEGER &&
      bytes[at] <= SPACE
    ) {
      this.offset = at;
      const value = wholeDigits < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - wholeDigits];
      return bytes[start] === MINUS ? -value : value;
    }
    const word = this.word();
    if (DECIMAL.test(word) && bytes[this.offset] <= SPACE) return Number(word);
    this.offset = start;
    this.failExpecting('a number');
  }
}
