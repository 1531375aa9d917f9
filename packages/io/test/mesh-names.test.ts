import { train } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { describeMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { readCase, readModel, writeModel } from '../src/index.ts';

const FILES = {
  'parts/bar.inp': '*INCLUDE, INPUT=nodes.inp\n*ELEMENT, TYPE=CPS4\n1, 1, 2, 5, 4\n2, 2, 3, 6, 5\n',
  'sets.inp':
    '*INCLUDE, INPUT=parts/bar.inp\n*ELSET, ELSET=BAR\n1, 2\n*SURFACE, NAME=BAR\n2, S2\n*NSET, NSET=HOT\n1, 4',
  'parts/nodes.inp': '*NODE\n1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 0, 1\n5, 1, 1\n6, 2, 1\n',
};

/** Two slabs in series, which pass the heat 1 / (1 + 1 / k). */
function slabs(source: string, hot = 'x < 1e-9') {
  const text = `mesh:
  ${source}
  boundaries: { hot: ${hot}, cold: x > length - 1e-9 }
  regions: { rest: x < 1, coat: x > 1 }
parameters: { k: [1, 5] }
fields: { T: { degree: 1 } }
define: { length: 2, c: { regions: { rest: 1, coat: k } } }
equations: { T: { flux: -c * grad(T) } }
boundary: { hot: { T: { value: 1 } }, cold: { T: { value: 0 } } }
outputs: { q: { integrate: "-c * dot(grad(T), n)", over: cold } }`;
  return readCase(Buffer.from(text), { file: 'case.yaml', readFile: (path) => Buffer.from(FILES[path]) });
}

const BOX = 'box: { from: [0, 0, 0], to: [2, 1, 1], cells: [4, 2, 2], shape: tetrahedron }';

test.each(['file: parts/bar.inp', BOX])('parts are named by coordinates on %s', (source) => {
  expect(solve(slabs(source), { k: 3 }).outputs.q).toBeCloseTo(0.75, 12);
});

test('a model keeps them', async () => {
  const problem = slabs('file: parts/bar.inp');
  const { mesh } = readModel(writeModel(await train(problem, { samples: 2 }))).problem;
  expect(mesh).toEqual(problem.mesh);
  expect(describeMesh(mesh)).toMatchObject({
    boundaries: { hot: 1, cold: 1 },
    regions: { rest: 1, coat: 1 },
  });
});

test.each([
  ['x == 1', /case.yaml:3:22: no side on the outside .* from \(0, 0, 0\) to \(2, 1, 1\)/],
  ['x < k', /cannot depend on the parameter "k"/],
  ['T > 0', /cannot depend on the field "T"/],
  ['x - 2', /must be true or false/],
  ['x < w', /case.yaml:3:26: unknown symbol "w"/],
])('the condition %s is refused', (condition, pattern) => {
  expect(() => slabs(BOX, condition)).toThrow(pattern);
});

/** T = x on a bar whose cells, and whose end at x = 2, are both named BAR. */
function bar(outputs: string) {
  const text = `mesh: { file: sets.inp }
parameters: { k: [1, 5] }
fields: { T: { degree: 1 } }
equations: { T: { flux: -k * grad(T) } }
boundary: { hot: { T: { value: 0 } }, bar: { T: { value: 2 } } }
outputs: { ${outputs} }`;
  return readCase(Buffer.from(text), { file: 'case.yaml', readFile: (path) => Buffer.from(FILES[path]) });
}

test('a shared name, in any letter case, is told apart by a prefix or by the normal', async () => {
  const problem = bar(
    'a: { integrate: T^2, over: region bar }, b: { integrate: T^2, over: boundary bar }, c: { integrate: "dot(grad(T), n)", over: bar }',
  );
  const stored = readModel(writeModel(await train(problem, { samples: 1 }))).problem;
  for (const each of [problem, stored])
    expect(solve(each, { k: 2 }).outputs).toEqual({
      a: expect.closeTo(8 / 3, 12),
      b: expect.closeTo(4, 12),
      c: expect.closeTo(1, 12),
    });
  expect(() => bar('a: { integrate: T, over: bar }')).toThrow('write "region bar" or "boundary bar"');
  expect(() => bar('a: { integrate: T, over: region hot }')).toThrow('unknown region "hot"');
});
