import { describe, expect, test } from 'vitest';
import { nodeCoordinates } from '../src/index.ts';
import { figure, fixture, gap, onMesh, outputsOn, rates, shuffled, unitBox } from './support.ts';

/** Diffusion with a variable coefficient and a known solution: essential values, and a Robin flux on `robin`. */
function manufactured(degree, exact, robin) {
  return {
    fields: { u: { degree } },
    define: { exact, k: '2 + x', exact_flux: '-k * grad(exact)' },
    equations: { u: { flux: '-k * grad(u)', source: 'div(exact_flux)' } },
    boundary: { all: { u: { value: 'exact' } }, [robin]: { u: { flux: 'dot(exact_flux, n) + u - exact' } } },
    outputs: {
      L2: { integrate: '(u - exact)^2' },
      H1: { integrate: 'dot(grad(u - exact), grad(u - exact))' },
    },
    quadratureDegree: 2 * degree + 2,
  };
}

const smooth = (mesh) =>
  mesh.dimension === 2 ? 'sin(2 * x + y) * exp(y / 2)' : 'sin(x + y / 2) * exp(z - y / 3)';

function expectOptimal(label, mesh, degree, robin, refines) {
  const definition = manufactured(degree, smooth(mesh), robin);
  const { L2, H1 } = rates((refine) => outputsOn(mesh, definition, refine), refines);
  figure(`rates, ${label}, degree ${degree}`, L2, H1);
  expect(Math.abs(L2 - degree - 1)).toBeLessThan(0.2);
  expect(Math.abs(H1 - degree)).toBeLessThan(0.2);
}

describe.each([1, 2, 3, 4])('degree %i converges at the optimal rates', (degree) => {
  test.each(['triangle', 'quad'])('on a box of %s cells', (shape) => {
    expectOptimal(shape, shuffled(unitBox(shape, 2)), degree, 'right', [4, 8]);
  });

  test.each(['triangle-3', 'quad-3', 'mixed-2'])('on sector-%s', (name) => {
    expectOptimal(`sector-${name}`, shuffled(fixture(`sector-${name}`)), degree, 'outer', [3, 6]);
  });

  // Degree 4 takes seconds in 3D, so it runs only with the figures; the polynomials below cover it in every run.
  const in3D = test.runIf(degree < 4 || process.env.FIGURES);

  in3D('on a box of hexahedra', () => {
    expectOptimal('hex', shuffled(unitBox('hex', 2)), degree, 'right', degree < 3 ? [2, 4] : [1, 2]);
  });

  in3D('on curved, unstructured tetrahedra', () => {
    const refines = degree === 1 ? [4, 8] : [3, 4];
    expectOptimal('wedge-tetrahedron-2', shuffled(fixture('wedge-tetrahedron-2')), degree, 'inner', refines);
  });
});

test.each([1, 2])('degree %i converges at the optimal rates on curved, unstructured hexahedra', (degree) => {
  const refines = degree === 1 ? [2, 4] : [1, 2];
  expectOptimal('wedge-hex-2', shuffled(fixture('wedge-hex-2')), degree, 'inner', refines);
});

test.each([
  ['wedge-tetrahedron-1', 3, 2],
  ['wedge-tetrahedron-1', 4, 1],
  ['wedge-hex-1', 3, 1],
  ['hex', 4, 1],
])('%s, with faces in any orientation, reproduces a polynomial of degree %i', (name, degree, refine) => {
  const [mesh, robin] = name === 'hex' ? [unitBox(name, 2), 'top'] : [fixture(name), 'inner'];
  const definition = manufactured(degree, `(x - y / 2 + z / 3)^${degree} + x * y * z`, robin);
  const { L2, H1 } = outputsOn(
    shuffled(mesh, degree),
    { ...definition, quadratureDegree: 2 * degree + 1 },
    refine,
  );
  expect(Math.sqrt(L2 + H1)).toBeLessThan(1e-9);
});

describe.each([
  ['triangle-2', 1e-3],
  ['quad-3', 1e-4],
])('subdivision of sector-%s', (name, tolerance) => {
  const mesh = fixture(`sector-${name}`);
  const definition = {
    fields: { u: { degree: 2 } },
    equations: { u: { flux: '-grad(u)' } },
    boundary: { inner: { u: { value: 0 } }, outer: { u: { value: 1 } } },
    outputs: { area: { integrate: 1 }, energy: { integrate: 'dot(grad(u), grad(u))' } },
  };

  test('keeps the curved area, and finds the capacity of the true ring', () => {
    const [coarse, fine] = [1, 5].map((refine) => outputsOn(mesh, definition, refine));
    figure(`ring errors, ${name}`, gap(fine.area, 0.75 * Math.PI), gap(fine.energy, Math.PI / 2 / Math.LN2));
    expect(gap(fine.area, coarse.area)).toBeLessThan(1e-13);
    expect(gap(fine.energy, Math.PI / 2 / Math.LN2)).toBeLessThan(tolerance);
  });

  test('puts new nodes on the arc', () => {
    const points = nodeCoordinates(onMesh(mesh, definition, 5), 'u');
    const radii = Array.from({ length: points.length / 2 }, (_, k) =>
      Math.hypot(points[2 * k], points[2 * k + 1]),
    );
    expect(radii.filter((radius) => Math.abs(radius - 2) < 1e-4)).toHaveLength(8 * 5 * 2 + 1);
  });
});

test('volume, region, boundary and point outputs match their exact values on a mixed, curved mesh', () => {
  const outputs = {
    volume: [{ integrate: 'u' }, 15 / 8],
    region: [{ integrate: 'u * y', over: 'lower' }, (31 / 5) * (Math.SQRT2 / 12)],
    arc: [{ integrate: 'dot(grad(u), n)', over: 'outer' }, 4],
    seam: [{ integrate: 'u', over: 'seam' }, 7 / 6],
    surface: [{ integrate: 'dot([x, y], n)', over: 'all' }, 1.5 * Math.PI],
    point: [{ value: 'u', at: [1.3, 0.4] }, 0.52],
    slope: [{ value: 'grad(u)[0]', at: [0.4, 1.3] }, 1.3],
    corner: [{ value: '1 + u', at: [2, 0] }, 1],
  };
  const definition = {
    ...manufactured(4, 'x * y', 'outer'),
    outputs: Object.fromEntries(Object.entries(outputs).map(([name, [output]]) => [name, output])),
  };
  const found = outputsOn(shuffled(fixture('sector-mixed-2')), definition, 3);
  for (const [name, [, exact]] of Object.entries(outputs)) {
    const onArc = !['seam', 'point', 'slope', 'corner'].includes(name);
    expect(gap(found[name], exact), name).toBeLessThan(onArc ? 1e-4 : 1e-10);
  }
});

test.each(['wedge-tetrahedron-2', 'wedge-hex-2'])('outputs on %s obey the divergence theorem', (name) => {
  const outputs = {
    inside: { integrate: 'div(u * [x, y, z])', over: 'pipe' },
    through: { integrate: 'u * dot([x, y, z], n)', over: 'all' },
    point: { value: 'u', at: [0.9, 1.1, 0.35] },
  };
  const definition = { ...manufactured(2, 'x + 2 * y + 3 * z', 'inner'), outputs, quadratureDegree: 9 };
  const { inside, through, point } = outputsOn(
    shuffled(fixture(name)),
    definition,
    name.includes('hex') ? 1 : 3,
  );
  expect(gap(inside, through)).toBeLessThan(1e-11);
  expect(point).toBeCloseTo(4.15, 9);
});
