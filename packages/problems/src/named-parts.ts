import { Graph, type Scalar } from '@cggl/expr';
import { Interpreter, type Syntax } from '@cggl/expr/internal';
import type { Mesh } from '@cggl/mesh';
import { boundingBox, type PointTest, pickCells, pickFacets, showPoint } from '@cggl/mesh/internal';
import type { CaseDefinition, Expression } from './definition.ts';
import { anyPoint, toSyntax } from './formulas.ts';
import { entriesOf, type Path, refuse, refuseKey } from './paths.ts';

/** A condition may use the coordinates, and definitions of those. The parts of a mesh cannot change with a parameter. */
function testOf(condition: Expression, path: Path, definition: CaseDefinition, mesh: Mesh): PointTest {
  const graph = new Graph();
  const point = anyPoint(graph, definition, mesh);
  const definitions = new Map<string, Syntax>();
  for (const [name, value, at] of entriesOf(definition.define, ['define']))
    if (typeof value !== 'object' || Array.isArray(value))
      definitions.set(name, toSyntax(value as Expression, at));
  const what = `the condition of ${JSON.stringify(path.at(-1))}`;
  const result = new Interpreter(graph, point, definitions).evaluate(toSyntax(condition, path), {
    what,
    shape: [],
    allowsNormal: false,
    allowsFields: false,
  });
  for (const [name, input] of Object.entries(point.parameters))
    if (graph.reachable(result)[input]) refuse(path, `${what} cannot depend on the parameter "${name}"`);
  return (points: Float64Array, at: number): boolean => {
    const [value] = graph.evaluate(result, (input: Scalar) => points[at + point.x.indexOf(input)]);
    if (value === 0 || value === 1) return value === 1;
    const place = showPoint(points.subarray(at, at + mesh.dimension));
    return refuse(path, `${what} must be true or false, as x < 1e-9 is, but at ${place} it is ${value}`);
  };
}

/** The mesh with the boundaries and regions that the case names by coordinates, in place of any of the same names. */
export function withNamedParts(definition: CaseDefinition, base: Mesh): Mesh {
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
