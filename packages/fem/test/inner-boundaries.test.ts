import { readFileSync } from 'node:fs';
import { predict, train } from '@cggl/adapt';
import { readModel, writeModel } from '@cggl/io';
import { boxMesh } from '@cggl/mesh';
import { describe, expect, test } from 'vitest';
import { solve } from '../src/index.ts';
import { mapped, renumbered, withFacets, withRegions } from './restated.ts';
import { onMesh, outputsOn, unitBox } from './support.ts';

const SHAPES = ['triangle', 'quad', 'tetrahedron', 'hex'];
const near = (a, b) => Math.abs(a - b) < 1e-9;
const cut = (mesh) => withFacets(mesh, 'cut', ([x]) => near(x, 0.5));
const radius = (x) => Math.max(...x.map((value) => Math.abs(value - 0.5)));

const channel = (more) => ({
  fields: { p: { degree: 1 } },
  equations: { p: { flux: '-grad(p)' } },
  boundary: { left: { p: { value: 1 } }, right: { p: { value: 0 } } },
  outputs: { flow: { integrate: '-dot(grad(p), n)', over: 'cut' } },
  ...more,
});

const slabs = (k) =>
  channel({
    define: { k },
    equations: { p: { flux: '-k * grad(p)' } },
    outputs: { line: { integrate: '-k * grad(p)[0]', over: 'cut' } },
  });

describe.each(SHAPES)('on %s cells', (shape) => {
  const box = unitBox(shape, 4);
  const middle = new Array(box.dimension).fill(0.5);

  test('n points up the axis on an open cut, and out of a closed one', () => {
    const mesh = renumbered(withFacets(cut(box), 'loop', (x) => near(radius(x), 0.25)));
    const outputs = { ...channel().outputs, volume: { integrate: 'x * n[0]', over: 'loop' } };
    const { flow, volume } = outputsOn(mesh, channel({ outputs }), 2);
    expect(flow).toBeCloseTo(1, 11);
    expect(volume).toBeCloseTo(0.5 ** box.dimension, 11);
  });

  test('a flux on a cut sees the same n, and the later condition holds', () => {
    const mesh = renumbered(withFacets(cut(box), 'again', ([x]) => near(x, 0.5)));
    const boundary = { all: { p: { flux: 0 } }, left: { p: { value: 0 } }, again: { p: { flux: 7 } } };
    const definition = channel({
      boundary: { ...boundary, cut: { p: { flux: '-n[0]' } } },
      outputs: { level: { integrate: 'p', over: 'right' } },
    });
    expect(outputsOn(mesh, definition).level).toBeCloseTo(0.5, 11);
  });

  test('a comparison that ties on a facet or a node takes the material of the gradient', () => {
    const definition = slabs('x <= 0.5 ? 4 : 16');
    const outputs = { ...definition.outputs, point: { value: '-k * grad(p)[0]', at: middle } };
    const forms = {
      triangle: 'x > 0.5 ? 16 : 4',
      quad: '4 + 12 * floor(2 * x)',
      hex: '10 + 6 * sign(x - 0.5)',
    };
    const define = { k: forms[shape] ?? 'x < 0.5 ? 4 : 16' };
    const mesh = renumbered(cut(box));
    const problem = onMesh(mesh, { ...definition, define, outputs }, 2);
    const value = ({ x, fields }) => -(x[0] < 0.5 ? 4 : 16) * fields.p.gradient[0];
    const plain = problem.outputs.map((output) => ({ ...output, name: `plain ${output.name}`, value }));
    const answers = solve({ ...problem, outputs: [...problem.outputs, ...plain] }).outputs;
    expect(Object.values(answers)).toEqual(new Array(4).fill(expect.closeTo(6.4, 10)));
  });
});

test('n leaves the first region, and agrees with the surface that a boundary continues', () => {
  const halves = withRegions(unitBox('triangle', 4), { east: ([x]) => x > 0.5, west: ([x]) => x < 0.5 });
  const rim = ([x, y]) => near(x, 0.5) || (x < 0.5 && near(radius([x, y]), 0.5));
  const mesh = renumbered(withFacets(cut(halves), 'rim', rim));
  const outputs = { ...channel().outputs, area: { integrate: 'x * n[0]', over: 'rim' } };
  expect(outputsOn(mesh, channel({ outputs }))).toEqual({
    flow: expect.closeTo(-1, 11),
    area: expect.closeTo(0.5, 11),
  });
});

