import type { Mesh } from '@cggl/mesh';
import { lattice, vertexPositions } from '@cggl/mesh/internal';
import { addressOf, nodeCount } from '../grid/addresses.ts';
import type { Discretization } from '../grid/discretization.ts';
import { nodePoints, type PlacedPoints } from '../grid/geometry.ts';
import { motionOf, movedPoints } from '../grid/motion.ts';
import { Numbering } from '../grid/numbering.ts';
import { oncePer } from '../kept/memo.ts';

/** The base mesh, in cells of the motion's degree. */
const raisedMesh = oncePer((discretization: Discretization): { mesh: Mesh; places: PlacedPoints } => {
  const { mesh } = discretization;
  const order = motionOf(discretization)?.degree ?? mesh.order;
  const numbering = new Numbering(mesh, order);
  const cellStart = new Int32Array(mesh.shapes.length + 1);
  const cellNodes: number[] = [];
  const renamed = new Int32Array(mesh.points.length / mesh.dimension);
  mesh.shapes.forEach((shape, cell) => {
    const nodes = numbering.nodesOf(cell);
    for (let k = 0; k < nodeCount(shape, order); k++)
      cellNodes.push(nodes[addressOf(mesh.dimension, order, lattice(shape, order), k)]);
    cellStart[cell + 1] = cellNodes.length;
    vertexPositions(shape, mesh.order).forEach((position, vertex) => {
      renamed[mesh.cellNodes[mesh.cellStart[cell] + position]] =
        cellNodes[cellStart[cell] + vertexPositions(shape, order)[vertex]];
    });
  });
  const [curves, vertices] = [mesh.curves, mesh.vertices].map(
    (groups) =>
      groups && new Map(Array.from(groups, ([name, nodes]) => [name, nodes.map((node) => renamed[node])])),
  );
  return {
    mesh: { ...mesh, order, cellStart, cellNodes: Int32Array.from(cellNodes), curves, vertices },
    places: nodePoints(numbering),
  };
});

export function meshAt(discretization: Discretization, parameters: Float64Array): Mesh {
  if (!motionOf(discretization)) return discretization.mesh;
  const { mesh, places } = raisedMesh(discretization);
  return { ...mesh, points: movedPoints(discretization, places, parameters) };
}

/** How far each node of that mesh has moved. */
export function displacementAt(discretization: Discretization, parameters: Float64Array): Float64Array {
  return motionOf(discretization)?.at(raisedMesh(discretization).places, parameters) ?? new Float64Array(0);
}
