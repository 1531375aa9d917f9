import { chartPanel, figure, legendPanel, type Panel, type Series } from '@cggl/plot';
import type { Row } from '../../files.ts';
import type { Comparison, Drawing } from '../figure.ts';
import type { Errors } from '../plotted.ts';
import type { Variants } from '../trace.ts';

export type Style = Omit<Series, 'x' | 'y'>;
export type Origin = keyof Variants<unknown> | 'paper';

/** Where a curve comes from looks the same in every figure. */
export const STYLES: Record<Origin, Style & { label: string }> = {
  paper: { label: 'Gao and Zahr', color: 6, dash: 'dashed', marker: 'square', hollow: true },
  ours: { label: 'cggl, paper’s set-up', color: 0, marker: 'circle' },
  exact: { label: 'cggl, exact quadrature', color: 2, dash: 'dotted', marker: 'times' },
  auto: { label: 'cggl, default strategy', color: 1, marker: 'diamond' },
};

/** In the order of drawing: exact quadrature lies under the curve that it mostly coincides with. */
const ORIGINS = ['paper', 'exact', 'ours', 'auto'] as const;

export const MEASURES: Record<keyof Errors, string> = {
  solutionError: 'solution error',
  outputError: 'output error',
  estimateError: 'error of the estimate',
};

export const byStep = (y: readonly number[], style: Style): Series => ({ ...style, x: [...y.keys()], y });

/** The paper's values beside ours, step by step. */
export function compareSteps(
  name: string,
  paper: readonly number[],
  ours: readonly number[],
  exact?: readonly number[],
): Comparison[] {
  return paper.map((value, step) => ({
    quantity: `${name}, step ${step}`,
    paper: value,
    ours: ours[step],
    exact: exact?.[step],
  }));
}

export type ErrorRow = Record<Origin, Errors> & { readonly title: string };

/** One range for a column of charts, so that its rows can be compared. */
export function logRange(values: readonly number[]): [number, number] {
  const positive = values.filter((value) => value > 0);
  const [low, high] = [Math.min(...positive), Math.max(...positive)];
  const margin = (high / low) ** 0.06;
  return [low / margin, high * margin];
}

/** The three error measures against the step, with one row of charts for each of `rows`. */
export async function drawErrors(
  rows: readonly ErrorRow[],
  height: number,
): Promise<Omit<Drawing, 'caption'>> {
  const measures = Object.keys(MEASURES) as (keyof Errors)[];
  const panels: Panel[] = [];
  for (const row of rows) {
    for (const measure of measures) {
      const range = logRange(rows.flatMap((other) => ORIGINS.flatMap((origin) => other[origin][measure])));
      panels.push(
        await chartPanel({
          title: row.title,
          series: ORIGINS.map((origin) => byStep(row[origin][measure], STYLES[origin])),
          x: { label: row === rows.at(-1) ? 'step' : '' },
          y: { label: MEASURES[measure], log: true, range },
          legend: 'none',
          width: 240,
          height,
        }),
      );
    }
  }
  const data = rows.flatMap((row) =>
    ORIGINS.flatMap((origin) =>
      row[origin].outputError.map(
        (_, step): Row => ({
          case: row.title,
          curve: STYLES[origin].label,
          step,
          ...Object.fromEntries(measures.map((measure) => [measure, row[origin][measure][step]])),
        }),
      ),
    ),
  );
  const comparisons = rows.flatMap(({ title, paper, ours, exact }) =>
    measures.flatMap((key) => compareSteps(`${title}: ${MEASURES[key]}`, paper[key], ours[key], exact[key])),
  );
  const keys = [await legendPanel(Object.values(STYLES), 860)];
  return { svg: figure(panels, { columns: 3, keys }), data, comparisons };
}
