import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { nameMatcher } from './names.ts';
import { emptyNotation, observeInto, quoted, readNumber } from './numbers.ts';

interface Pair {
  readonly name: string;
  value: string;
}

/** Cuts the text before each `name=`, so that a comma inside a number stays there. */
function splitPairs(text: string): { pairs: Pair[]; commas: boolean } {
  // Words alternate with the gaps between them, and each = is a word of its own.
  const parts = text.split(/([\s,;]+|=)/).filter((part) => part !== '');
  const isGap = (part: string | undefined): boolean => part !== undefined && /^[\s,;]/.test(part);
  const pairs: Pair[] = [];
  let commas = false;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const equals = parts[index + 1]?.trim() === '' ? index + 2 : index + 1;
    const last = pairs.at(-1);
    if (!isGap(part) && part !== '=' && parts[equals] === '=') {
      if (last && isGap(parts[index - 1])) {
        commas ||= parts[index - 1].includes(',');
        last.value = last.value.slice(0, -parts[index - 1].length);
      }
      pairs.push({ name: part, value: '' });
      index = equals;
    } else if (last) last.value += isGap(part) && index === parts.length - 1 ? '' : part;
    else if (!isGap(part))
      throw new InputError(`expected parameters as name=value, but found ${quoted(text)}`);
  }
  return { pairs, commas };
}

/**
 * Reads `a=1,sigma=0.5`, `a=1 sigma=0.5` or `a=1; sigma=0,5` into values of `names`, of which those `required` must be there.
 * Letter case matters only where it tells two names apart.
 */
export function parseParameters(
  text: string,
  names: readonly string[],
  required = names,
): Record<string, number> {
  const { pairs, commas } = splitPairs(text);
  const notation = emptyNotation(text.includes(';') ? ['.', ','] : ['.']);
  for (const { value } of pairs) observeInto(value.trim(), notation);
  const values = new Map<string, number>();
  for (const pair of pairs) {
    const [name, ...others] = nameMatcher(names)(pair.name);
    if (name === undefined) throw new InputError(unknownName('parameter', pair.name, names));
    if (others.length > 0)
      throw new InputError(`parameter ${quoted(pair.name)} could be ${[name, ...others].join(' or ')}`);
    if (values.has(name)) throw new InputError(`parameter ${name} is given twice`);
    const written = pair.value.trim();
    if (/[ \t\n;]/.test(written) || (commas && written.includes(',')))
      throw new InputError(
        `parameter ${name} is ${quoted(written)}, which is not one number; write a=1.5,b=2 or a=1,5;b=2`,
      );
    const value = readNumber(written, notation);
    if (typeof value === 'string') throw new InputError(`parameter ${name} ${value}`);
    values.set(name, value);
  }
  const missing = required.filter((name) => !values.has(name));
  if (missing.length > 0)
    throw new InputError(`no value for parameter${missing.length > 1 ? 's' : ''} ${missing.join(', ')}`);
  return Object.fromEntries([...values].sort(([a], [b]) => names.indexOf(a) - names.indexOf(b)));
}
