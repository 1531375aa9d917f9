// Levenberg and Marquardt's method. Each step is a quadratic program, so it slides along the ends of the ranges.
import { dot, largest, moved, type Vector } from '../box.ts';
import { between, leastQuadratic } from '../quadratic.ts';
import type { Question } from '../reply.ts';
import type { Fit, Misfit } from './misfit.ts';

export interface Fitted extends Fit {
  readonly slopes: readonly Vector[];
  /** False if it ran out of steps. */
  readonly settled: boolean;
}

const MOST_STEPS = 100;
export const ROUGH_STEP = 1e-3;
/** A search ends at a step this small in the unit box, or at one that would lower the squares by this share. */
const ENDS = { rough: { step: ROUGH_STEP, gain: 1e-3 }, fine: { step: 1e-8, gain: 1e-8 } };
const LEAST_DAMPING = 1e-12;

/** The damped step, and the fall in the squares that the linear model foresees. */
function stepOf(
  { at, residuals }: Fit,
  slopes: readonly Vector[],
  damping: number,
): { step: Vector; gain: number } | undefined {
  const norms = slopes.map((column) => Math.sqrt(dot(column, column)));
  // A parameter with next to no effect must not be flung across its range.
  const scales = norms.map((norm) => Math.max(norm, 1e-6 * largest(norms)) || 1);
  const size = Math.sqrt(dot(residuals, residuals));
  if (size === 0) return undefined;
  const normal = slopes.map((a, i) => slopes.map((b, j) => dot(a, b) / (scales[i] * scales[j])));
  const pull = slopes.map((column, k) => dot(column, residuals) / (scales[k] * size));
  const found = leastQuadratic(
    normal.map((row, k) => row.with(k, row[k] + damping)),
    pull.map((value) => -value),
    between(
      at.map((value, k) => (-value * scales[k]) / size),
      at.map((value, k) => ((1 - value) * scales[k]) / size),
    ),
  );
  if (!found) return undefined;
  const { x } = found;
  return {
    step: x.map((value, k) => (value * size) / scales[k]),
    gain:
      size ** 2 *
      (2 * dot(pull, x) -
        dot(
          x,
          normal.map((row) => dot(row, x)),
        )),
  };
}

export async function fitFrom(
  misfit: Misfit,
  at: Vector,
  question: Question,
  stage: keyof typeof ENDS,
): Promise<Fitted | undefined> {
  const ends = ENDS[stage];
  const evaluate = async (place: Vector): Promise<Fit | undefined> =>
    (await misfit.at([place], { ...question, gradient: true }))[0];
  const slopesAt = (of: Fit): Promise<Vector[] | undefined> => misfit.slopes(of, question, stage === 'fine');
  let fit = await evaluate(at);
  let slopes = fit && (await slopesAt(fit));
  if (!fit || !slopes) return undefined;
  let damping = stage === 'fine' ? 1e-7 : 1e-3;
  let growth = 4;
  for (let count = 0; count < MOST_STEPS; count++) {
    const next = stepOf(fit, slopes, damping);
    if (!next || largest(next.step) < ends.step || next.gain <= ends.gain * fit.squares)
      return { ...fit, slopes, settled: true };
    const trial: Fit | undefined = await evaluate(moved(fit.at, next.step));
    const ratio: number = trial ? (fit.squares - trial.squares) / next.gain : -1;
    const trialSlopes: Vector[] | undefined = trial && ratio > 0 ? await slopesAt(trial) : undefined;
    if (trial && trialSlopes) {
      [fit, slopes, growth] = [trial, trialSlopes, 4];
      damping = Math.max(damping * Math.max(0.1, 1 - (2 * ratio - 1) ** 3), LEAST_DAMPING);
    } else {
      damping *= growth;
      growth *= 4;
    }
  }
  return { ...fit, slopes, settled: false };
}
