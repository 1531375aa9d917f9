import type { CaseDefinition } from '../definition.ts';

export const poissonCase: CaseDefinition = {
  name: 'poisson',
  description: 'A Gaussian source that moves over a square (Gao and Zahr, first experiment)',
  mesh: { box: { from: [0, 0], to: [8, 8], cells: [24, 24], shape: 'quad' }, refine: 3, patches: [4, 4] },
  parameters: { a: [1, 10], sigma: [0.1, 10], c1: [0, 8], c2: [0, 8] },
  fields: { u: { degree: 2 } },
  define: { f: 'a * exp(-((x - c1)^2 + (y - c2)^2) / sigma^2)' },
  equations: { u: { flux: '-grad(u)', source: 'f' } },
  boundary: { all: { u: { value: 0 } } },
  outputs: { J: { integrate: 'u * f' } },
  training: { samples: 9 },
};
