import type { Answer, Prediction } from '@cggl/adapt';
import {
  counted,
  formatCount,
  formatError,
  formatGradient,
  formatNumber,
  formatSeconds,
  formatTable,
} from '../format.ts';
import { DEFAULT_TOL, type PredictFlags } from '../options/predict.ts';

function answerJson(answer: Answer): object {
  const { outputs, estimates, errorBars, unknowns, localPatches, levels, seconds, estimateSeconds } = answer;
  return { outputs, estimates, errorBars, unknowns, localPatches, levels, seconds, estimateSeconds };
}

export function predictionJson(prediction: Prediction): object {
  const { checked, converged, proved, steps, reference, gradient, warnings } = prediction;
  return {
    ...answerJson(prediction),
    checked,
    converged,
    proved,
    steps: steps.map(answerJson),
    reference,
    gradient,
    warnings,
  };
}

function stepTable({ steps, estimates }: Prediction): string[] {
  const names = Object.keys(estimates);
  return formatTable(
    [
      ['step', 'local patches', 'unknowns', ...names.flatMap((name) => [name, 'estimate']), 'time'],
      ...steps.map((step, index) => [
        String(index),
        `${step.localPatches}/${step.levels.length}`,
        formatCount(step.unknowns),
        ...names.flatMap((name) => [formatNumber(step.outputs[name], 7), formatError(step.estimates[name])]),
        formatSeconds(step.seconds),
      ]),
    ],
    0,
  );
}

function outputTable({ outputs, errorBars, reference }: Prediction): string[] {
  return formatTable([
    ['output', 'value', 'error bar', ...(reference ? ['full solve', 'true error'] : [])],
    ...Object.entries(outputs).map(([name, value]) => [
      name,
      formatNumber(value),
      Object.hasOwn(errorBars, name) ? `± ${formatError(errorBars[name])}` : 'unchecked',
      ...(reference
        ? [formatNumber(reference.outputs[name]), formatError(value - reference.outputs[name])]
        : []),
    ]),
  ]);
}

function summary({ checked, converged, proved, steps, unknowns, seconds, reference }: Prediction): string[] {
  const verdict = checked
    ? `${converged ? 'Converged' : 'Not converged'} at step ${steps.length - 1}`
    : 'Unchecked, from the reduced model alone';
  const lines = [`${verdict}: ${counted(unknowns, 'unknown')}, ${formatSeconds(seconds)}.`];
  if (proved) lines.push('The error bars are proved bounds.');
  if (reference) {
    const { seconds, solutionError } = reference;
    lines.push(
      `The full solve took ${formatSeconds(seconds)}; the relative L² error is ${formatError(solutionError)}.`,
    );
  }
  return lines;
}

export function predictionText(prediction: Prediction): string[] {
  const { checked, gradient } = prediction;
  return [
    ...(checked ? [...stepTable(prediction), ''] : []),
    ...outputTable(prediction),
    '',
    ...(gradient ? [...formatGradient(gradient), ''] : []),
    ...summary(prediction),
  ];
}

/** Why a checked query did not converge. */
export function shortfall({ outputs, errorBars, steps }: Prediction, flags: PredictFlags): string {
  const { tol = DEFAULT_TOL, atol = 0, maxSteps } = flags;
  const misses = Object.entries(errorBars).flatMap(([name, bar]) => {
    const allowed = Math.max(tol * Math.abs(outputs[name]), atol);
    return bar <= allowed ? [] : [`${name} is within ${formatError(bar)}, not ${formatError(allowed)}`];
  });
  const cause = steps.length - 1 === maxSteps ? ` at --max-steps ${maxSteps}` : '';
  return [`short of the tolerance${cause}`, misses.join('; ')].filter(Boolean).join(': ');
}
