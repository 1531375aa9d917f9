// Finds a heater's power and place, and a wall's temperature, from five thermometers.
// After `pnpm build`, run it with `pnpm tsx examples/fit-parameters.ts`.
import { predict, train } from '@cggl/adapt';
import { type ParameterValues, solve } from '@cggl/fem';
import { defineProblem } from '@cggl/problems';
import { solve as leastSquares, Matrix } from 'ml-matrix';

const sensors = [0.2, 0.6, 1, 1.4, 1.8];
const problem = defineProblem({
  mesh: { box: { from: [0, 0], to: [2, 1], cells: [12, 6] }, refine: 2, patches: [4, 2] },
  parameters: { power: [10, 60], place: [0.4, 1.6], wall: [0, 2] },
  fields: { T: { degree: 2 } },
  equations: {
    T: { flux: '-(1 + 0.2 * T) * grad(T)', source: 'power * exp(-((x - place)^2 + (y - 0.3)^2) / 0.2^2)' },
  },
  boundary: { left: { T: { value: 'wall' } }, right: { T: { value: 0 } } },
  outputs: Object.fromEntries(sensors.map((x, k) => [`T${k + 1}`, { value: 'T', at: [x, 0.75] }])),
});

// A full solve stands in for the experiment.
export const truth: ParameterValues = { power: 42, place: 1.27, wall: 0.8 };
const measured = solve(problem, truth).outputs;

const model = await train(problem, { samples: 6 });
const names = problem.parameters.map(({ name }) => name);
const outputs = Object.keys(measured);

// Gauss–Newton: each step solves (∂outputs/∂parameters) · change = measured − outputs, in least squares.
export let fitted: ParameterValues = { power: 20, place: 1, wall: 1.5 };
for (let step = 1; step <= 20; step++) {
  const { outputs: predicted, gradient = {} } = predict(model, fitted, { tol: 1e-4, gradient: true });
  const misfit = Matrix.columnVector(outputs.map((output) => measured[output] - predicted[output]));
  const jacobian = new Matrix(outputs.map((output) => names.map((name) => gradient[output][name])));
  const change = leastSquares(jacobian, misfit).to1DArray();
  fitted = Object.fromEntries(
    problem.parameters.map(({ name, range: [low, high] }, k) => [
      name,
      Math.min(Math.max(fitted[name] + change[k], low), high),
    ]),
  );
  const values = names.map((name) => `${name} = ${fitted[name].toFixed(4)}`);
  console.log(`step ${step}: misfit ${misfit.norm().toExponential(1)}, next ${values.join(', ')}`);
  if (problem.parameters.every(({ range: [low, high] }, k) => Math.abs(change[k]) < 1e-3 * (high - low)))
    break;
}
