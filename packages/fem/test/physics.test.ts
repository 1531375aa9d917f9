import { boxMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { figure, fixture, gap, outputsOn, rates, shuffled, unitBox } from './support.ts';

const SYMMETRY = { bottom: { u: { value: [null, 0] } }, left: { u: { value: [0, null] } } };

/** Lamé's radial displacement at the bore of the pipe 1 < r < 2, in plane strain. */
const lame = (pressure, E, nu) => (((1 + nu) * pressure) / (3 * E)) * (1 - 2 * nu + 4);

const pipe = {
  parameters: { E: [1e6, 3e11], nu: [0, 0.5], load: [0, 1e8] },
  boundary: { ...SYMMETRY, inner: { u: { flux: 'load * n' } } },
  outputs: { bore: { value: 'u[0]', at: [1, 0] } },
};
const MODULI = { mu: 'E / (2 + 2 * nu)', lambda: 'E * nu / ((1 + nu) * (1 - 2 * nu))' };

test("a quarter of a steel pipe, between symmetry planes and in pascals, matches Lamé's solution", () => {
  const definition = {
    ...pipe,
    fields: { u: { degree: 2, components: 2 } },
    define: MODULI,
    equations: { u: { flux: '-2 * mu * sym(grad(u)) - lambda * div(u) * I' } },
  };
  const { bore } = outputsOn(fixture('sector-quad-3'), definition, 4, { E: 2.1e11, nu: 0.3, load: 1e7 });
  figure('steel pipe', gap(bore, lame(1e7, 2.1e11, 0.3)));
  expect(gap(bore, lame(1e7, 2.1e11, 0.3))).toBeLessThan(1e-4);
});

test.each([0.4999999, 0.5])('a mixed solid does not lock at nu = %f', (nu) => {
  const definition = {
    ...pipe,
    fields: { u: { degree: 2, components: 2 }, p: { degree: 1 } },
    equations: {
      u: { flux: 'p * I - E / (1 + nu) * sym(grad(u))' },
      p: { source: 'div(u) + p * (1 + nu) * (1 - 2 * nu) / (E * nu)' },
    },
  };
  const { bore } = outputsOn(fixture('sector-triangle-3'), definition, 4, { E: 2.1e11, nu, load: 1e7 });
  figure(`mixed pipe, nu ${nu}`, gap(bore, lame(1e7, 2.1e11, nu)));
  expect(gap(bore, lame(1e7, 2.1e11, nu))).toBeLessThan(1e-4);
});

test.each([1e-9, 1e-4, 0.5, 3])('a neo-Hookean block is stretched by a share %f, in pascals', (strain) => {
  const definition = {
    fields: { u: { degree: 2, components: 3 }, p: { degree: 1 } },
    define: { F: 'I + grad(u)', stress: '8e10 * F - (8e10 + p) * det(F) * transpose(inv(F))' },
    equations: { u: { flux: '-stress' }, p: { source: 'det(F) - 1' } },
    boundary: {
      left: { u: { value: [0, null, null] } },
      bottom: { u: { value: [null, 0, null] } },
      back: { u: { value: [null, null, 0] } },
      right: { u: { value: [strain, null, null] } },
    },
    outputs: { force: { integrate: 'stress[0][0]', over: 'right' } },
  };
  const { force } = outputsOn(shuffled(unitBox('hex', 2)), definition);
  // F = I + grad(u) keeps a strain only to rounding in 1.
  expect(gap(force, 8e10 * (1 + strain - (1 + strain) ** -2))).toBeLessThan(1e-9 + 1e-15 / strain);
});

test.each([
  [1, 100],
  [1e-6, 100],
  [1, 0],
])('thermoelasticity in SI units: a bar of %f m, heated by %i K', (length, rise) => {
  // The conductivity is negative at T = 0, so a start from zero would find a false branch.
  // With k = 50 (1 + (T − 300) / 200), the Kirchhoff transform θ + θ²/400 of θ = T − 300 is linear in x.
  const definition = {
    fields: { u: { degree: 2, components: 2 }, T: { degree: 2 } },
    define: { stress: '2.1e11 * (sym(grad(u)) - 1.2e-5 * (T - 300) * outer([1, 0], [1, 0]))' },
    equations: { u: { flux: '-stress' }, T: { flux: '-50 * (1 + (T - 300) / 200) * grad(T)' } },
    boundary: {
      bottom: SYMMETRY.bottom,
      left: { ...SYMMETRY.left, T: { value: 300 } },
      right: { T: { value: 300 + rise } },
    },
    outputs: {
      tip: { value: 'u[0]', at: [length, 0] },
      middle: { value: 'T', at: [length / 2, 0] },
    },
  };
  const mesh = boxMesh({ from: [0, 0], to: [length, length / 10], cells: [8, 1], shape: 'quad' });
  const { tip, middle } = outputsOn(mesh, definition, 2);
  const end = rise + rise ** 2 / 400;
  const meanRise = rise && (rise ** 2 / 2 + rise ** 3 / 600) / end;
  expect(middle).toBeCloseTo(300 + 200 * (Math.sqrt(1 + end / 200) - 1), 6);
  expect(tip / (1.2e-5 * length)).toBeCloseTo(meanRise, 5);
});

test.each(['tetrahedron', 'hex'])('enclosed Stokes flow converges at optimal rates on %s cells', (shape) => {
  const definition = {
    fields: { v: { degree: 2, components: 3 }, p: { degree: 1, mean: 0 } },
    define: {
      exact_v: ['sin(y + z)', 'cos(x - z)', 'sin(x + y)'],
      exact_p: 'sin(x + y + z - 1.5)',
    },
    equations: {
      v: { flux: 'p * I - grad(v)', source: 'div(exact_p * I - grad(exact_v))' },
      p: { source: 'div(v)' },
    },
    boundary: { all: { v: { value: 'exact_v' } } },
    outputs: {
      velocity: { integrate: 'dot(v - exact_v, v - exact_v)' },
      pressure: { integrate: '(p - exact_p)^2' },
    },
    quadratureDegree: 6,
  };
  const mesh = shuffled(unitBox(shape, 2));
  const { velocity, pressure } = rates((refine) => outputsOn(mesh, definition, refine), [2, 3]);
  figure(`Stokes, ${shape}`, velocity, pressure);
  expect(velocity).toBeGreaterThan(2.8);
  expect(pressure).toBeGreaterThan(1.8);
});

test('water in a micrometre channel has the pressure drop of Poiseuille flow', () => {
  const definition = {
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1 } },
    equations: {
      v: { flux: 'p * I - 1e-3 * grad(v)', source: '-1000 * dot(grad(v), v)' },
      p: { source: 'div(v)' },
    },
    boundary: {
      left: { v: { value: ['4e-3 * y * (1e-6 - y) / 1e-12', 0] } },
      top: { v: { value: 0 } },
      bottom: { v: { value: 0 } },
      right: { v: { flux: '101325 * n' } },
    },
    outputs: { drop: { value: 'p - 101325', at: [0, 5e-7] } },
  };
  const mesh = boxMesh({ from: [0, 0], to: [1e-5, 1e-6], cells: [10, 2], shape: 'triangle' });
  expect(gap(outputsOn(mesh, definition, 2).drop, 80)).toBeLessThan(1e-8);
});

