import { Graph, type Scalar } from '@cggl/expr';
import { Interpreter } from '@cggl/expr/internal';
import type { Mesh } from '@cggl/mesh';
import {
  boundingBox,
  nearestVertex,
  type PointTest,
  pickCells,
  pickFacets,
  showPoint,
} from '@cggl/mesh/internal';
import type { CaseDefinition, Expression } from './definition.ts';
import { anyPoint, definitionsOf, toSyntax } from './formulas.ts';
import { entriesOf, type Path, refuse, refuseKey } from './paths.ts';

/** A condition may use the coordinates, and definitions of those. The parts of a mesh cannot change with a parameter. */
function testOf(condition: Expression, path: Path, definition: CaseDefinition, mesh: Mesh): PointTest {
  const graph = new Graph();
  const point = anyPoint(graph, definition, mesh);
  const definitions = definitionsOf(definition);
  const what = `the condition of ${JSON.stringify(path.at(-1))}`;
  const result = new Interpreter(graph, point, definitions).evaluate(toSyntax(condition, path), {
    what,
    shape: [],
    allowsNormal: false,
    allowsFields: false,
  });
  for (const [name, input] of Object.entries(point.parameters))
    if (graph.reachable(result)[input]) refuse(path, `${what} cannot depend on the parameter "${name}"`);
  if (point.t !== undefined && graph.reachable(result)[point.t])
    refuse(path, `${what} cannot depend on the time`);
  return (points: Float64Array, at: number): boolean => {
    const [value] = graph.evaluate(result, (input: Scalar) => points[at + point.x.indexOf(input)]);
    if (value === 0 || value === 1) return value === 1;
    const place = showPoint(points.subarray(at, at + mesh.dimension));
    return refuse(path, `${what} must be true or false, as x < 1e-9 is, but at ${place} it is ${value}`);
  };
}

/** A point may miss its vertex by this share of the way to the next one. */
const NEAR = 0.01;

function vertexAt(point: readonly number[], path: Path, mesh: Mesh): number {
  const { dimension, points } = mesh;
  if (point.length !== dimension) refuse(path, `a point of this mesh has ${dimension} coordinates`);
  const { node, distance, spacing } = nearestVertex(mesh, point);
  if (distance <= NEAR * spacing) return node;
  const nearest = showPoint(points.subarray(node * dimension, (node + 1) * dimension));
  return refuse(path, `the base mesh has no vertex at ${showPoint(point)}; the nearest is at ${nearest}`);
}

function withNamedPoints(definition: CaseDefinition, mesh: Mesh): Mesh {
  const { points, boundaries: picked = {} } = definition.mesh ?? {};
  if (!points) return mesh;
  const vertices = new Map(mesh.vertices);
  for (const [name, point, path] of entriesOf(points, ['mesh', 'points'])) {
    if (name === 'all' || Object.hasOwn(picked, name))
      refuseKey(path, `"${name}" already names a boundary; choose another name`);
    vertices.set(name, Int32Array.of(vertexAt(point, path, mesh)));
  }
  const others = (groups: Mesh['regions']): Mesh['regions'] =>
    new Map([...groups].filter(([name]) => !Object.hasOwn(points, name)));
  return {
    ...mesh,
    boundaries: others(mesh.boundaries),
    curves: mesh.curves && others(mesh.curves),
    vertices,
  };
}

/** The mesh with the parts that the case names by coordinates, in place of any of the same names. */
export function withNamedParts(definition: CaseDefinition, given: Mesh): Mesh {
  const base = withNamedPoints(definition, given);
  if (!definition.mesh?.boundaries && !definition.mesh?.regions) return base;
  const mesh = { ...base, regions: new Map(base.regions), boundaries: new Map(base.boundaries) };
  const kinds = [
    ['regions', pickCells, 'no cell has its centre'],
    ['boundaries', pickFacets, 'no side on the outside of the mesh has all its vertices'],
  ] as const;
  for (const [key, pick, nothing] of kinds) {
    for (const [name, condition, path] of entriesOf(definition.mesh[key], ['mesh', key])) {
      if (name === 'all') refuseKey(path, '"all" is the whole boundary; choose another name');
      const picked = pick(mesh, testOf(condition, path, definition, base));
      if (picked.length === 0) {
        const { low, high } = boundingBox(mesh.points, mesh.dimension);
        refuse(
          path,
          `${nothing} where this holds; the mesh runs from ${showPoint(low)} to ${showPoint(high)}`,
        );
      }
      mesh[key].set(name, picked);
    }
  }
  return mesh;
}
