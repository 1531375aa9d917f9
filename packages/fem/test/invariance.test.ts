// The same problem told another way has the same answer, and the same warnings.
import { predict, train } from '@cggl/adapt';
import { seededRandom } from '@cggl/core';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';
import { mapped, mirrored, renumbered, withFacets, withRegions } from './restated.ts';
import { onMesh, unitBox } from './support.ts';

const OWN = { length: 1, value: 1, material: 1, mirror: 1 };

/** A box of two regions, with a joint between them and nodes that are moved a little. */
function meshOf(shape, seed) {
  const random = seededRandom(seed);
  const box = unitBox(shape, ['quad', 'triangle'].includes(shape) ? 4 : 2);
  const named = withRegions(
    withFacets(box, 'joint', ([x]) => Math.abs(x - 0.5) < 1e-9),
    { A: ([x]) => x < 0.5, B: ([x]) => x > 0.5 },
  );
  return mapped(named, (point) => point.map((x) => (x % 0.5 === 0 ? x : x + 0.08 * (random() - 0.5))));
}

// Each case has L, U and K for its units of length, field and material, X for x without a unit, and outputs without.
const CASES = {
  heat: ({ at, area }) => ({
    fields: { T: { degree: 2 } },
    define: { k: 'K * (X < 0.5 ? 1 : 3 * a) * (1 + T / U)' },
    equations: { T: { flux: '-k * grad(T)', source: 'K * U / L^2 * a * X' } },
    boundary: {
      left: { T: { value: 'U * y / L' } },
      right: { T: { flux: 'K / L * T^4 / U^3' } },
      joint: { T: { flux: '-K * U / L * dot(n, ex)' } },
    },
    outputs: {
      joint: { integrate: `k * dot(grad(T), n) * L / (K * U * ${area})`, over: 'joint' },
      value: { value: 'T / U', at: at(0.7) },
      slope: { value: 'dot(grad(T), ex) * L / U', at: at(0.5) },
    },
  }),
  solid: ({ at, area, dimension }) => ({
    fields: { u: { degree: 1, components: dimension } },
    define: { E: { regions: { A: 'K', B: 'a * K' } }, stress: 'E * (sym(grad(u)) + div(u) * I)' },
    equations: { u: { flux: '-stress' } },
    boundary: { left: { u: { value: 0 } }, right: { u: { flux: '-K * U / L * (ex + I[1])' } } },
    outputs: {
      force: { integrate: `dot(dot(stress, n), ex) * L / (K * U * ${area})`, over: 'joint' },
      sag: { value: 'u[1] / U', at: at(1) },
    },
  }),
  flow: ({ at, area, dimension }) => ({
    fields: { v: { degree: 2, components: dimension }, p: { degree: 1, mean: 0 } },
    equations: {
      v: {
        flux: 'p * I - K * grad(v)',
        source: '-10 * a * K / (U * L) * dot(grad(v), v) + 50 * K * U / L^2 * X^2 * I[1]',
      },
      p: { source: 'div(v)' },
    },
    boundary: { all: { v: { value: 0 } } },
    outputs: {
      pressure: { integrate: `p * L / (K * U * ${area})`, over: 'top' },
      speed: { value: 'v[1] / U', at: at(0.8) },
    },
  }),
  transport: ({ at }) => ({
    fields: { c: { degree: 1 } },
    equations: { c: { flux: 'K * (40 * a * ex * c / L - grad(c))' } },
    boundary: { left: { c: { value: 0 } }, right: { c: { value: 'U' } } },
    outputs: { probe: { value: 'c / U', at: at(0.8) } },
  }),
};

function stated(name, mesh, { length, value, material, mirror }, refine = 2) {
  const { dimension } = mesh;
  const at = (x) => [mirror * x, 0.5, 0.5].slice(0, dimension).map((along) => length * along);
  const { define, ...rest } = CASES[name]({ at, dimension, area: `L^${dimension - 1}` });
  const units = { L: length, U: value, K: material, X: `${mirror} * x / L`, ex: `${mirror} * I[0]` };
  const placed = mapped(mirror < 0 ? mirrored(mesh) : mesh, (point) => point.map((x) => length * x));
  return onMesh(placed, { ...rest, parameters: { a: [1, 2] }, define: { ...units, ...define } }, refine);
}

function randomUnits(seed) {
  const random = seededRandom(seed);
  const [length, value, material] = [6, 9, 12].map((decades) => 10 ** (decades * (2 * random() - 1)));
  return { length, value, material, mirror: 1 };
}

const closeTo = (outputs, digits) =>
  Object.fromEntries(Object.entries(outputs).map(([name, value]) => [name, expect.closeTo(value, digits)]));

const outcome = (problem) => {
  const { outputs, warnings } = solve(problem, { a: 1.5 });
  return { ...outputs, warnings: warnings.length };
};

test.each([
  ['heat', 'triangle', 2],
  ['heat', 'hex', 1],
  ['solid', 'quad', 2],
  // A tetrahedron's children depend on the order of its vertices, so these stay whole.
  ['solid', 'tetrahedron', 1],
  ['flow', 'triangle', 1],
  ['transport', 'tetrahedron', 1],
])('%s on %s cells, renumbered, mirrored and in other units', (name, shape, refine) => {
  const mesh = meshOf(shape, 1);
  const expected = closeTo(outcome(stated(name, mesh, OWN, refine)), 7);
  for (const seed of [1, 2]) {
    const units = { ...randomUnits(seed + name.length), mirror: (-1) ** seed };
    expect(outcome(stated(name, renumbered(mesh, seed), units, refine))).toEqual(expected);
  }
});

test('a model meets its tolerance however its problem is told', async () => {
  const mesh = meshOf('triangle', 2);
  const { outputs } = solve(stated('heat', mesh, OWN), { a: 1.9 });
  const problem = stated('heat', renumbered(mesh, 3), { ...randomUnits(3), mirror: -1 });
  const model = await train(problem, { parameters: [{ a: 1 }, { a: 1.2 }], quadrature: false });
  expect(predict(model, { a: 1.9 }, { tol: 1e-4 }).outputs).toEqual(closeTo(outputs, 3.5));
});
