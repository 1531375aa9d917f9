import { RowBuilder, type SparseRows } from '@cggl/linalg/internal';
import type { Shape } from '@cggl/mesh';
import { lagrangeBasis, lattice, referenceCell } from '@cggl/mesh/internal';
import { remembered } from '../memo.ts';
import { addressCount, childAddresses, nodeCount } from './addresses.ts';
import type { Numbering } from './numbering.ts';

const stencils = new Map<string, SparseRows>();

/** For each address of the lattice level · finer, the weights of the nodes (lattice level · degree) round it. */
function stencilOf(shape: Shape, level: number, degree: number, finer: number): SparseRows {
  return remembered(stencils, `${shape} ${level} ${degree} ${finer}`, () => {
    const { dimension } = referenceCell(shape);
    const [coarse, fine] = [childAddresses(shape, level, degree), childAddresses(shape, level, finer)];
    const [nodes, points] = [nodeCount(shape, degree), nodeCount(shape, finer)];
    const basis = lagrangeBasis(
      shape,
      degree,
      Float64Array.from(lattice(shape, finer), (step) => step / finer),
    )[0];
    const places = new Int32Array(addressCount(dimension, level * finer)).fill(-1);
    fine.forEach((address, place) => {
      places[address] = place;
    });
    const rows = new RowBuilder(places.length);
    places.forEach((place, address) => {
      for (let node = 0; place >= 0 && node < nodes; node++) {
        const weight = basis[(place % points) * nodes + node];
        if (Math.abs(weight) > 1e-12)
          rows.add(address, coarse[Math.floor(place / points) * nodes + node], weight);
      }
    });
    return rows.finish();
  });
}

/** Evaluates a function of `degree` on the nodes `from` at the nodes `to`, which cut the same cells more finely. */
export function interpolation(from: Numbering, to: Numbering, degree: number): SparseRows {
  if (degree === 0)
    return { start: Int32Array.of(0, 1), columns: Int32Array.of(0), weights: Float64Array.of(1) };
  const { shapes } = from.mesh;
  const level = from.n / degree;
  const byShape = new Map(
    [...new Set(shapes)].map((shape) => [shape, stencilOf(shape, level, degree, to.n / level)]),
  );
  const start = new Int32Array(to.count + 1);
  for (let cell = 0; cell < shapes.length; cell++) {
    const stencil = (byShape.get(shapes[cell]) as SparseRows).start;
    const targets = to.nodesOf(cell);
    for (let address = 0; address < targets.length; address++) {
      const length = stencil[address + 1] - stencil[address];
      if (length > 0) start[targets[address] + 1] = length;
    }
  }
  for (let node = 0; node < to.count; node++) start[node + 1] += start[node];
  const matrix = {
    start,
    columns: new Int32Array(start[to.count]),
    weights: new Float64Array(start[to.count]),
  };
  for (let cell = 0; cell < shapes.length; cell++) {
    copyStencilInto(byShape.get(shapes[cell]) as SparseRows, from.nodesOf(cell), to.nodesOf(cell), matrix);
  }
  return matrix;
}

function copyStencilInto(
  stencil: SparseRows,
  sources: Int32Array,
  targets: Int32Array,
  matrix: SparseRows,
): void {
  const { start, columns, weights } = matrix;
  for (let address = 0; address < targets.length; address++) {
    for (
      let k = stencil.start[address], at = start[targets[address]];
      k < stencil.start[address + 1];
      k++, at++
    ) {
      columns[at] = sources[stencil.columns[k]];
      weights[at] = stencil.weights[k];
    }
  }
}