test('each arm of a cross, and a tube with open ends, has one side', () => {
  const cross = renumbered(withFacets(unitBox('triangle', 4), 'cut', (x) => x.some((a) => near(a, 0.5))));
  const tube = renumbered(withFacets(unitBox('hex', 4), 'cut', ([x, y]) => near(radius([x, y]), 0.25)));
  const integral = (mesh, integrate) =>
    outputsOn(mesh, channel({ outputs: { J: { integrate, over: 'cut' } } })).J;
  expect(integral(cross, 'n[0] + 2 * n[1]')).toBeCloseTo(3, 11);
  expect(integral(tube, 'x * n[0]')).toBeCloseTo(0.25, 11);
});

test('straight facets on a curved interface keep their own material', () => {
  const sector = mapped(
    cut(boxMesh({ from: [0, 0], to: [1, 1], cells: [8, 8], shape: 'quad' })),
    ([x, y]) => [(1 + x) * Math.cos(y), (1 + x) * Math.sin(y)],
  );
  const mesh = withRegions(sector, {
    outer: (x) => Math.hypot(...x) > 1.5,
    inner: (x) => Math.hypot(...x) < 1.5,
  });
  const [compared, named] = ['x^2 + y^2 < 1.5^2 ? 4 : 16', { regions: { inner: 4, outer: 16 } }].map(
    (k) => outputsOn(mesh, slabs(k)).line,
  );
  expect(compared).toBeCloseTo(named, 11);
});

test('on the surface a material is the cell’s, while any other comparison picks a part', () => {
  const outputs = {
    flow: { integrate: '-k * grad(p)[0]', over: 'right' },
    picked: { integrate: '(x >= 1) + (y == 0) + (y < 1e-12)', over: 'all' },
  };
  expect(outputsOn(unitBox('quad', 2), { ...slabs('x < 1 ? 4 : 16'), outputs })).toEqual({
    flow: expect.closeTo(4, 11),
    picked: expect.closeTo(3, 11),
  });
});

test('a comparison that only an output makes is untied, but may still pick a facet', () => {
  const texts = [
    'x < 0.5',
    'x >= 0.5 ? 0 : 1',
    'x == 0.5',
    'abs(x - 0.5) < 1e-12',
    'x > 0.5 - 1e-8 && x < 0.5 + 1e-8',
  ];
  const outputs = Object.fromEntries(texts.map((integrate) => [integrate, { integrate, over: 'cut' }]));
  const problem = onMesh(cut(unitBox('quad', 4)), channel({ outputs }));
  const plain = { name: 'plain', over: 'cut', value: ({ x }) => Number(near(x[0] * 1e3, 500)) };
  const answers = solve({ ...problem, outputs: [...problem.outputs, plain] }).outputs;
  expect(Object.values(answers)).toEqual(new Array(6).fill(expect.closeTo(1, 11)));
});

test('a stored model keeps its quadrature and its sides', async () => {
  const definition = channel({
    parameters: { dp: [1, 4] },
    boundary: { left: { p: { value: 'dp' } }, right: { p: { value: 0 } } },
  });
  const trained = await train(onMesh(renumbered(cut(unitBox('triangle', 4))), definition, 2), { samples: 2 });
  const model = readModel(writeModel(trained));
  expect(model.quadrature).toEqual(trained.quadrature);
  expect(predict(model, { dp: 3 }, { estimate: false }).outputs.flow).toBeCloseTo(3, 3);
});

test('a model of format 1, whose quadrature was fitted to facets on mixed sides, opens and is right', () => {
  const model = readModel(readFileSync(new URL('fixtures/mixed-sides.cggl', import.meta.url)));
  expect(predict(model, { dp: 3 }, { estimate: false }).outputs.flow).toBeCloseTo(3, 9);
});
