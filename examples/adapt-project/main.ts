import { type Marker, predict, train } from '@cggl/adapt';
import { type Problem, solve } from '@cggl/fem';
import { boxMesh, makePatches } from '@cggl/mesh';

const mesh = boxMesh({ from: [0, 0], to: [3, 1], cells: [12, 4], shape: 'quad' });

// A strip whose conductivity rises with its temperature, heated by a torch at (position, 0.5).
const strip: Problem = {
  mesh,
  refine: 2,
  patches: makePatches(mesh, [6, 1]),
  parameters: [{ name: 'position', range: [0.5, 2.5] }],
  fields: [
    {
      name: 'T',
      degree: 2,
      flux: ({ fields: { T } }) => T.gradient.map((slope) => -(1 + T.value[0]) * slope),
      source: ({ x: [x, y], parameters: { position } }) =>
        20 * Math.exp(-((x - position) ** 2 + (y - 0.5) ** 2) / 0.2 ** 2),
    },
  ],
  boundary: [{ on: 'all', field: 'T', value: () => 0 }],
  outputs: [{ name: 'heat', value: ({ fields }) => fields.T.value[0] }],
};

/** Takes the worst patch that is still global straight to the reference mesh. */
const worstPatch: Marker = ({ levels, localLevels, indicators }) => {
  const open = [...levels.keys()].filter((patch) => levels[patch] === 0);
  const [worst] = open.sort((a, b) => indicators[b] - indicators[a]);
  return levels.map((level, patch) => (patch === worst ? Math.max(...localLevels) : level));
};

const model = await train(strip, { parameters: [{ position: 0.5 }, { position: 0.75 }, { position: 1 }] });
const far = { position: 2.4 };
const { outputs, converged, steps } = predict(model, far, { tol: 1e-2, marker: worstPatch });
const levels = steps.map((step) => step.levels);
console.log(JSON.stringify({ heat: outputs.heat, full: solve(strip, far).outputs.heat, converged, levels }));
