import type { CaseDefinition } from '../definition.ts';

export const holeCase: CaseDefinition = {
  name: 'hole',
  description: 'The stress at an elliptical hole of half-axes a and b, in a plate under tension (mm and MPa)',
  // A quarter of the plate, meshed with a round hole of radius 10.
  mesh: {
    builtin: 'hole',
    move: { boundary: { hole: ['(a / 10 - 1) * x', '(b / 10 - 1) * y'] } },
    refine: 3,
    patches: 16,
  },
  // The plate is pulled by 100 MPa along x, and by `across` along y.
  parameters: { a: [7, 24], b: [7, 14], across: [0, 100] },
  fields: { u: { degree: 2, components: 2 } },
  define: {
    E: 210000,
    nu: 0.3,
    strain: 'sym(grad(u))',
    stress: 'E / (1 - nu^2) * ((1 - nu) * strain + nu * trace(strain) * I)',
    // On a free edge, the stress along it is the only one.
    hoop: 'trace(stress)',
  },
  equations: { u: { flux: '-stress' } },
  boundary: {
    left: { u: { value: [0, null] } },
    bottom: { u: { value: [null, 0] } },
    right: { u: { flux: [-100, 0] } },
    top: { u: { flux: [0, '-across'] } },
  },
  outputs: { peak: { max: 'hoop', over: 'hole' }, opening: { value: '2 * u[0]', at: [10, 0] } },
  training: { samples: 16 },
};
