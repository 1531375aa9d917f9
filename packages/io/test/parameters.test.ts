import { describe, expect, it } from 'vitest';
import { parseParameters } from '../src/table/index.ts';
import { mutations, unlessRefused } from './mutate-bytes.ts';

const names = ['a', 'sigma'];

describe('parseParameters', () => {
  it.each([
    'a=1.5,sigma=-2',
    '\ufeff sigma = -2 ,\ta = 1.5, ',
    'a=1.5 sigma=−2',
    'a=1,5;sigma=-2,0;',
    'a=1,500; sigma=-2',
    'a=1.500;sigma=-2',
    'A=15e-1\nSigma=-2.',
  ])('reads %j', (text) => {
    expect(Object.entries(parseParameters(text, names))).toEqual(Object.entries({ a: 1.5, sigma: -2 }));
  });

  it.each([
    ['a=1', 'no value for parameter sigma'],
    ['', 'no value for parameters a, sigma'],
    ['a=1,sigm=2', 'did you mean "sigma"'],
    ['a=1,A=2,sigma=1', 'a is given twice'],
    ['a=,sigma=1', 'a has no value'],
    ['a=1,sigma=', 'sigma has no value'],
    ['a=1,2,sigma=1', 'not one number'],
    ['a=1 200 sigma=1', 'not one number'],
    ['a=1,sigma', 'not a number'],
    ['a=1,000 sigma=1', 'ambiguous'],
    ['a=pi,sigma=1', 'a is "pi", which is not a number'],
    ['a=Infinity,sigma=1', 'not a number'],
    ['a==1,sigma=1', 'not a number'],
    ['1,2', 'name=value'],
    ['__proto__=1', 'unknown parameter'],
  ])('refuses %j', (text, message) => {
    expect(() => parseParameters(text, names)).toThrow(message);
  });

  it('tells names apart by letter case only where it must', () => {
    expect(parseParameters('e=1,E=2', ['E', 'e'])).toEqual({ E: 2, e: 1 });
    expect(() => parseParameters('re=1', ['Re', 'RE'])).toThrow('could be Re or RE');
    expect(Object.entries(parseParameters('__proto__=1,5', ['__proto__']))).toEqual([['__proto__', 1.5]]);
    expect(parseParameters(' ', [])).toEqual({});
  });

  it('reads damaged text or refuses it with an InputError', () => {
    for (const bytes of mutations(Buffer.from('a = 1,5; sigma=-2e3'), [...'=,; .-e9a'], 2000)) {
      const values = unlessRefused(() => parseParameters(Buffer.from(bytes).toString(), names));
      if (!values) continue;
      expect(Number.isFinite(values.a + values.sigma)).toBe(true);
    }
  });
});
