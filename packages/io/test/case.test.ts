import { readdirSync, readFileSync } from 'node:fs';
import { InputError, seededRandom } from '@cggl/core';
import { boxMesh } from '@cggl/mesh';
import { builtinCases } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { readCase } from '../src/case/read.ts';
import { writeCase } from '../src/case/write.ts';

const examples = new URL('../../../examples/', import.meta.url);
const readFile = (path) => readFileSync(new URL(path, examples));
const read = (text, options) => readCase(Buffer.from(text), { file: 'c.yaml', readFile, ...options });

const head = `mesh:
  box: { from: [0, 0], to: [1, 1], cells: [2, 2] }
fields:
  u: { degree: 1 }
equations:
  u: { flux: -grad(u) }
`;

describe('reading', () => {
  test.each(readdirSync(examples).filter((file) => file.endsWith('.yaml')))('examples/%s', (file) => {
    const { definition, outputs } = read(readFile(file));
    expect(outputs.length).toBeGreaterThan(0);
    expect(read(JSON.stringify(definition, null, '\t')).definition).toEqual(definition);
    expect(read(writeCase(definition)).definition).toEqual(definition);
  });

  test.each(['poisson', 'step', 'composite', 'plate'])('the built-in %s is its example', (name) => {
    const [example, builtin] = [readFile(`${name}.yaml`), writeCase(builtinCases.get(name))].map((text) =>
      read(text),
    );
    const { mesh, ...equations } = example.definition;
    expect(builtin.definition).toMatchObject(equations);
    expect([builtin.mesh, builtin.refine, builtin.patches]).toEqual([
      example.mesh,
      mesh.refine ?? 1,
      example.patches,
    ]);
  });

  test.each([...builtinCases])('the built-in %s prints as a case file', (_, definition) => {
    expect(read(writeCase(definition)).definition).toEqual(definition);
  });

  test('the case in the manual is valid', () => {
    const [, text] = /```yaml\n([^`]*)/.exec(readFile('../docs/case-file.md').toString());
    expect(read(text).outputs.map(({ name }) => name)).toEqual(['cooling', 'centre']);
  });

  test('encodings and line ends do not matter', () => {
    const { definition } = read(head);
    const windows = `\ufeff${head.replaceAll('\n', '\r\n')}`;
    for (const text of [windows, Buffer.from(windows, 'utf16le'), head.replaceAll('\n', '\r')])
      expect(read(text).definition).toEqual(definition);
  });

  test.each(['', '%YAML 1.1\n---\n'])('numbers and names are read as written after %j', (directive) => {
    const rest =
      'name: 1.10\nparameters:\n  n: &r [1e-3, 2.1e11]\n  y: *r\n  null: [010, 20]\ndefine:\n  on: n * y\noutputs:\n';
    expect(read(directive + head + rest).definition).toMatchObject({
      name: '1.10',
      parameters: { n: [0.001, 2.1e11], y: [0.001, 2.1e11], null: [10, 20] },
      define: { on: 'n * y' },
    });
  });

  test('boundaries keep the order of the file, numbers too', () => {
    const box = boxMesh({ from: [0, 0], to: [1, 1], cells: [2, 2] });
    const mesh = {
      ...box,
      boundaries: new Map([...box.boundaries.values()].map((facets, i) => [`${i + 1}`, facets])),
    };
    const text = `${head}boundary:\n  all: { u: { value: 0 } }\n  3: { u: { value: 1 } }\n  1: { u: { value: x } }\n`;
    const { definition } = read(text, { mesh });
    expect(read(writeCase(definition), { mesh }).boundary.map(({ on }) => on)).toEqual(['all', '3', '1']);
    expect(() => read(text.replace('value: x', 'value: q'), { mesh })).toThrow(
      'c.yaml:10:20: unknown symbol',
    );
  });

  test('overrides land in the definition, and their faults are not blamed on the file', () => {
    expect(read(head, { refine: 3, patches: 2 })).toMatchObject({
      refine: 3,
      definition: { mesh: { refine: 3, patches: 2 } },
    });
    expect(() => read(head, { patches: 9 })).toThrow('c.yaml, with patches 9: cannot make');
  });
});

