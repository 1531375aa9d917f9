import type { Problem, SymbolicFunction } from '@cggl/fem';
import type { Mesh } from '@cggl/mesh';
import type { MeshDefinition } from './definition.ts';
import { byRegion, type Formulas } from './formulas.ts';
import { entriesOf, type Path, refuse, refuseKey, requireKey } from './paths.ts';
import { GIVEN } from './places.ts';

type Move = NonNullable<MeshDefinition['move']>;

const PATH = ['mesh', 'move'];

/** The boundaries or regions that a move names. */
export function movedNames(move: Move | undefined): string[] {
  if (typeof move !== 'object' || !('boundary' in move || 'regions' in move)) return [];
  return entriesOf('boundary' in move ? move.boundary : move.regions, PATH).map(([name]) => name);
}

export function moveOf(move: Move, mesh: Mesh, formulas: Formulas): Problem['move'] {
  const expected = { ...GIVEN, what: 'the displacement of the mesh', shape: [mesh.dimension] };
  const still = (displacement: SymbolicFunction, path: Path = PATH): SymbolicFunction =>
    formulas.usesTime(displacement)
      ? refuse(path, 'the displacement of the mesh cannot depend on the time')
      : displacement;
  if (typeof move !== 'object' || !('boundary' in move || 'regions' in move))
    return still(formulas.compile(move, PATH, expected));
  if ('regions' in move)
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
