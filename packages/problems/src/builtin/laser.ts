import type { CaseDefinition } from '../definition.ts';

export const laserCase: CaseDefinition = {
  name: 'laser',
  description: 'A laser crosses a plate whose conductivity rises with temperature, in time',
  mesh: { box: { from: [0, 0], to: [4, 2], cells: [40, 20] }, refine: 3, patches: [8, 4] },
  time: { end: 1, steps: 100, scheme: 'euler' },
  parameters: { power: [200, 1000], speed: [1.5, 3], track: [0.5, 1.5], slope: [-0.1, 0.1] },
  fields: { T: { degree: 2 } },
  define: {
    heat: 'power * exp(-((x - 0.5 - speed * t)^2 + (y - track - slope * speed * t)^2) / 0.1^2)',
  },
  equations: { T: { storage: 'T', flux: '-0.2 * (1 + 0.02 * T) * grad(T)', source: 'heat - 0.5 * T' } },
  boundary: { left: { T: { value: 0 } } },
  outputs: { dose: { integrate: 'T^2', time: 'integral' }, probe: { value: 'T', at: [2, 1] } },
  training: { samples: 8 },
};
