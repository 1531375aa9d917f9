import type { CaseDefinition } from '../definition.ts';

export const cylinderCase: CaseDefinition = {
  name: 'cylinder',
  description: 'Steady flow round a cylinder; Schäfer and Turek’s 2D-1 is nu = 0.001, peak = 0.3',
  mesh: { builtin: 'cylinder', refine: 2, patches: 12 },
  parameters: { nu: [0.00095, 0.003], peak: [0.1, 0.32] },
  fields: { v: { degree: 2, components: 2 }, p: { degree: 1 } },
  define: {
    momentum_flux: 'p * I - nu * grad(v)',
    convection: 'dot(grad(v), v)',
    // The force is a volume integral against a cutoff that is 1 on the cylinder and 0 on the walls,
    // which converges much faster than the integral of the traction.
    s: 'min(1, (norm([x - 0.2, y - 0.2]) - 0.05) / 0.15)',
    cutoff: '1 - s^3 * (10 - 15 * s + 6 * s^2)',
    force: 'dot(momentum_flux, grad(cutoff)) - cutoff * convection',
    coefficient: '2 * force / ((2 * peak / 3)^2 * 0.1)',
  },
  equations: { v: { flux: 'momentum_flux', source: '-convection' }, p: { source: 'div(v)' } },
  boundary: {
    inlet: { v: { value: ['4 * peak * y * (0.41 - y) / 0.41^2', 0] } },
    wall: { v: { value: [0, 0] } },
    cylinder: { v: { value: [0, 0] } },
  },
  outputs: {
    drag: { integrate: 'coefficient[0]' },
    lift: { integrate: 'coefficient[1]' },
    front_pressure: { value: 'p', at: [0.15, 0.2] },
    back_pressure: { value: 'p', at: [0.25, 0.2] },
  },
  training: { samples: 6 },
};
