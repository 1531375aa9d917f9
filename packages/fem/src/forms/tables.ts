import type { Workspace } from '@cggl/linalg/internal';
import { lagrangeBasis, referenceCell } from '@cggl/mesh/internal';
import { nodeCount } from '../grid/addresses.ts';
import type { SetKind } from '../grid/cell-set.ts';
import { secondBasis, secondPairs } from '../grid/second-derivatives.ts';

/** A product of test slot `test` and trial slot `trial`, plus its mirror image if `mirrored`. */
export interface SlotPair {
  readonly test: number;
  readonly trial: number;
  readonly mirrored: boolean;
}

function basisOf(kind: SetKind, degree: number, withSecond: boolean): Float64Array[] {
  if (degree > 0) {
    const basis = lagrangeBasis(kind.shape, degree, kind.points);
    return withSecond ? [...basis, ...secondBasis(kind.shape, degree, basis.slice(1))] : basis;
  }
  const { dimension } = referenceCell(kind.shape);
  const slots = dimension + 1 + (withSecond ? secondPairs(dimension).length : 0);
  return Array.from({ length: slots }, (_, slot) =>
    new Float64Array(kind.weights.length).fill(slot === 0 ? 1 : 0),
  );
}

/** Rows are (slot, point), columns are nodes. */
export function basisTable(workspace: Workspace, kind: SetKind, degree: number, withSecond: boolean): number {
  return workspace.table(`basis ${kind.key} ${degree}`, () =>
    basisOf(kind, degree, withSecond).flatMap((slot) => [...slot]),
  );
}

/** Rows are (pair, point). Columns are (test node, trial node), or one node twice if `diagonal`. */
export function productTable(
  workspace: Workspace,
  kind: SetKind,
  degrees: readonly [test: number, trial: number],
  pairs: readonly SlotPair[],
  diagonal: boolean,
): number {
  return workspace.table(JSON.stringify([kind.key, degrees, pairs, diagonal]), () => {
    const withSecond = pairs.some(
      ({ test, trial }) => Math.max(test, trial) > referenceCell(kind.shape).dimension,
    );
    const [left, right] = degrees.map((degree) => basisOf(kind, degree, withSecond));
    const [rows, columns] = degrees.map((degree) => nodeCount(kind.shape, degree));
    const table = new Float64Array(pairs.length * kind.weights.length * rows * (diagonal ? 1 : columns));
    let at = 0;
    for (const { test, trial, mirrored } of pairs) {
      for (let point = 0; point < kind.weights.length; point++) {
        for (let i = 0; i < rows; i++) {
          for (let j = diagonal ? i : 0; j < (diagonal ? i + 1 : columns); j++) {
            const [a, b] = [point * rows + i, point * columns + j];
            table[at++] = left[test][a] * right[trial][b] + (mirrored ? left[trial][a] * right[test][b] : 0);
          }
        }
      }
    }
    return table;
  });
}
