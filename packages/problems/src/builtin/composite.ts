import type { CaseDefinition } from '../definition.ts';

export const compositeCase: CaseDefinition = {
  name: 'composite',
  description: 'The conductance of a woven panel with one small flaw, which may lie anywhere',
  mesh: { box: { from: [0, 0], to: [1, 1], cells: [48, 48], shape: 'quad' }, refine: 4, patches: [8, 8] },
  parameters: { cx: [0.1, 0.9], cy: [0.1, 0.9], depth: [0, 0.99] },
  fields: { u: { degree: 2 } },
  define: {
    weave: 'exp(2 * sin(24 * pi * x) * sin(24 * pi * y))',
    k: 'weave * (1 - depth * exp(-((x - cx)^2 + (y - cy)^2) / 0.04^2))',
  },
  equations: { u: { flux: '-k * grad(u)' } },
  boundary: { left: { u: { value: 1 } }, right: { u: { value: 0 } } },
  outputs: { conductance: { integrate: 'k * dot(grad(u), grad(u))' } },
  training: { samples: 4 },
};