describe('mistakes', () => {
  test.each([
    ['define:\n  f: 2 * uu', '8:10: unknown symbol "uu"; did you mean "u"?'],
    ['define:\n  f: "2 * q"', '8:11: unknown symbol'],
    ['define:\n  f: 2 * x\n    + 3 * q', '9:11: unknown symbol'],
    ['define:\n  f: >- # x\n    2 * x\n    + q', '10:7: unknown symbol'],
    ['define:\n  f: [1, 2 * q]', '8:14: unknown symbol'],
    ['define:\n  f: 2 * (x', '8:12: expected an operator or ")"'],
    ['define:\n  f:', '8:5: expected an expression'],
    ['define:\n  f: .inf', '8:6: expected an expression'],
    ['outptus: {}', '7:1: unknown key "outptus"; did you mean "outputs"?'],
    ['boundary:\n  lft: { u: { value: 0 } }', '8:3: unknown boundary "lft"; did you mean "left"?'],
    ['outputs:\n  J: { value: u, at: [2, 2] }', '8:22: the point (2, 2) is outside'],
    ['define:\n  f: 1\n  f: 2', '9:3: the key "f" appears twice'],
    ['define:\n\tf: 1', '8:1: indent with spaces'],
    ['define:\n  __proto__: 1', '8:3: "__proto__" cannot be a name'],
    ['boundary:\n  left: { u: { value: 0,5 } }', '8:25: "5" has no value; write decimals with a point'],
    ['boundary:\n  left: { u: { value:0 } }', '8:16: put a space after the colon'],
    ['define:\n  f: *g', '8:6: the alias *g has no anchor'],
    ['define: &d\n  f: *d', '8:6: the alias *d has no anchor'],
    ['---\nname: b', '7:1: a case file holds one document'],
  ])('%j', (rest, message) => expect(() => read(`${head}${rest}\n`)).toThrow(`c.yaml:${message}`));

  test.each([
    'define:\n  f: x < 1 ? 1 : 2',
    'define: { f: x < 1 ? 1 : 2 }',
    'define:\n  f: [x < 1 ? 1 : 2, 0]',
    'define:\n  f: [x, y] * 2',
    'define:\n  f: [x, y]/2',
    'define:\n  f: [max(x, y), 0]',
    'define:\n  f: !x',
    'define:\n  f: ! x',
    'define:\n  f: !(x < 1) * 2',
    'define: { f: - x }',
    'define:\n  f: - x * y',
    'outputs:\n  J: { integrate: dot(grad(u), grad(u)) }',
    'outputs:\n  J: { integrate: grad(u)[0] }',
    'outputs:\n  J: { integrate: dot([1, 0], grad(u)) }',
  ])('%j is told to quote', (rest) =>
    expect(() => read(`${head}${rest}\n`)).toThrow(/^c\.yaml:\d+:\d+: .*quotes/),
  );

  test('other files are refused', () => {
    expect(() => read(`a: b: ${'?'.repeat(500_000)}`)).toThrow('not valid YAML');
    expect(() => read('')).toThrow('c.yaml:1:1: not a case file');
    expect(() => read(readFile('plate.msh'))).toThrow('not a case file');
    expect(() => read(head.replace(/box.*/, 'file: none.msh'))).toThrow('c.yaml:2:9: cannot read "none.msh"');
  });

  test('limits are named', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `  a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
    expect(() => read(`${head}define:\n  a0: &a0 1\n${levels.join('\n')}`)).toThrow('caseValues');
    expect(() => read(`${head}define:\n  a: &a 1\n  b: [${'*a, '.repeat(101)}]`)).toThrow('yamlAliases');
    expect(() => read(`a: [${'1,'.repeat(400_000)}]`)).toThrow('caseTokens');
    expect(() => read('#'.repeat(2 ** 20 + 1))).toThrow('caseFileBytes');
    for (const open of ['[', '- ', '? ', 'a: ']) expect(() => read(open.repeat(50_000))).toThrow('nested');
  });

  test('a mutated file is read or gets a placed error', () => {
    const random = seededRandom(11);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const seed = `${head}parameters:\n  a: &r [1, 2]\n  b: *r\ndefine:\n  f: "a * dot([x, y], n)"\nboundary:\n  all: { u: { flux: f } }\n  left: { u: { value: 0 } }\noutputs:\n  J: { value: u^2, at: [0.5, 0.5] }\n`;
    const pieces = [
      ...'{}[]:,-?&*!|>\'"#%@\n\t 09.ux',
      '',
      '',
      'null',
      '1e99',
      '- ',
      ': ',
      '!!binary ',
      '---\n',
    ];
    let accepted = 0;
    for (let run = 0; run < 1500; run++) {
      let text = seed;
      for (let edits = pick([1, 1, 2, 3]); edits > 0; edits--) {
        const at = Math.floor(random() * text.length);
        text = text.slice(0, at) + pick(pieces) + text.slice(at + pick([0, 1, 1, 6, 20]));
      }
      try {
        accepted += read(text).fields.length;
      } catch (error) {
        expect(error, text).toBeInstanceOf(InputError);
        expect(error.message, text).toMatch(/^c\.yaml:\d+:\d+: [^\n]+$/);
      }
    }
    expect(accepted).toBeGreaterThan(10);
  });
});
