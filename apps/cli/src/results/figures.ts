import type { Prediction } from '@cggl/adapt';
import { formatInterval } from '@cggl/core';
import { fieldMesh, type History, movedMesh, type ParameterValues } from '@cggl/fem';
import { cellCentres, type Mesh } from '@cggl/mesh';
import {
  cellPanel,
  chartPanel,
  curvePanel,
  type FieldPanelOptions,
  fieldPanel,
  figure,
  meshPanel,
  type Panel,
  type ReferenceLine,
  type Series,
  surfacePanel,
} from '@cggl/plot';
import type { DefinedProblem } from '@cggl/problems';
import type { QueryFlags } from '../commands/predict.ts';
import { formatNumber, formatParameters } from '../format.ts';
import { DEFAULT_TOL } from '../options/predict.ts';
import type { ResultFlags } from '../options/results.ts';
import { drawnFields, patchesOf } from './files.ts';
import { historyPanels } from './history-panels.ts';

/** More outputs than this would crowd a picture. */
const MOST_OUTPUTS = 4;
const MOST_BOUNDARIES = 12;
/** The most pixels for a slice that shares its row with two surfaces. */
const BESIDE_SURFACES = { width: 400, height: 260 };
/** Shares of the estimate below this part of the largest all get the darkest colour. */
const FAINTEST = 1e-4;
/** The most digits of an output in a title. */
const TITLE_DIGITS = 10;

function laidOut({ mesh }: DefinedProblem, panels: Panel[], title: string): string {
  const wide = panels[0].width > 2.5 * panels[0].height;
  return figure(panels, { title, columns: mesh.dimension === 3 ? 3 : wide ? 1 : undefined });
}

function heading({ name, time }: DefinedProblem, parameters: ParameterValues): string {
  const place = [formatParameters(parameters).replaceAll(',', ', '), time && `t=${formatNumber(time.end)}`];
  return [name, place.filter(Boolean).join(', ')].filter(Boolean).join(' at ');
}

async function fieldPanels(
  problem: DefinedProblem,
  parameters: ParameterValues,
  values: Float64Array,
  flags: ResultFlags,
  overlays: Pick<FieldPanelOptions, 'title' | 'patches' | 'levels'> = {},
): Promise<Panel[]> {
  const mesh = fieldMesh(problem, values, parameters);
  if (mesh.dimension === 1)
    return Promise.all(drawnFields(problem, flags).map((drawn) => curvePanel(mesh, drawn)));
  const { slice } = flags;
  return drawnFields(problem, flags).flatMap((drawn) => {
    const flat = { ...drawn, ...overlays, baseMesh: movedMesh(problem, parameters), slice };
    if (mesh.dimension !== 3) return [fieldPanel(mesh, flat)];
    // Two opposite views, so that no side of the body stays hidden.
    return [
      surfacePanel(mesh, { ...drawn, ...overlays, cut: slice }),
      surfacePanel(mesh, { ...drawn, eye: 'opposite', title: 'From the opposite side' }),
      fieldPanel(mesh, { ...flat, ...BESIDE_SURFACES }),
    ];
  });
}

export async function solutionFigure(
  problem: DefinedProblem,
  parameters: ParameterValues,
  values: Float64Array,
  flags: ResultFlags,
  history?: History,
): Promise<string> {
  const shown = problem.outputs.slice(0, MOST_OUTPUTS).map(({ name }) => name);
  const panels = await fieldPanels(problem, parameters, values, flags);
  return laidOut(
    problem,
    [...panels, ...(await historyPanels(problem, history, shown))],
    heading(problem, parameters),
  );
}

