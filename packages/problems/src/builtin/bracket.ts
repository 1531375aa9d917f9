import type { CaseDefinition } from '../definition.ts';

export const bracketCase: CaseDefinition = {
  name: 'bracket',
  description: 'A clamped steel bracket with a corroded spot, under a pin load (plane stress, SI units)',
  mesh: { builtin: 'bracket', refine: 2, patches: 16 },
  parameters: {
    E: [1.9e11, 2.2e11],
    load: [1000, 10000],
    angle: [-60, 60],
    cx: [0.02, 0.16],
    cy: [-0.03, 0.03],
  },
  fields: { u: { degree: 2, components: 2 } },
  define: {
    nu: 0.3,
    thickness: '0.01 * (1 - 0.6 * exp(-((x - cx)^2 + (y - cy)^2) / 0.012^2))',
    strain: 'sym(grad(u))',
    stress: 'E / (1 - nu^2) * ((1 - nu) * strain + nu * trace(strain) * I)',
    // The angle is in degrees from straight down.
    direction: ['sin(angle * pi / 180)', '-cos(angle * pi / 180)'],
    // Force per length of the hole's edge: most where the pin bears, and `load` in all.
    bearing: 'load * direction * (1 - dot(n, direction)) / (2 * pi * 0.012)',
  },
  equations: { u: { flux: '-thickness * stress' } },
  boundary: { clamp: { u: { value: [0, 0] } }, pin: { u: { flux: '-bearing' } } },
  outputs: {
    compliance: { integrate: 'dot(bearing, u)', over: 'pin' },
    deflection: { value: '-u[1]', at: [0.23, 0] },
  },
  training: { samples: 8 },
};
