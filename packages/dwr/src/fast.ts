import { isDerived, Space } from '@cggl/fem/internal';
import { addScaledInto } from '@cggl/linalg/internal';
import { byOutput, iterateOf } from './approximation.ts';
import type { ErrorEstimate, ErrorSplit, Estimator } from './estimator.ts';
import { fineScales } from './fine-scales.ts';
import { improved } from './improve.ts';
import type { GoalIterate } from './iterate.ts';
import { splitByNode, sumByPatch } from './split.ts';

/** The error bar holds the fine scales' bound this many times. */
const SAFETY = 2;

function sum(values: Float64Array): number {
  return values.reduce((a, b) => a + b, 0);
}

/** Gives the estimate for an output's place in the goal and its reported value. */
export function twoGridEstimates(
  start: GoalIterate,
  levels: readonly number[],
  calibration: number,
): (place: number, reported: number) => ErrorEstimate {
  const { goal } = start;
  const improvement = improved(start, levels);
  const { iterate, space, exact, remainders, midwayAdjoint } = improvement;
  const outputs = iterate.outputs();
  if (!exact) improvement.fine ??= fineScales(iterate, space);
  // A few snapshots can show that the diagonal is too stiff, but not that it never is.
  // Nor can a coarse mesh tell how near a resonance is, since its eigenvalues lie elsewhere.
  const safety = SAFETY * Math.max(1, calibration) * (exact ? 1 : (goal.amplification?.(start.values) ?? 1));
  const none = new Float64Array(space.cellTiers.length);
  return (place, reported) => {
    const { signed = none, bound = none } = improvement.fine?.[place] ?? {};
    const coarse = reported - outputs[goal.outputs[place]] + remainders[place].error;
    const split = (): ErrorSplit => {
      const cells = signed.map((value) => calibration * value);
      const indicators = sumByPatch(space, bound).map((value) => safety * value);
      if (iterate !== start) {
        const seen = splitByNode(
          new Space(goal.equations.discretization, levels),
          midwayAdjoint(place),
          start.residuals.primal,
        );
        addScaledInto(1, seen.cells, cells);
        addScaledInto(1, seen.indicators, indicators);
      }
      return { cells, patches: sumByPatch(space, cells), indicators };
    };
    return {
      error: coarse + calibration * sum(signed),
      // A linearisation cannot tell that a peak lies elsewhere. A query has its own way to that, and to formulas.
      bar: isDerived(goal.equations.problem.outputs[goal.outputs[place]])
        ? Infinity
        : Math.abs(coarse) + remainders[place].margin + safety * sum(bound),
      split,
    };
  };
}

/**
 * The estimate without a solve on the reference mesh. The state and the adjoints are corrected on the approximation's
 * own levels, global patches at the base level, against the reference residual; a diagonal stands in for finer scales.
 * `calibration` is the factor on that diagonal's inverse, which training measures.
 */
export function fastEstimator(calibration = 1): Estimator {
  return (approximation) => {
    const start = iterateOf(approximation);
    return byOutput(start.goal, approximation, twoGridEstimates(start, approximation.levels, calibration));
  };
}
