import { solve } from '@cggl/fem';
import { boxMesh, cellCentres } from '@cggl/mesh';
import { figure, meshPanel } from '@cggl/plot';
import { type Figure, muLabel, short } from '../figure.ts';
import { QUOTED } from '../plotted.ts';
import { poissonCase, source } from '../setup.ts';
import { AXES, drawFields } from './fields.ts';

export const decomposition: Figure = {
  title: 'The global and the local region',
  async draw() {
    const mesh = boxMesh({ from: [-5, -3], to: [10, 3], cells: [12, 6] });
    const centres = cellCentres(mesh);
    const data = mesh.shapes.map((_, cell) => {
      const [x1, x2] = centres.subarray(2 * cell);
      return { x1, x2, local: x1 > -1.25 && x1 < 2.5 && Math.abs(x2) < 1 };
    });
    const local = data.map((cell) => Number(cell.local));
    const marks = [
      { at: [0.625, 0.25], label: 'local region' },
      { at: [0.625, -0.25], label: 'modes + finite elements' },
      { at: [6.5, 0.25], label: 'global region' },
      { at: [6.5, -0.25], label: 'modes alone' },
    ];
    return {
      svg: figure([meshPanel(mesh, { axes: AXES, lines: false, patches: local, highlight: local, marks })]),
      caption:
        'A sketch of the method. The modes reach over the whole domain. Inside the local region finite elements are added to them, and these vanish on its border.',
      data,
    };
  },
};

const EXAMPLES = [
  [1, 1, 4, 4],
  [3, 0.5, 3, 4],
  [2, 0.5, 4, 4],
  [4, 1, 0.5, 0.5],
];

export const poissonSolutions: Figure = {
  title: 'Solutions of the Poisson problem',
  async draw() {
    const problem = poissonCase();
    const shown = EXAMPLES.map((mu) => ({ title: muLabel(mu), values: solve(problem, source(mu)).values }));
    const { peaks, ...drawn } = drawFields(problem, shown, { columns: 4, width: 180, label: 'u' });
    const peak = Math.max(...peaks);
    return {
      ...drawn,
      caption: `Full solutions for four sources μ = (a, σ, c₁, c₂). The paper labels its second panel with five numbers, (3, 0.5, 3, 4, 4); this one uses the first four. Our largest value is ${short(peak, 4)}, where the paper’s colour bar ends at ${QUOTED.examplePeak}.`,
      comparisons: [{ quantity: 'largest u', paper: QUOTED.examplePeak, ours: peak }],
    };
  },
};
