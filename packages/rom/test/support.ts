import { sampleParameters } from '@cggl/fem/internal';
import { defineProblem } from '@cggl/problems';
import { computeSnapshots, reduce } from '@cggl/rom';

/** The three training points of the paper's study of feature locality. */
export const CORNERS = [
  [2, 6],
  [6, 2],
  [6, 6],
].map(([c1, c2]) => ({ a: 1, sigma: 1, c1, c2 }));

export function reduced(problem, points, options?) {
  const parameters = typeof points === 'number' ? [...sampleParameters(problem, points)] : points;
  return reduce(problem, parameters, computeSnapshots(problem, parameters), options);
}

export const relative = (value, truth) => Math.abs(value / truth - 1);

/** Heat with a moving source, a boundary value and a flux that depend on parameters, and outputs of every kind. */
export function heat({ nonlinear = true, shape = 'triangle', refine = 4, degree = 2 } = {}) {
  return defineProblem({
    mesh: { box: { from: [0, 0], to: [2, 1], cells: [8, 4], shape }, refine, patches: [4, 2] },
    parameters: { c: [0.2, 1.8], wall: [0, 2], wind: [0, 4] },
    fields: { T: { degree } },
    equations: {
      T: {
        flux: `-(1 + ${nonlinear ? '0.3 * T^2' : 'x'}) * grad(T)`,
        source: '40 * exp(-((x - c)^2 + (y - 0.4)^2) / 0.2^2) - wind * grad(T)[0]',
      },
    },
    boundary: { left: { T: { value: 'wall^2 * sin(3 * y + wall)' } }, top: { T: { flux: '2 * T - wall' } } },
    outputs: {
      mean: { integrate: 'T' },
      loss: { integrate: nonlinear ? 'T^2' : 'T', over: 'top' },
      probe: { value: 'T', at: [1.3, 0.55] },
    },
  });
}

/** Enclosed Navier-Stokes flow under a smooth lid. `unit` scales the viscous and inertial forces alike. */
export function cavity({ shape = 'quad', unit = 1 } = {}) {
  return defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [6, 6], shape }, refine: 4, patches: [3, 3] },
    parameters: { Re: [1, 100] },
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } },
    equations: {
      v: { flux: `p * I - ${unit} * grad(v) / Re`, source: `-${unit} * dot(grad(v), v)` },
      p: { source: 'div(v)' },
    },
    boundary: { all: { v: { value: [0, 0] } }, top: { v: { value: ['16 * x^2 * (1 - x)^2', 0] } } },
    outputs: { energy: { integrate: 'dot(v, v)' }, corner: { value: 'p', at: [0.9, 0.9] } },
  });
}
