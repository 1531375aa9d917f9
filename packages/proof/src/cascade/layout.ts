import { type Rows, StageColumns, stacked } from './rows.ts';
import { type CascadeTables, EQUATIONS, type Part, SIDE } from './tables.ts';

/** Matrix parts that act on one stage. */
export interface Block {
  readonly trial: number;
  readonly parts: readonly number[];
}

/** A fixed functional that a linear output reads: the sum of these parts, or one part whose θ changes in time. */
export interface Probe {
  readonly output: number;
  readonly parts: readonly number[];
  readonly rate: boolean;
  readonly varies: boolean;
}

/** A quadratic output's parts on one stage. */
export interface Quadratic {
  readonly output: number;
  readonly sides: readonly number[];
  readonly sideRows: Rows;
  /** One part each, since each θ may change in time. */
  readonly matrices: readonly { readonly part: number; readonly trial: number; readonly count: number }[];
  /** Those of the sides, and then `count` for each matrix. */
  readonly rows: Rows;
}

/** A stage's parts by their role, with the rows that no parameter changes. */
export interface Layout {
  readonly columns: StageColumns;
  readonly stiffness: readonly number[];
  readonly storage: readonly number[];
  readonly couplings: readonly Block[];
  readonly loads: readonly number[];
  readonly loadRows: Rows;
  readonly probes: readonly Probe[];
  readonly probeRows: readonly Rows[];
  readonly quadratics: readonly Quadratic[];
}

/** The layout of a stage, on the first `limit` modes. `varies` goes by θ. */
export function layoutOf(
  tables: CascadeTables,
  stage: number,
  limit: number,
  varies: readonly boolean[],
): Layout {
  const { parts } = tables;
  const columns = new StageColumns(tables, stage, limit);
  const where = (owner: number, holds: (part: Part, index: number) => boolean): number[] =>
    [...parts.keys()].filter(
      (k) => parts[k].test === stage && parts[k].owner === owner && holds(parts[k], k),
    );
  const outputs = [...tables.obstacles.keys()];
  const isQuadratic = (output: number): boolean =>
    parts.some(({ owner, trial }) => owner === output && trial !== SIDE);
  const probes = outputs
    .filter((output) => !isQuadratic(output))
    .flatMap((output): Probe[] => [
      ...[false, true].map((rate) => ({
        output,
        parts: where(output, (part, k) => part.rate === rate && !varies[k]),
        rate,
        varies: false,
      })),
      ...where(output, (_, k) => varies[k]).map((part) => ({
        output,
        parts: [part],
        rate: false,
        varies: true,
      })),
    ])
    .filter((probe) => probe.parts.length > 0);
  const loads = where(EQUATIONS, ({ trial }) => trial === SIDE);
  const ones = new Float64Array(parts.length).fill(1);
  return {
    columns,
    stiffness: where(EQUATIONS, ({ trial, rate }) => trial === stage && !rate),
    storage: where(EQUATIONS, ({ trial, rate }) => trial === stage && rate),
    couplings: Array.from({ length: stage }, (_, trial) => ({
      trial,
      parts: where(EQUATIONS, (part) => part.trial === trial),
    })).filter((block) => block.parts.length > 0),
    loads,
    loadRows: columns.sides(loads),
    probes,
    probeRows: probes.map((probe) => columns.sides(probe.parts)),
    quadratics: outputs.filter(isQuadratic).map((output) => {
      const sides = where(output, ({ trial }) => trial === SIDE);
      const matrices = where(output, ({ trial }) => trial !== SIDE).map((part) => ({
        part,
        trial: parts[part].trial,
        rows: columns.matrix([part], parts[part].trial, ones),
      }));
      const sideRows = columns.sides(sides);
      return {
        output,
        sides,
        sideRows,
        matrices: matrices.map(({ part, trial, rows }) => ({ part, trial, count: rows.count })),
        rows: stacked([sideRows, ...matrices.map(({ rows }) => rows)]),
      };
    }),
  };
}
