import type { CaseDefinition } from '../definition.ts';

export const thermalBlockCase: CaseDefinition = {
  name: 'thermal-block',
  description: 'Heat that flows from base to top through four blocks, each of its own conductivity',
  mesh: { box: { from: [0, 0], to: [1, 1], cells: [32, 32], shape: 'quad' }, refine: 2, patches: [4, 4] },
  parameters: {
    k1: { range: [0.1, 10], scale: 'log' },
    k2: { range: [0.1, 10], scale: 'log' },
    k3: { range: [0.1, 10], scale: 'log' },
    k4: { range: [0.1, 10], scale: 'log' },
  },
  fields: { T: { degree: 2 } },
  define: { k: 'y < 0.5 ? (x < 0.5 ? k1 : k2) : (x < 0.5 ? k3 : k4)' },
  equations: { T: { flux: '-k * grad(T)' } },
  boundary: { bottom: { T: { flux: -1 } }, top: { T: { value: 0 } } },
  outputs: { base_temperature: { integrate: 'T', over: 'bottom' } },
  training: { samples: 12 },
};
