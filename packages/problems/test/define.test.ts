import { readFileSync } from 'node:fs';
import { Graph } from '@cggl/expr';
import { boxMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { DefinitionError, defineProblem } from '../src/index.ts';
import { caseJsonSchema } from '../src/schema.ts';

const box = { from: [0, 0], to: [2, 1], cells: [2, 1] };
const square = boxMesh(box);
const mesh = {
  ...square,
  regions: new Map([
    ['whole', Int32Array.of(0, 1)],
    ['2', Int32Array.of(1)],
    ['top', Int32Array.of(0)],
  ]),
  boundaries: new Map([...square.boundaries, ['7', square.boundaries.get('left')]]),
};
const base = {
  parameters: { k: [1, 2] },
  fields: { u: { degree: 2 }, v: { degree: 1, components: 2 } },
  equations: { u: { flux: '-k * grad(u)' }, v: { flux: '-grad(v)' } },
};
const define = (changes, options) => defineProblem({ ...base, ...changes }, { mesh, ...options });

// Builds on marks of constants, as a solver builds on marks of its own values.
function valuesOf(pointwise, inside = []) {
  const graph = new Graph();
  const marks = (...numbers) => numbers.map((number) => graph.mark(graph.constant(number)));
  const nodes = pointwise.build(graph, {
    x: marks(0.5, 0.25),
    normal: marks(1, 0),
    parameters: { k: marks(2)[0] },
    fields: {
      u: { value: marks(3), gradient: marks(4, 5) },
      v: { value: marks(6, 7), gradient: marks(1, 2, 3, 4) },
    },
    regions: Object.fromEntries(
      [...mesh.regions.keys()].map((name) => [name, marks(+inside.includes(name))[0]]),
    ),
  });
  return graph.evaluate(nodes, () => Number.NaN);
}

test('a definition becomes functions of a point', () => {
  const problem = define({
    boundary: {
      right: { v: { value: ['k * y', null], flux: [null, 'u * n[0]'] } },
      top: { v: { value: 0 } },
    },
    outputs: { constructor: { integrate: 'div(u * v)' }, edge: { integrate: 'n[0]', over: 7 } },
  });
  expect(valuesOf(problem.fields[0].flux)).toEqual([-8, -10]);
  expect(valuesOf(problem.fields[1].flux)).toEqual([-1, -2, -3, -4]);
  const [right, top] = problem.boundary;
  expect([right.fixed, valuesOf(right.value), valuesOf(right.flux)]).toEqual([
    [true, false],
    [0.5, 0],
    [0, 3],
  ]);
  expect([top.fixed, valuesOf(top.value)]).toEqual([undefined, [0, 0]]);
  expect(valuesOf(problem.outputs[0].value)).toEqual([3 * 5 + 4 * 6 + 5 * 7]);
  expect(problem.outputs[1].over).toBe('7');
});

test('the list form keeps its order through JSON, and the later region wins', () => {
  const first = define({
    define: { c: { regions: [{ whole: 1 }, { 2: 10 }] } },
    boundary: [{ all: { u: { value: 0 } } }, { 7: { u: { value: 1 } } }],
    outputs: { c: { integrate: 'c' } },
  });
  const problem = defineProblem(JSON.parse(JSON.stringify(first.definition)), {
    mesh,
    patches: first.patches,
  });
  expect(problem.boundary.map(({ on }) => on)).toEqual(['all', '7']);
  expect(valuesOf(problem.outputs[0].value, ['whole'])).toEqual([1]);
  expect(valuesOf(problem.outputs[0].value, ['whole', '2'])).toEqual([10]);
});

test('parameters, outputs and boundary may be left out, and the definition is a copy', () => {
  const data = { mesh: { box }, fields: { u: { degree: 1 } }, equations: { u: { source: 'u - x' } } };
  const problem = defineProblem(data);
  expect(problem).toMatchObject({ parameters: [], outputs: [], boundary: [], refine: 1, definition: data });
  expect(problem.definition.mesh).not.toBe(data.mesh);
});

test.each([
  [{ output: {} }, 'output: unknown key "output"; did you mean "outputs"?'],
  [{ fields: { u: { degre: 2 } } }, 'fields.u.degre: unknown key "degre"; did you mean "degree"?'],
  [{ fields: { u: {} } }, 'fields.u: the key "degree" is missing'],
  [{ fields: { u: { degree: 5 } } }, 'fields.u.degree: expected at most 4, not 5'],
  [{ fields: { u: { degree: 1.5 } } }, 'expected a whole number, not 1.5'],
  [{ fields: { u: { degree: 1, components: 1e9 } } }, '(components)'],
  [{ fields: {}, equations: {} }, 'at least one field'],
  [{ fields: { ...base.fields, w: { degree: 1 } } }, 'the field "w" has no equation'],
  [{ fields: { ...base.fields, v: { degree: 1, components: 2, mean: 0 } } }, 'only a scalar field'],
  [{ fields: { ...base.fields, u: { degree: 1, initial: 'v[0]' } } }, 'cannot depend on the field "v"'],
  [{ parameters: { k: 3 } }, 'a constant belongs under define'],
  [{ parameters: { k: [1, 2, 3] } }, 'a range is [low, high]'],
  [{ parameters: { k: [1, Number.NaN] } }, 'parameters.k[1]: expected a number, not NaN'],
  [{ parameters: { k: [2, 1] } }, 'reversed'],
  [{ parameters: { k: [1, 1] } }, 'empty'],
  [{ parameters: { k: { range: [0, 1], scale: 'log' } } }, 'must be positive'],
  [{ parameters: { k: { range: [1, 2], scale: 'lg' } } }, 'did you mean "log"?'],
  [{ parameters: { 'k-1': [1, 2] } }, 'cannot be a name'],
  [{ parameters: JSON.parse('{"__proto__": [1, 2]}') }, '"__proto__" cannot be a name'],
  [{ define: { k: 1 } }, 'define.k: "k" is already a name under parameters'],
  [{ define: { unused: '1 + kk' } }, 'define.unused, character 5: unknown symbol "kk"'],
  [{ define: { c: { region: {} } } }, 'did you mean "regions"?'],
  [{ define: { c: { regions: { hole: 1 } } } }, 'did you mean "whole"?'],
  [{ define: { c: { regions: { 2: 1 } } } }, 'region "whole" has no value'],
  [
    { define: { c: { regions: { 2: 1, top: [1, 2] } } } },
    'define.c.regions.top: the alternatives need equal',
  ],
  [{ equations: { ...base.equations, U: {} } }, 'unknown field "U"; did you mean "u"?'],
  [{ equations: { ...base.equations, u: { flux: 'u' } } }, 'must be a vector of 2, not a scalar'],
  [{ equations: { ...base.equations, u: { flux: 'n' } } }, 'cannot use the normal'],
  [{ equations: { ...base.equations, u: { flux: [1, true] } } }, 'flux[1]: expected an expression, not true'],
  [{ boundary: { lft: {} } }, 'did you mean "left"?'],
  [{ boundary: { whole: {} } }, 'is a region, not a boundary'],
  [{ boundary: { left: { u: {} } } }, 'needs a value or a flux'],
  [{ boundary: { left: { u: { valeu: 0 } } } }, 'did you mean "value"?'],
  [{ boundary: { left: { u: { value: 'u' } } } }, 'cannot depend on the field'],
  [{ boundary: { left: { u: { value: 0, flux: 1 } } } }, 'give a value or a flux'],
  [{ boundary: { left: { v: { value: 1 } } } }, 'must be a vector of 2'],
  [{ boundary: { left: { v: { flux: [null, 1] } } } }, 'needs a flux'],
  [{ outputs: { J: { integrate: 'u', over: 'top' } } }, 'both a region and a boundary'],
  [{ outputs: { J: { integrate: 'n[0]', over: 'whole' } } }, 'cannot use the normal'],
  [{ outputs: { J: { value: 'u' } } }, 'value and at'],
  [{ outputs: { J: { value: 'u', at: [3, 0] } } }, 'outputs.J.at: the point (3, 0) is outside the mesh'],
  [{ outputs: { J: { value: 'u', at: [1, 0, 0] } } }, 'has 2 coordinates'],
  [{ mesh: { refine: 5000 } }, 'mesh.refine: estimated unknowns'],
  [{ mesh: { patches: 3 } }, 'mesh.patches: cannot make 3 patches'],
  [{ mesh: { patches: 2.5 } }, 'mesh.patches: expected a whole number, not 2.5'],
  [{ mesh: { patches: 'region' } }, 'did you mean "regions"?'],
  [{ mesh: { box, file: 'a.msh' } }, 'only one of'],
])('refuses %j', (changes, message) => {
  expect(() => define(changes)).toThrow(DefinitionError);
  expect(() => define(changes)).toThrow(message);
});

test('refuses a mesh that it cannot have, bad patches and endless data', () => {
  const alone = (source) => () => defineProblem({ ...base, mesh: source });
  expect(alone(undefined)).toThrow('needs a mesh');
  expect(alone({ file: 'a.msh' })).toThrow('options.mesh');
  expect(alone({ builtin: 'plat' })).toThrow('did you mean "plate"?');
  expect(alone({ box: { ...box, cells: [3000, 3000] } })).toThrow('estimated unknowns');
  expect(() => define({}, { patches: Int32Array.of(0, 2) })).toThrow('no gaps');
  expect(() => define({}, { patches: Int32Array.of(0) })).toThrow('for 2 cells');
  const loop = [];
  loop.push(loop);
  expect(() => define({ define: { loop } })).toThrow('nested');
  expect(() => defineProblem(null)).toThrow(DefinitionError);
});

test('case.schema.json is in step with the checks; scripts/write-schema.ts renews it', () => {
  const shipped = JSON.parse(readFileSync(new URL('../case.schema.json', import.meta.url), 'utf8'));
  expect(shipped).toEqual(caseJsonSchema());
});