test('a fluid at rest under gravity stays at rest', () => {
  const definition = {
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } },
    equations: {
      v: { flux: 'p * I - 1e-3 * grad(v)', source: '1000 * ([0, -9.81] - dot(grad(v), v))' },
      p: { source: 'div(v)' },
    },
    boundary: { all: { v: { value: 0 } } },
    outputs: { floor: { value: 'p', at: [0.3, 0] }, speed: { integrate: 'norm(v)' } },
  };
  const { floor, speed } = outputsOn(unitBox('triangle', 4), definition, 2);
  expect(gap(floor, 4905)).toBeLessThan(1e-10);
  expect(speed).toBeLessThan(1e-8);
});

test('advection at a Péclet number of 200 resolves its boundary layer', () => {
  const definition = {
    fields: { c: { degree: 3 } },
    equations: { c: { flux: '[c, 0] - grad(c) / 200', source: 1 } },
    boundary: { left: { c: { value: 0 } }, right: { c: { value: 0 } } },
    outputs: { total: { integrate: 'c' }, layer: { value: 'c', at: [0.99, 0.4] } },
  };
  const mesh = boxMesh({ from: [0, 0], to: [1, 1], cells: [100, 1], shape: 'quad' });
  const { total, layer } = outputsOn(mesh, definition, 2);
  figure('advection', gap(layer, 0.99 - Math.exp(-2)));
  expect(total).toBeCloseTo(0.5 - 1 / 200, 8);
  expect(gap(layer, 0.99 - Math.exp(-2))).toBeLessThan(1e-5);
});

test('pure advection, with no diffusion, carries a profile across', () => {
  const definition = {
    fields: { c: { degree: 2 } },
    define: { wind: [1, 0.5], exact: '(y - x / 2)^2' },
    equations: { c: { flux: 'wind * c' } },
    boundary: { all: { c: { flux: 'dot(wind, n) * (dot(wind, n) > 0 ? c : exact)' } } },
    outputs: { error: { integrate: 'abs(c - exact)' } },
  };
  expect(outputsOn(unitBox('triangle', 8), definition).error).toBeLessThan(1e-11);
});

test('a pure Neumann problem with a zero mean has its exact solution', () => {
  const definition = {
    fields: { u: { degree: 2, mean: 0 } },
    equations: { u: { flux: '-grad(u)', source: -2 } },
    boundary: { right: { u: { flux: -2 } } },
    outputs: { error: { integrate: 'abs(u - x^2 + 1 / 3)' } },
  };
  expect(outputsOn(unitBox('tetrahedron', 2), definition, 2).error).toBeLessThan(1e-12);
});

test('a heated cavity at a Rayleigh number of 1e5 solves from rest, and conserves heat', () => {
  const definition = {
    parameters: { Ra: [1e3, 1e6] },
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 }, T: { degree: 2 } },
    equations: {
      v: { flux: 'p * I - 0.71 * grad(v)', source: '[0, 0.71 * Ra * T] - dot(grad(v), v)' },
      p: { source: 'div(v)' },
      T: { flux: '-grad(T)', source: '-dot(v, grad(T))' },
    },
    boundary: { all: { v: { value: 0 } }, left: { T: { value: 0.5 } }, right: { T: { value: -0.5 } } },
    outputs: {
      carried: { integrate: 'v[0] * T - grad(T)[0]' },
      spent: { integrate: 'dot(grad(T), grad(T))' },
    },
  };
  const { carried, spent } = outputsOn(unitBox('quad', 8), definition, 3, { Ra: 1e5 });
  expect(gap(carried, spent)).toBeLessThan(2e-3);
  expect(carried).toBeGreaterThan(4);
});