/** Errors against step. Each output is measured in its own tolerance, so that all share one line to get under. */
function stepsPanel(prediction: Prediction, outputs: readonly string[], flags: QueryFlags): Promise<Panel> {
  const { steps, reference } = prediction;
  const { tol = DEFAULT_TOL, atol = 0 } = flags;
  const x = steps.map((_, step) => step);
  const sizes = outputs.map((name) => Math.abs(prediction.outputs[name]));
  const allowed = sizes.map((size) => Math.max(tol * size, atol));
  const inTolerances = atol > 0;
  const series = outputs.flatMap((name, color): Series[] => {
    const unit = inTolerances ? allowed[color] : sizes[color];
    const curve = (label: string, error: (step: Prediction['steps'][number]) => number): Series => {
      return { label: `${name}: ${label}`, x, y: steps.map((step) => Math.abs(error(step)) / unit), color };
    };
    const truth = reference && curve('true error', (step) => step.outputs[name] - reference.outputs[name]);
    return [
      { ...curve('error bar', (step) => step.errorBars[name]), marker: 'circle' },
      {
        ...curve('estimate', (step) => step.estimates[name]),
        dash: 'dotted',
        marker: 'circle',
        hollow: true,
      },
      ...(truth ? [{ ...truth, kind: 'points', marker: 'times' } as const] : []),
    ];
  });
  const references: ReferenceLine[] = [];
  if (inTolerances || tol > 0)
    references.push({ axis: 'y', value: inTolerances ? 1 : tol, label: 'tolerance' });
  // A logarithmic axis has no place for the zero error of a last step on the reference mesh.
  if (outputs.every((name) => prediction.errorBars[name] === 0))
    references.push({ axis: 'x', value: steps.length - 1, label: 'no error left', dash: 'dotted' });
  return chartPanel({
    title: 'Estimate against step',
    series,
    x: { label: 'step', ...(steps.length < 10 && { categories: x.map(String) }) },
    y: { label: inTolerances ? 'error / tolerance' : 'relative error', log: true },
    references,
  });
}

/** A number for each cell of a 1D mesh. */
function cellChart(mesh: Mesh, values: ArrayLike<number>, title: string): Promise<Panel> {
  return chartPanel({
    title,
    series: [{ x: cellCentres(mesh), y: values, kind: 'points' }],
    x: { label: 'x' },
  });
}

/** The fields with their patches and levels, where the estimate comes from, and how it fell. */
export async function predictionFigure(
  problem: DefinedProblem,
  parameters: ParameterValues,
  prediction: Prediction,
  flags: QueryFlags,
): Promise<string> {
  const { outputs, errorBars, levels, steps } = prediction;
  const patches = patchesOf(problem);
  const title = prediction.localPatches > 0 ? 'Answer, with the levels of local patches' : 'Reduced answer';
  const panels = await fieldPanels(problem, parameters, prediction.values(), flags, {
    patches,
    levels,
    title,
  });
  const shown = Object.keys(prediction.checked ? prediction.estimates : outputs).slice(0, MOST_OUTPUTS);
  panels.push(...(await historyPanels(problem, prediction.history, shown)));
  if (prediction.checked && shown.length > 0 && !prediction.history) {
    // A query that ends on the reference mesh has no error left to show, so the step before stands in.
    const step = Math.max(
      0,
      steps.findLastIndex(({ errorBars }) => errorBars[shown[0]] > 0),
    );
    const { cells } = steps[step].split(shown[0]);
    const largest = cells.reduce((most, share) => Math.max(most, Math.abs(share)), 0);
    const title = `Estimate for ${shown[0]} by cell, at step ${step}`;
    const mesh = movedMesh(problem, parameters);
    panels.push(
      mesh.dimension === 1
        ? await cellChart(mesh, cells, title)
        : cellPanel(mesh, cells, {
            title,
            scale:
              largest > 0 && largest < Infinity ? { log: true, range: [FAINTEST * largest, largest] } : {},
            slice: flags.slice,
            ...(mesh.dimension === 3 && BESIDE_SURFACES),
            patches,
          }),
      await stepsPanel(prediction, shown, flags),
    );
  }
  const answers = shown.map((name) => {
    if (!Object.hasOwn(errorBars, name)) return `${name} = ${formatNumber(outputs[name], 6)} (unchecked)`;
    const { value, bar } = formatInterval(outputs[name], errorBars[name], TITLE_DIGITS);
    return `${name} = ${value} ± ${bar}`;
  });
  return laidOut(
    problem,
    panels,
    [heading(problem, parameters), answers.join(', ')].filter(Boolean).join(': '),
  );
}

export async function meshFigure(
  mesh: Mesh,
  patches: Int32Array | undefined,
  { slice }: ResultFlags,
): Promise<string> {
  if (mesh.dimension === 1 && patches)
    return figure([await cellChart(mesh, patches, 'The patch of each cell')]);
  const boundaries = [...mesh.boundaries.keys()].slice(0, MOST_BOUNDARIES);
  const options = { patches, width: 640, height: 480 };
  const outside = mesh.dimension === 3 ? [surfacePanel(mesh, { ...options, lines: true, cut: slice })] : [];
  return figure([...outside, meshPanel(mesh, { ...options, boundaries, slice })]);
}
