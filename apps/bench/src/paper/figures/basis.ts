import { chartPanel, figure } from '@cggl/plot';
import type { Figure } from '../figure.ts';
import { PLOTTED } from '../plotted.ts';
import { poissonCase, trainAsPaper } from '../setup.ts';
import { NINE_POINTS } from '../studies/basis.ts';
import { results } from '../studies/index.ts';
import { drawErrors } from './curves.ts';
import { drawModes } from './fields.ts';

const SETS = [
  { set: 'train', label: 'training', marker: 'square' },
  { set: 'interp', label: 'interpolated test', marker: 'circle' },
  { set: 'extrap', label: 'extrapolated test', marker: 'triangle' },
] as const;

export const parameterSets: Figure = {
  title: 'Training and test points',
  async draw() {
    const { centres } = PLOTTED.convergence;
    const range = [0, 8] as const;
    const panel = await chartPanel({
      series: SETS.map(({ set, ...style }) => ({
        ...style,
        kind: 'points',
        x: centres[set].map(([c1]) => c1),
        y: centres[set].map(([, c2]) => c2),
      })),
      x: { label: 'c₁', range },
      y: { label: 'c₂', range },
      legend: 'right',
      width: 320,
      height: 320,
    });
    return {
      svg: figure([panel]),
      caption:
        'Where the source is centred in the study of basis refinement, with a = σ = 1: 9 training points, 16 test points among them and 16 outside them. These are the paper’s own points.',
      data: SETS.flatMap(({ set, label }) => centres[set].map(([c1, c2]) => ({ set: label, c1, c2 }))),
    };
  },
};

export const nineModes: Figure = {
  title: 'The modes of nine snapshots',
  async draw() {
    return {
      ...drawModes(await trainAsPaper(poissonCase(), NINE_POINTS, { quadrature: false })),
      caption:
        'The POD modes, orthonormal in L², each on its own colour scale. The square’s symmetry gives some pairs of modes one singular value, and any rotation of such a pair is as good, so they may look turned against the paper’s.',
    };
  },
};

export const basisErrors: Figure = {
  title: 'Errors under basis refinement',
  async draw() {
    const curves = (await results.basisCurves()).toSorted((a, b) => b.set.localeCompare(a.set));
    const rows = curves.map((curve) => ({ ...curve, title: `${curve.modes} modes, ${curve.set}olated` }));
    return {
      ...(await drawErrors(rows, 160)),
      caption:
        'Relative errors, as means over 16 test points. Step 0 is the reduced model. In the paper’s set-up our adjoint is solved on the reference mesh and the problem is linear, so the estimate is exact up to rounding. The default strategy makes every patch local in its first step and stops once its error bar is within 1 %; its steps are larger than the paper’s, so figure 17 compares the two by cost.',
    };
  },
};
