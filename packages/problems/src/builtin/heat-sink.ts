import type { CaseDefinition } from '../definition.ts';

export const heatSinkCase: CaseDefinition = {
  name: 'heat-sink',
  description: 'The temperature rise of a finned heat sink over a chip that may sit anywhere (3D, SI units)',
  mesh: { builtin: 'heat-sink', refine: 2, patches: [5, 3, 1] },
  parameters: { power: [5, 50], h: [20, 200], cx: [0.01, 0.042], cy: [0.01, 0.03] },
  fields: { T: { degree: 2 } },
  define: {
    k: { regions: { base: 390, fins: 200 } },
    // The chip's share of the power per area; it integrates to 1.
    footprint: 'exp(-((x - cx)^2 + (y - cy)^2) / 0.004^2) / (pi * 0.004^2)',
  },
  equations: { T: { flux: '-k * grad(T)' } },
  boundary: { all: { T: { flux: 'h * T' } }, underside: { T: { flux: '-power * footprint' } } },
  outputs: {
    chip_temperature: { integrate: 'T * footprint', over: 'underside' },
    tip_temperature: { value: 'T', at: [0.026, 0.02, 0.034] },
  },
  training: { samples: 8 },
};
