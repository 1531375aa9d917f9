import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { InvalidArgumentError } from 'commander';

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least}.`);
  };
}

/** The cases that `--case` names, in their usual order; all of them if it names none. */
export function chosenCases(known: readonly string[], typed: readonly string[] = known): string[] {
  const unknown = typed.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(unknownName('case', unknown, known));
  return known.filter((name) => typed.includes(name));
}
