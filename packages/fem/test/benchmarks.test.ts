import { cylinder, defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';
import dolfinx from './fixtures/dolfinx-values.json' with { type: 'json' };
import { example, figure, gap, largest, rates } from './support.ts';

/** An example on a box, with other cells and with some of its keys replaced. */
function variant(name, shape, refine, changes = {}) {
  const { definition } = example(name);
  return defineProblem({
    ...definition,
    mesh: { box: { ...definition.mesh.box, shape }, refine },
    ...changes,
  });
}

// The rows above 80,000 unknowns take seconds each, so they run only with the figures.
const isCheap = (row) => ['poisson', 'plate'].includes(row.case) || row.refine === 1;

test.each(dolfinx.filter((row) => process.env.FIGURES || isCheap(row)))(
  '$case at $mu, solved from rest, agrees with DOLFINx 0.5',
  ({ case: name, refine, mu, outputs, tolerance }) => {
    const found = solve(example(name, { refine }), mu);
    const worst = largest(
      Object.entries(outputs).map(([output, value]) => gap(found.outputs[output], value)),
    );
    figure(`DOLFINx, ${name} ${JSON.stringify(mu)}`, found.unknowns, worst);
    expect(worst).toBeLessThan(tolerance);
  },
);

test('the step at Re 150 solves from rest on a refined mesh too', () => {
  const { outputs, unknowns } = solve(example('step', { refine: 2 }), { Re: 150 });
  figure('step, Re 150, refine 2', unknowns, outputs.J);
  // Refining moves J by about 0.06 at Re 30, by DOLFINx's values.
  expect(Math.abs(outputs.J + 0.2756)).toBeLessThan(0.06);
});

// The tests of @cggl/problems hold this benchmark; here it only gives its figures.
test.runIf(process.env.FIGURES)("Schäfer and Turek's cylinder", () => {
  const { outputs, unknowns } = solve(cylinder(), { nu: 0.001, peak: 0.3 });
  figure('cylinder', unknowns, outputs.drag, outputs.lift, outputs.front_pressure - outputs.back_pressure);
  expect(gap(outputs.drag, 5.57953523)).toBeLessThan(0.002);
});

test.each([
  ['quad', 2],
  ['triangle', 2],
  ['quad', 3],
  ['triangle', 3],
])('Kovasznay flow converges at optimal rates on %s cells of degree %i', (shape, degree) => {
  const fields = { v: { degree, components: 2 }, p: { degree: degree - 1, mean: 0 } };
  const errorsAt = (refine) =>
    solve(variant('kovasznay', shape, refine, { fields, quadratureDegree: 2 * degree + 2 }), { Re: 40 })
      .outputs;
  const found = rates(errorsAt, [2, 3]);
  figure(`Kovasznay, ${shape}, degree ${degree}`, Object.values(found));
  expect(found.velocity_error).toBeGreaterThan(degree + 0.8);
  expect(found.gradient_error).toBeGreaterThan(degree - 0.2);
  expect(found.pressure_error).toBeGreaterThan(degree - 0.2);
});

test.each(['quad', 'triangle'])("Ghia's cavity at Re 1000 solves from rest on %s cells", (shape) => {
  const ghia = [
    [0.9531, 0.466],
    [0.8516, 0.333],
    [0.5, -0.0608],
    [0.2813, -0.2781],
    [0.1719, -0.3829],
  ];
  const probes = ghia.map(([y], k) => [`u${k}`, { value: 'v[0]', at: [0.5, y] }]);
  const outputs = { ...Object.fromEntries(probes), mean: { integrate: 'p' } };
  const found = solve(variant('cavity', shape, 3, { outputs }), { Re: 1000 });
  const profile = probes.map(([name]) => found.outputs[name]);
  figure(`cavity, ${shape}`, found.unknowns, profile);
  expect(largest(profile.map((u, k) => u - ghia[k][1]))).toBeLessThan(0.01);
  expect(Math.abs(found.outputs.mean)).toBeLessThan(1e-12);
});

test('the square ring', () => {
  const { outputs, unknowns } = solve(example('ring'), { f: 1 });
  figure('ring', unknowns, outputs.probe);
  expect(gap(outputs.probe, 0.0334473)).toBeLessThan(5e-4);
});

test("Cook's membrane", () => {
  const { outputs, unknowns } = solve(example('cook'), { E: 1, nu: 1 / 3, load: 1 });
  figure('Cook', unknowns, outputs.deflection);
  expect(gap(outputs.deflection, 23.97)).toBeLessThan(1e-3);
});
