import type { ParameterValues } from '@cggl/fem';
import { builtinCases, type CaseDefinition, type MeshDefinition } from '@cggl/problems';
import type { Tolerance } from '../measure/queries.ts';

export interface SpeedCase {
  readonly name: string;
  /** Its `name` is also that of the problem in peer/cases.py. */
  readonly definition: CaseDefinition;
  readonly samples: number;
  readonly tolerance: Tolerance;
  /** Where full solves are compared with DOLFINx's. */
  readonly parameters: ParameterValues;
  /** Narrower ranges for queries. Training covers the whole box. */
  readonly ranges?: Readonly<Record<string, readonly [number, number]>>;
}

export function withMesh(definition: CaseDefinition, mesh: MeshDefinition): CaseDefinition {
  return { ...definition, mesh: { ...definition.mesh, ...mesh } };
}

export const refineOf = ({ definition }: SpeedCase): number => definition.mesh?.refine ?? 1;

export function refined(speedCase: SpeedCase, refine: number): SpeedCase {
  return { ...speedCase, definition: withMesh(speedCase.definition, { refine }) };
}

const builtin = (name: string, mesh: MeshDefinition = {}): CaseDefinition =>
  withMesh(builtinCases.get(name) as CaseDefinition, mesh);

function poissonOn(name: string, cells: number): SpeedCase {
  return {
    name,
    definition: builtin('poisson', { box: { from: [0, 0], to: [8, 8], cells: [cells, cells] }, refine: 4 }),
    samples: 9,
    tolerance: { tol: 1e-2 },
    parameters: { a: 10, sigma: 1, c1: 0.5, c2: 0.5 },
    ranges: { sigma: [0.1, 2] },
  };
}

export const CASES: readonly SpeedCase[] = [
  poissonOn('poisson-fine', 40),
  {
    name: 'composite',
    definition: builtin('composite'),
    samples: 9,
    tolerance: { tol: 1e-3 },
    parameters: { cx: 0.3, cy: 0.62, depth: 0.9 },
  },
  {
    name: 'plate',
    definition: builtin('plate', { refine: 8 }),
    samples: 16,
    tolerance: { tol: 1e-2 },
    parameters: { power: 20, cx: 0.6, cy: 0.5, clamp_temperature: 1 },
  },
  {
    name: 'step',
    definition: builtin('step', { refine: 4, patches: 32 }),
    samples: 8,
    tolerance: { tol: 1e-2, atol: 1e-2 },
    parameters: { Re: 30 },
  },
  {
    name: 'heat-sink',
    definition: builtin('heat-sink'),
    samples: 8,
    tolerance: { tol: 1e-2 },
    parameters: { power: 25, h: 80, cx: 0.02, cy: 0.015 },
  },
];

/** Refined once, twice and three times as much, it has 113,569, 452,929 and 1,018,081 unknowns. */
export const SCALING: SpeedCase = poissonOn('scaling', 42);

export const STEADY_BUILTINS: string[] = [...builtinCases].flatMap(([name, { time }]) =>
  time ? [] : [name],
);
