import { cellCentres } from '@cggl/mesh';
import { cellPanel, figure } from '@cggl/plot';
import type { Row } from '../../files.ts';
import type { Figure } from '../figure.ts';
import { QUOTED } from '../plotted.ts';
import { poissonCase, trainAsPaper } from '../setup.ts';
import { results } from '../studies/index.ts';
import { THREE_POINTS } from '../studies/training.ts';
import { drawErrors } from './curves.ts';
import { drawFields, drawModes, outerAxes, stored } from './fields.ts';

const PLACES = ['source at (14/3, 14/3)', 'source at (0.5, 0.5)'];

export const threeModes: Figure = {
  title: 'The modes of three snapshots',
  async draw() {
    return {
      ...drawModes(await trainAsPaper(poissonCase(), THREE_POINTS, { quadrature: false })),
      caption:
        'The POD modes for sources at (2, 6), (6, 2) and (6, 6), each on its own colour scale. No snapshot has its source in the lower left.',
    };
  },
};

export const solutionSequence = (run: number): Figure => ({
  title: `The solution at each step, ${PLACES[run]}`,
  async draw() {
    const { steps, ours, reference } = (await results.trainingRuns())[run];
    const shown = [
      ...steps
        .slice(0, 11)
        .map(({ values }, step) => ({ title: `step ${step}`, values, levels: ours.levels[step] })),
      { title: 'full solve', values: reference },
    ];
    const { peaks, ...drawn } = drawFields(poissonCase(), shown, { columns: 4, width: 180, label: 'u' });
    return {
      ...drawn,
      caption:
        'The reduced model of three modes (step 0), ten steps of one patch each, and the full solve. Local patches are outlined.',
      comparisons: [
        {
          quantity: 'largest u of the full solve',
          paper: QUOTED.limitedTrainingPeaks[run],
          ours: peaks[peaks.length - 1],
        },
      ],
    };
  },
});

export const estimateSequence = (run: number): Figure => ({
  title: `The localised estimate and the true error, ${PLACES[run]}`,
  async draw() {
    const { mesh, patches } = poissonCase();
    const { steps, ours } = (await results.trainingRuns())[run];
    const shown = steps.slice(0, 8).flatMap(({ estimated, actual }, step) => [
      { title: `step ${step}: estimate`, values: estimated, levels: ours.levels[step] },
      { title: `step ${step}: true error`, values: actual, levels: ours.levels[step] },
    ]);
    const panels = shown.map(({ title, values, levels }, index) =>
      cellPanel(mesh, values, {
        title,
        width: 144,
        axes: outerAxes(index, shown.length, 4),
        scale: { colorMap: 'diverging' },
        patches: patches?.map((patch) => (levels[patch] > 0 ? patch : -1)),
      }),
    );
    const centres = cellCentres(mesh);
    return {
      svg: figure(panels, { columns: 4, title: 'The output’s error in each base cell' }),
      caption:
        'The output’s error in each base cell over the first eight steps: the estimate’s signed share, and beside it the true ∫ f (u − u_full). Each panel has its own colour scale, and local patches are outlined. The true error gathers under the source. The estimate points at its cause, the residual, which after step 0 lies mostly along the border of the local region.',
      data: mesh.shapes.map(
        (_, cell): Row => ({
          x1: stored(centres[2 * cell]),
          x2: stored(centres[2 * cell + 1]),
          ...Object.fromEntries(shown.map(({ title, values }) => [title, stored(values[cell])])),
        }),
      ),
    };
  },
});

export const trainingErrors: Figure = {
  title: 'Errors with limited training',
  async draw() {
    const rows = (await results.trainingRuns()).map((run, index) => ({ ...run, title: PLACES[index] }));
    return {
      ...(await drawErrors(rows, 200)),
      caption:
        'Relative errors with three modes, for an interpolated and an extrapolated source. Step 0 depends on which cells the quadrature samples. The first steps agree with the paper. Later the curves part, as the order in which patches are chosen begins to matter. The default strategy makes every patch local in its first step, and stops once its error bar is within 1 %.',
    };
  },
};
