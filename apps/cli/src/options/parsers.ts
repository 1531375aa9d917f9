import { InvalidArgumentError } from 'commander';

type Parser = (text: string) => number;

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** A parser of decimal numbers that pass `test`. Unlike `Number`, it takes no blank, hex or Infinity. */
export function numberWhere(expected: string, test: (value: number) => boolean): Parser {
  return (text) => {
    const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
    if (Number.isFinite(value) && test(value)) return value;
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

export function wholeNumber(least: number, most = 2 ** 31 - 1): Parser {
  return (text) => {
    const bound = Number(text) > most ? `of at most ${most}` : `from ${least}`;
    const fits = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
    return numberWhere(`a whole number ${bound}`, fits)(text);
  };
}

export const positive: Parser = numberWhere('a number above 0, such as 1e-3', (value) => value > 0);
export const nonNegative: Parser = numberWhere('a number from 0, such as 1e-3', (value) => value >= 0);
export const seed: Parser = wholeNumber(0, 2 ** 32 - 1);

/** For a flag that takes names with commas between them, and may be repeated. */
export function names(text: string, before: readonly string[] = []): string[] {
  return [...new Set([...before, ...text.split(',').map((name) => name.trim())])];
}
