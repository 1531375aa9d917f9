import { type Discretization, entitiesOf, type Grid, oncePer, type Space } from '@cggl/fem/internal';
import { addScaledInto } from '@cggl/linalg/internal';
import type { ErrorSplit } from './estimator.ts';

/** A split with no shares yet. */
export function emptySplit({ mesh, patchCount }: Discretization): ErrorSplit {
  return {
    cells: new Float64Array(mesh.shapes.length),
    patches: new Float64Array(patchCount),
    indicators: new Float64Array(patchCount),
  };
}

/** For each entity, the first that periodic sides make one with it. */
const firstTwins = oncePer(({ mesh, boundary }: Discretization): Int32Array => {
  const firsts = new Int32Array(entitiesOf(mesh).count).map((_, entity) => entity);
  for (const twins of boundary.twins) for (const entity of twins) firsts[entity] = twins[0];
  return firsts;
});

/** Each cell's share of each of its entities. The cells of the lowest level pay, since they keep it out of the space. */
const sharesOf = oncePer(({ discretization, cellTiers, entityTiers }: Space): Float64Array => {
  const { count, cellStart, ofCell } = entitiesOf(discretization.mesh);
  const payers = new Int32Array(count);
  const firsts = firstTwins(discretization);
  const shares = new Float64Array(ofCell.length);
  for (let cell = 0; cell < cellTiers.length; cell++) {
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
      if (entityTiers[ofCell[k]] !== cellTiers[cell]) continue;
      shares[k] = 1;
      payers[firsts[ofCell[k]]]++;
    }
  }
  for (let k = 0; k < shares.length; k++) shares[k] /= payers[firsts[ofCell[k]]];
  return shares;
});

/** Turns a value for each entity of the base mesh into one for each cell, with the same sum. It overwrites the first. */
export function chargeCells(space: Space, byEntity: Float64Array): Float64Array {
  const { cellStart, ofCell } = entitiesOf(space.discretization.mesh);
  const shares = sharesOf(space);
  for (const twins of space.discretization.boundary.twins) {
    const total = twins.reduce((sum, entity) => sum + byEntity[entity], 0);
    for (const entity of twins) byEntity[entity] = total;
  }
  const cells = new Float64Array(cellStart.length - 1);
  for (let cell = 0; cell < cells.length; cell++)
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++)
      cells[cell] += shares[k] * byEntity[ofCell[k]];
  return cells;
}

export function sumByPatch(
  { discretization: { patches, patchCount } }: Space,
  cells: Float64Array,
): Float64Array {
  const sums = new Float64Array(patchCount);
  for (let cell = 0; cell < cells.length; cell++) sums[patches[cell]] += cells[cell];
  return sums;
}

function addProductsInto(grid: Grid, a: Float64Array, b: Float64Array, byEntity: Float64Array): void {
  for (const { offset, components, numbering } of grid.blocks) {
    for (let entity = 0, at = offset; entity < byEntity.length; entity++)
      for (const end = offset + numbering.start[entity + 1] * components; at < end; at++)
        byEntity[entity] += a[at] * b[at];
  }
}

/**
 * Splits (z − I z) · r by node, where I z is what the space holds of the adjoint. Cell by cell, z · r would be swamped
 * by fluxes that cancel between neighbours.
 */
export function splitByNode(space: Space, adjoint: Float64Array, residual: Float64Array): ErrorSplit {
  const { reference, mesh } = space.discretization;
  const weights = adjoint.slice();
  addScaledInto(-1, space.prolong(space.interpolate(adjoint)), weights);
  const byEntity = new Float64Array(entitiesOf(mesh).count);
  addProductsInto(reference, weights, residual, byEntity);
  const cells = chargeCells(space, byEntity);
  // Shares of either sign within a patch are no sign that it is well resolved.
  return { cells, patches: sumByPatch(space, cells), indicators: sumByPatch(space, cells.map(Math.abs)) };
}
