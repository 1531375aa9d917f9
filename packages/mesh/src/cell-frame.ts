import { cofactor, determinant, jacobianInto, mapPoints, referenceCentre } from './geometry.ts';
import { lagrangeBasis } from './lagrange.ts';
import { lattice } from './lattice.ts';
import { invert } from './locate.ts';
import { cachedByShape, type Mesh, type Shape } from './mesh.ts';
import { referenceCell } from './shapes/index.ts';
import type { ReferenceCell } from './shapes/reference-cell.ts';

const centreBasis = cachedByShape((shape: Shape, order: number): Float64Array[] =>
  lagrangeBasis(shape, order, referenceCentre(shape)),
);

/** One cell at a time, as the affine map at its centre. That rules out nearly every point without Newton's method. */
export class CellFrame {
  /** The corners of a box that holds the cell. */
  readonly low = new Float64Array(3);
  readonly high = new Float64Array(3);
  private readonly mesh: Mesh;
  /** How far outside the reference cell a point may lie and still count as in it. */
  private readonly tolerance: number;
  private readonly centre = new Float64Array(3);
  private readonly jacobian = new Float64Array(9);
  private readonly inverse = new Float64Array(9);
  private readonly reference = new Float64Array(3);
  private cell = 0;
  private shape: ReferenceCell;
  /** How far the cell departs from the affine map, in reference coordinates. */
  private bend = 0;

  constructor(mesh: Mesh, tolerance: number) {
    this.mesh = mesh;
    this.tolerance = tolerance;
    this.shape = referenceCell(mesh.shapes[0]);
  }

  moveTo(cell: number): void {
    const { mesh, centre, jacobian, inverse, reference, low, high } = this;
    const { dimension: d, order, points, cellNodes } = mesh;
    const first = mesh.cellStart[cell];
    const count = mesh.cellStart[cell + 1] - first;
    const basis = centreBasis(mesh.shapes[cell], order);
    this.cell = cell;
    this.shape = referenceCell(mesh.shapes[cell]);
    jacobianInto(mesh, cell, basis, 0, jacobian);
    const volume = determinant(jacobian);
    for (let axis = 0; axis < d; axis++) {
      for (let j = 0; j < d; j++) inverse[3 * j + axis] = cofactor(jacobian, axis, j) / volume;
      let [sum, least, most] = [0, Infinity, -Infinity];
      for (let node = 0; node < count; node++) {
        const value = points[cellNodes[first + node] * d + axis];
        sum += basis[0][node] * value;
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      centre[axis] = sum;
      low[axis] = least;
      high[axis] = most;
    }
    const nodes = lattice(mesh.shapes[cell], order);
    this.bend = 0;
    for (let node = 0; node < count; node++) {
      this.pullBack(points, cellNodes[first + node] * d);
      for (let j = 0; j < d; j++)
        this.bend = Math.max(this.bend, Math.abs(reference[j] - nodes[node * d + j] / order));
    }
    for (let axis = 0; axis < d; axis++) {
      // A curved cell may bulge past its nodes.
      const margin = (2 * this.tolerance + (order > 1 ? this.bend : 0)) * (high[axis] - low[axis]);
      low[axis] -= margin;
      high[axis] += margin;
    }
  }

  private pullBack(points: ArrayLike<number>, at: number): void {
    const { centre, inverse, reference } = this;
    const d = this.mesh.dimension;
    for (let j = 0; j < d; j++) {
      let value = this.shape.centre[j];
      for (let axis = 0; axis < d; axis++)
        value += inverse[3 * j + axis] * (points[at + axis] - centre[axis]);
      reference[j] = value;
    }
  }

  /** The largest difference between the reference coordinates of two points. */
  distance(x: Float64Array, y: Float64Array): number {
    this.pullBack(x, 0);
    const first = this.reference.slice();
    this.pullBack(y, 0);
    return Math.max(...first.map((value, j) => Math.abs(value - this.reference[j])));
  }

  /** The reference coordinates of x, if the cell holds it. */
  find(x: Float64Array): number[] | undefined {
    const { mesh, cell, reference, tolerance } = this;
    const d = mesh.dimension;
    const margin = tolerance + 1.5 * this.bend;
    this.pullBack(x, 0);
    for (let j = 0; j < d; j++)
      if (!(reference[j] >= -margin && reference[j] <= 1 + margin)) return undefined;
    if (this.shape.depth(reference) < -margin - this.bend) return undefined;
    if (this.bend < 1e-3 * tolerance) return Array.from(reference.subarray(0, d));
    const found = invert(mesh, cell, x);
    return this.distance(x, mapPoints(mesh, cell, found)) <= tolerance ? found : undefined;
  }
}
