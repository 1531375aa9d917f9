import { predict } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { describeMesh } from '@cggl/mesh';
import { figure, meshPanel } from '@cggl/plot';
import { type Figure, percent, short } from '../figure.ts';
import { QUOTED } from '../plotted.ts';
import { asPaper, stepCase } from '../setup.ts';
import { results } from '../studies/index.ts';
import { traceOf } from '../trace.ts';
import { AXES, drawFields, outerAxes } from './fields.ts';
import { type SampledCell, sampleMeshes } from './meshes.ts';

const WIDTH = 760;
const SPEEDS = { columns: 1, width: WIDTH, label: 'velocity magnitude' };

export const stepDomain: Figure = {
  title: 'The backward-facing step',
  async draw() {
    const { mesh } = stepCase();
    const boundaries = ['inlet', 'outlet', 'wall'];
    const { measure, boundaries: lengths } = describeMesh(mesh);
    return {
      svg: figure([meshPanel(mesh, { width: WIDTH, axes: AXES, lines: false, boundaries })]),
      caption:
        'The flow enters on the left with the velocity (1, 0), sticks to the walls, and leaves on the right with no traction.',
      data: [{ part: 'domain', measure }, ...boundaries.map((part) => ({ part, measure: lengths[part] }))],
    };
  },
};

export const stepFlows: Figure = {
  title: 'The flow at three Reynolds numbers',
  async draw() {
    const problem = stepCase();
    const shown = [10, 80, 150].map((Re) => ({ title: `Re = ${Re}`, values: solve(problem, { Re }).values }));
    const { peaks, ...drawn } = drawFields(problem, shown, SPEEDS);
    return {
      ...drawn,
      caption: 'Full solutions. The slow region behind the step grows with the Reynolds number.',
      comparisons: [
        { quantity: 'largest velocity magnitude', paper: QUOTED.largestSpeed, ours: Math.max(...peaks) },
      ],
    };
  },
};

export const stepMeshes: Figure = {
  title: 'The mesh and sample meshes of the step',
  async draw() {
    const model = (await results.stepModels()).paper;
    const { mesh, patches } = model.problem;
    const sampled = sampleMeshes(model);
    const mask = (sample: SampledCell[]): number[] =>
      mesh.shapes.map((_, cell) => Number(sample.some(({ baseCell }) => baseCell === cell)));
    const panels = [
      { title: `reference mesh: ${mesh.shapes.length} cells`, patches },
      {
        title: `sampled in the patches: ${sampled.patches.length} cells`,
        patches,
        highlight: mask(sampled.patches),
      },
      {
        title: `sampled in the whole domain: ${sampled.domain.length} cells`,
        highlight: mask(sampled.domain),
      },
    ].map((options, index) => meshPanel(mesh, { ...options, width: WIDTH, axes: outerAxes(index, 3, 1) }));
    return {
      svg: figure(panels, { columns: 1 }),
      caption: `Taylor–Hood triangles in four patches, cut at x₁ = 4.5 and x₂ = 0.5, and the cells that the empirical quadrature samples. The paper’s mesh of ${QUOTED.stepCells} triangles is not given, so this is a similar one. The rules are trained at the two training points; the paper trains them on its test set.`,
      data: sampled.data,
      comparisons: [
        { quantity: 'cells of the reference mesh', paper: QUOTED.stepCells, ours: mesh.shapes.length },
      ],
    };
  },
};

export const worstFlow: Figure = {
  title: 'The flow where the paper’s reduced model is worst',
  async draw() {
    const model = (await results.stepModels()).paper;
    const { problem } = model;
    const { Re, ...paper } = QUOTED.worst;
    const truth = solve(problem, { Re });
    const prediction = predict(model, { Re }, asPaper(2));
    const { steps } = prediction;
    const ours = traceOf(problem, prediction, truth).solutionError;
    const exact = traceOf(
      problem,
      predict(model, { Re }, { ...asPaper(2), eqp: false }),
      truth,
    ).solutionError;
    const shown = [
      { title: 'reduced model', values: steps[0].values() },
      { title: 'after two steps', values: steps[2].values(), levels: steps[2].levels },
      { title: 'full solve', values: truth.values },
    ];
    const { peaks, ...drawn } = drawFields(problem, shown, SPEEDS);
    return {
      ...drawn,
      caption: `Re = ${short(Re, 5)}, with two joint modes. The solution error is ${percent(ours[0])} for the reduced model and ${percent(ours[2])} after two steps. Local patches are outlined. The paper gives ${percent(paper.reduced)} and ${percent(paper.oneStep)} as its solution errors at steps 0 and 1; to all three digits these are also the errors of the outputs that it plots for steps 0 and 2.`,
      comparisons: [
        { quantity: 'largest velocity magnitude', paper: paper.largestSpeed, ours: Math.max(...peaks) },
        { quantity: 'solution error, reduced model', paper: paper.reduced, ours: ours[0], exact: exact[0] },
        { quantity: 'solution error, one step', paper: paper.oneStep, ours: ours[1], exact: exact[1] },
      ],
    };
  },
};
