import { SolveError } from '@cggl/core';
import type { ParameterValues } from '@cggl/fem';
import { type Discretization, orFailure, outputsOf, parameterVector } from '@cggl/fem/internal';
import { contiguous, rowOf } from '@cggl/rom/internal';
import type { NdArray } from 'ndarray';

/** The other snapshots are looked at only if one of these many has a fault. */
const TRIED = 4;

/** Refuses snapshots of which none has finite outputs, since no query could be answered. Warns if only some have none. */
export function checkSnapshotOutputs(
  discretization: Discretization,
  points: readonly ParameterValues[],
  snapshots: NdArray,
  warn?: (message: string) => void,
): void {
  const faultOf = (point: ParameterValues, row: number): string[] => {
    const values = rowOf(contiguous(snapshots.lo(row, 0).hi(1, snapshots.shape[1])), 0);
    const outputs = orFailure(() =>
      outputsOf(discretization, parameterVector(discretization.problem, point), values),
    );
    return outputs instanceof SolveError ? [`snapshot ${row + 1}: ${outputs.message}`] : [];
  };
  if (points.slice(0, TRIED).flatMap(faultOf).length === 0) return;
  const faults = points.flatMap(faultOf);
  if (faults.length === points.length) throw new SolveError(`no snapshot has finite outputs; ${faults[0]}`);
  if (faults.length > 0)
    warn?.(
      `${faults.length} of ${points.length} snapshots have no finite outputs, and queries near them will fail; ${faults[0]}`,
    );
}
