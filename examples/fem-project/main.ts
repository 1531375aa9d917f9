import { type Problem, solve } from '@cggl/fem';
import { boxMesh } from '@cggl/mesh';

// A square bar in torsion: −Δu = 2, with u = 0 round the edge. Its torsion constant is 2∫u = 0.140577.
const torsion: Problem = {
  mesh: boxMesh({ from: [0, 0], to: [1, 1], cells: [16, 16], shape: 'triangle' }),
  parameters: [],
  fields: [
    { name: 'u', degree: 3, flux: ({ fields }) => fields.u.gradient.map((slope) => -slope), source: () => 2 },
  ],
  boundary: [{ on: 'all', field: 'u', value: () => 0 }],
  outputs: [{ name: 'constant', value: ({ fields }) => 2 * fields.u.value[0] }],
};

const { outputs, unknowns } = solve(torsion, {});
console.log(JSON.stringify({ constant: outputs.constant, unknowns }));
