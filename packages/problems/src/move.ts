import type { Problem, SymbolicFunction } from '@cggl/fem';
import type { Mesh } from '@cggl/mesh';
import type { Expression, MeshDefinition } from './definition.ts';
import { byRegion, type Formulas } from './formulas.ts';
import { entriesOf, type Path, refuse, refuseKey, requireKey } from './paths.ts';
import { GIVEN } from './places.ts';

type Move = NonNullable<MeshDefinition['move']>;

const PATH = ['mesh', 'move'];

const isExpression = (move: Move): move is Expression => typeof move !== 'object' || Array.isArray(move);

/** The boundaries or regions that a move names. */
export function movedNames(move: Move | undefined): string[] {
  if (move === undefined || isExpression(move)) return [];
  return entriesOf(move.boundary ?? move.regions, PATH).map(([name]) => name);
}

export function moveOf(move: Move, mesh: Mesh, formulas: Formulas): Problem['move'] {
  const expected = { ...GIVEN, what: 'the displacement of the mesh', shape: [mesh.dimension] };
  const still = (displacement: SymbolicFunction, path: Path = PATH): SymbolicFunction =>
    formulas.usesTime(displacement)
      ? refuse(path, 'the displacement of the mesh cannot depend on the time')
      : displacement;
  if (isExpression(move)) return still(formulas.compile(move, PATH, expected));
  if (!move.regions === !move.boundary) refuseKey(PATH, 'give exactly one of regions and boundary');
  if (move.regions)
    return still(formulas.compileSyntax(byRegion(move.regions, [...PATH, 'regions'], mesh), expected));
  const entries = entriesOf(move.boundary, [...PATH, 'boundary']);
  if (entries.length === 0) refuseKey([...PATH, 'boundary'], 'name at least one boundary to move');
  const boundaries = new Set([...mesh.boundaries.keys(), 'all']);
  return {
    boundary: entries.map(([on, value, path]) => {
      requireKey(path, 'boundary', boundaries);
      return {
        on,
        value: still(formulas.compile(value, path, { ...expected, what: `the displacement of ${on}` }), path),
      };
    }),
  };
}
