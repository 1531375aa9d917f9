import { InputError } from '@cggl/core';
import { boundingBox, cellCentres } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import { partition } from './partition.ts';

/** A number of patches, a grid such as `[4, 4]`, or one patch per region. */
export type PatchSpec = number | readonly number[] | 'regions';

const DEFAULT_COUNT = 16;
const DEFAULT_FEWEST_CELLS = 4;

/** Renumbers labels from 0 with no gaps, in ascending order. */
function compact(labels: Float64Array): Int32Array {
  const seen = new Map<number, number>();
  const patches = new Int32Array(labels.length);
  for (let cell = 0; cell < labels.length; cell++) {
    patches[cell] = seen.get(labels[cell]) ?? seen.size;
    if (patches[cell] === seen.size) seen.set(labels[cell], seen.size);
  }
  const rank = new Int32Array(seen.size);
  for (const [index, [, first]] of [...seen].sort(([a], [b]) => a - b).entries()) rank[first] = index;
  for (let cell = 0; cell < labels.length; cell++) patches[cell] = rank[patches[cell]];
  return patches;
}

function gridPatches(mesh: Mesh, grid: readonly number[]): Int32Array {
  const d = mesh.dimension;
  if (grid.length !== d || !grid.every((n) => Number.isInteger(n) && n >= 1)) {
    throw new InputError(
      `patches: a grid on this mesh takes ${d} whole numbers of at least 1, not [${grid.join(', ')}]`,
    );
  }
  if (!Number.isSafeInteger(grid.reduce((a, b) => a * b))) {
    throw new InputError(`patches: the grid [${grid.join(', ')}] has too many boxes to number`);
  }
  const { low, high } = boundingBox(mesh.points, d);
  const centres = cellCentres(mesh);
  const boxes = new Float64Array(mesh.shapes.length);
  for (let cell = 0; cell < boxes.length; cell++) {
    for (let axis = d - 1; axis >= 0; axis--) {
      const position = (grid[axis] * (centres[cell * d + axis] - low[axis])) / (high[axis] - low[axis]);
      // The nudge sends a row of centres that lie on a grid line to the same side.
      const box = Math.min(Math.max(Math.floor(position + 1e-9), 0), grid[axis] - 1);
      boxes[cell] = boxes[cell] * grid[axis] + box;
    }
  }
  return compact(boxes);
}

/** A cell joins its smallest region. Cells in no region form one last patch. */
function regionPatches(mesh: Mesh): Int32Array {
  const regions = [...mesh.regions.values()];
  if (regions.length === 0)
    throw new InputError('patches: the mesh has no regions; give a count or a grid instead');
  const owner = new Float64Array(mesh.shapes.length).fill(regions.length);
  for (const [index, cells] of regions.entries()) {
    for (const cell of cells) {
      if (owner[cell] === regions.length || cells.length < regions[owner[cell]].length) owner[cell] = index;
    }
  }
  return compact(owner);
}

/** The patch of each cell, numbered from 0 with no gaps. By default 16 patches, or fewer on a tiny mesh. */
export function makePatches(mesh: Mesh, spec?: PatchSpec): Int32Array {
  const cells = mesh.shapes.length;
  if (spec === undefined)
    return partition(mesh, Math.min(DEFAULT_COUNT, Math.ceil(cells / DEFAULT_FEWEST_CELLS)));
  if (spec === 'regions') return regionPatches(mesh);
  if (Array.isArray(spec)) return gridPatches(mesh, spec);
  if (typeof spec !== 'number' || !Number.isInteger(spec) || spec < 1) {
    const given = typeof spec === 'number' ? spec : JSON.stringify(spec);
    throw new InputError(
      `patches: expected a count of at least 1, a grid such as [4, 4], or "regions", not ${given}`,
    );
  }
  if (spec > cells) throw new InputError(`patches: cannot make ${spec} patches from ${cells} cells`);
  return partition(mesh, spec);
}
