import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solve } from '@cggl/fem';
import { describeMesh } from '@cggl/mesh';
import { defineProblem } from '@cggl/problems';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CASES, refined, withMesh } from '../src/speed/cases.ts';
import { breakEven, caseFigures } from '../src/speed/figures.ts';
import { type Bench, type CaseResult, measureCase } from '../src/speed/measure.ts';
import { findPeer, type Peer, solveWithPeer } from '../src/speed/peer.ts';
import { peerMesh } from '../src/speed/peer-mesh.ts';
import { breakEvenPlot, rivalsPlot } from '../src/speed/plots.ts';
import { caseTables, scalingTables } from '../src/speed/tables.ts';
import * as tasks from '../src/speed/tasks.ts';

const folder = mkdtempSync(join(tmpdir(), 'cggl-speed-'));
afterAll(() => rmSync(folder, { recursive: true }));

const named = (name: string) => CASES.find((own) => own.name === name) as (typeof CASES)[number];

/** The cells of the first row of a section's table. */
function cellsOf(tables: string[], heading: string) {
  const lines = (tables.find((table) => table.startsWith(`### ${heading}`)) ?? '').trim().split('\n');
  return (lines.at(-1) ?? '').split(/ *\| */).slice(1, -1);
}

describe('a small case', () => {
  let result: CaseResult;
  beforeAll(async () => {
    const poisson = named('poisson-fine');
    const box = { from: [0, 0], to: [8, 8], cells: [8, 8] };
    const small = {
      ...poisson,
      samples: 2,
      definition: withMesh(poisson.definition, { box, patches: [2, 2] }),
    };
    const run = (async (task, job) => ({ ...tasks })[task](job as never)) as Bench['run'];
    result = await measureCase(small, { run, folder, queries: 4, seed: 0, repeats: 1, progress: () => {} });
  });

  it('measures every rival at the same points', () => {
    const { unknowns, checked, plain, unchecked } = caseFigures(result);
    expect(unknowns).toBe(65 ** 2);
    expect(result.points.every(({ sigma }) => sigma >= 0.1 && sigma <= 2)).toBe(true);
    expect([checked.count, checked.unconverged, checked.compared]).toEqual([4, 0, 4]);
    expect(checked.worstError).toBeLessThan(1);
    expect(plain.worstError).toBeLessThan(1);
    // Two modes cannot follow a moving source.
    expect(unchecked.meanUnknowns).toBe(2);
    expect(unchecked.medianError).toBeGreaterThan(10);
    expect(result.checks.keepsFactor).toBe(true);
    expect(result.coarse?.cellRatio).toBe(16);
  });

  it('judges nothing against a DOLFINx that did not run', async () => {
    expect(cellsOf(caseTables([result]), '1.').join()).not.toMatch(/met|missed|NaN/);
    for (const plot of [await rivalsPlot([result]), await breakEvenPlot([result])]) {
      expect(plot).toContain('plain adaptive');
      expect(plot).not.toMatch(/DOLFINx|NaN/);
    }
  });

  it('marks each target from the times', () => {
    const taking = (seconds: number[]) =>
      result.checked.queries.map((own, k) => ({ ...own, seconds: seconds[k] }));
    const { outputs } = result.full[0];
    const peer = { solver: 'LU', unknowns: 1, factorizations: 1, outputs, keptSeconds: [], peakBytes: 2e8 };
    const tables = caseTables([
      {
        ...result,
        peer: { ...peer, seconds: [9, 2, 1] },
        full: [{ ...result.full[0], coldSeconds: 3, warmSeconds: 1, peakBytes: 1e8 }],
        checked: { ...result.checked, loadSeconds: 0.2, queries: taking([0.3, 0.1, 0.2, 0.2]) },
        checks: {
          ...result.checks,
          coldSeconds: 0.6,
          fromRest: { 1: { outputs, seconds: 0.05 }, 2: { outputs, seconds: 1 } },
        },
      },
    ]);
    expect(cellsOf(tables, '1.').slice(1).join()).toBe(
      '2 s,3 s,1.5× **missed**,1 s,0.5× met,200 MB,100 MB,0.5× met',
    );
    expect(cellsOf(tables, '2.').slice(1, 3)).toEqual(['250 ms', '8× **missed**']);
    expect(cellsOf(tables, '4.').slice(2)).toEqual(['300 ms', '0.5× met', '200 ms', '2× **missed**']);
  });

  it('sets growth against that of the unknowns', () => {
    const size = (unknowns: number, seconds: number, peakBytes: number) => ({
      refine: 1,
      training: { ...result.training, unknowns, peakBytes: 5 * peakBytes },
      checked: {
        ...result.checked,
        loadSeconds: 0,
        peakBytes,
        queries: [{ ...result.checked.queries[0], seconds }],
      },
      unchecked: result.unchecked,
    });
    const cells = cellsOf(scalingTables([size(1e5, 1, 2e8), size(1e6, 11, 1e9)]), '6.');
    expect(cells.slice(4, 9)).toEqual([
      '5,000 MB **missed**',
      '11 s',
      '11× **missed**',
      '1,000 MB met',
      '5× met',
    ]);
  });
});

it('finds where training has paid for itself', () => {
  expect([breakEven(10, 1, 4), breakEven(10, 1, 1), breakEven(10, 1, Number.NaN)]).toEqual([
    4,
    Infinity,
    Number.NaN,
  ]);
});

it('exports a refined mesh with its regions and boundaries', () => {
  const problem = defineProblem(refined(named('plate'), 3).definition);
  const { points, cells, regions, facets } = peerMesh(problem);
  const edge = (a: number, b: number) => [
    points[2 * b] - points[2 * a],
    points[2 * b + 1] - points[2 * a + 1],
  ];
  const [areas, lengths] = [new Float64Array(2), new Float64Array(3)];
  regions.forEach((region, k) => {
    const [u, v] = [edge(cells[3 * k], cells[3 * k + 1]), edge(cells[3 * k], cells[3 * k + 2])];
    areas[region] += (u[0] * v[1] - u[1] * v[0]) / 2;
  });
  for (let k = 0; k < facets.length; k += 3)
    lengths[facets[k + 2] - 1] += Math.hypot(...edge(facets[k], facets[k + 1]));
  expect(regions.length).toBe(9 * problem.mesh.shapes.length);
  expect(areas[1]).toBeCloseTo(0.6 * 1.2, 10);
  expect(areas[0] + areas[1]).toBeCloseTo(describeMesh(problem.mesh).measure, 10);
  expect(lengths[0]).toBeCloseTo(2, 10);
  expect(lengths[2]).toBeCloseTo(2 * 2 * Math.PI * 0.3, 1);
});

describe('DOLFINx', () => {
  const peer = findPeer();

  it('is refused in a Python that lacks it', () => {
    expect(() => findPeer(join(folder, 'python'))).toThrow(/--python needs DOLFINx 0.5/);
  });

  it.skipIf(typeof peer === 'string')('gives our outputs on our mesh', () => {
    const { definition, parameters } = refined(named('plate'), 2);
    const problem = defineProblem(definition);
    const theirs = solveWithPeer(peer as Peer, problem, { parameters, repeats: 1, keptRepeats: 0 }, folder);
    const ours = solve(problem, parameters);
    expect(theirs.unknowns).toBe(ours.unknowns);
    expect(theirs.outputs.spot).toBeCloseTo(ours.outputs.spot, 7);
    expect(theirs.outputs.cooling).toBeCloseTo(ours.outputs.cooling, 7);
  });
});
