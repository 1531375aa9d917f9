import { RowBuilder, type SparseRows } from '@cggl/linalg/internal';
import type { Shape } from '@cggl/mesh';
import { lagrangeBasis, lattice, referenceCell } from '@cggl/mesh/internal';
import { remembered } from '../kept/memo.ts';
import { addressCount, childAddresses, nodeCount } from './addresses.ts';
import { entitiesOf } from './entities.ts';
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
  const longest = Math.max(
    ...[...byShape.values()].map(({ start }) =>
      start.reduce((most, end, k) => Math.max(most, end - (start[k - 1] ?? 0))),
    ),
  );
  // Cells meet the entities in the order of their numbers, so each cell appends its own new rows.
  const { cellStart, ofCell } = entitiesOf(from.mesh);
  const start = new Int32Array(to.count + 1);
  const columns = new Int32Array(longest * to.count);
  const weights = new Float64Array(columns.length);
  const addresses = new Int32Array(addressCount(from.mesh.dimension, to.n));
  for (let cell = 0, done = 0, length = 0; cell < shapes.length; cell++) {
    const first = done;
    const end = to.start[ofCell[cellStart[cell + 1] - 1] + 1];
    if (end === first) continue;
    const stencil = byShape.get(shapes[cell]) as SparseRows;
    const targets = to.nodesOf(cell);
    for (let address = 0; address < targets.length; address++)
      if (stencil.start[address + 1] > stencil.start[address] && targets[address] >= first)
        addresses[targets[address] - first] = address;
    const sources = from.nodesOf(cell);
    for (; done < end; start[++done] = length) {
      const address = addresses[done - first];
      for (let k = stencil.start[address]; k < stencil.start[address + 1]; k++) {
        columns[length] = sources[stencil.columns[k]];
        weights[length++] = stencil.weights[k];
      }
    }
  }
  return { start, columns: columns.slice(0, start[to.count]), weights: weights.slice(0, start[to.count]) };
}
