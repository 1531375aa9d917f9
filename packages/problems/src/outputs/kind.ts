import { unknownName } from '@cggl/core/internal';
import { atPlace } from '@cggl/expr/internal';
import type { Output } from '@cggl/fem';
import { Sites, sitesOfOutput } from '@cggl/fem/internal';
import type { Mesh } from '@cggl/mesh';
import type { CaseDefinition, Expression, OutputDefinition } from '../definition.ts';
import type { Formulas } from '../formulas.ts';
import { type Path, refuse, refuseKey } from '../paths.ts';
import { IN_CELL, ON_BOUNDARY } from '../places.ts';
import { domainOf } from '../shared-names.ts';

/** One output of a case, with all that it may refer to. */
export interface Written {
  readonly name: string;
  readonly entry: OutputDefinition;
  readonly path: Path;
  readonly definition: CaseDefinition;
  readonly mesh: Mesh;
  readonly formulas: Formulas;
}

/** How the entries with one key are read. */
export interface OutputKind {
  /** The keys that may stand beside that one. */
  readonly beside: readonly (keyof OutputDefinition)[];
  read(written: Written): Output;
}

/** The entry's `side`, once it is known to lie all along the boundary `over`. */
export function sideOf({ entry, path, mesh }: Written, over: string | undefined): Pick<Output, 'side'> {
  if (entry.side === undefined) return {};
  const [side, at] = [String(entry.side), [...path, 'side']];
  if (over === undefined || (over !== 'all' && !mesh.boundaries.has(over)))
    refuseKey(at, 'only a boundary has a side; name one with over');
  if (!mesh.regions.has(side)) refuse(at, unknownName('region', side, mesh.regions.keys()));
  atPlace({ path: at }, () => sitesOfOutput(new Sites(mesh, []), over, side));
  return { side };
}

/** The expression under `key`, taken over the domain or over what the entry names. */
export function overDomain(written: Written, key: 'integrate' | 'max' | 'min'): Output {
  const { name, entry, path, mesh, formulas } = written;
  const expression = entry[key] as Expression;
  const needsBoundary = (): boolean =>
    entry.side !== undefined || formulas.usesNormal(expression, [...path, key]);
  const domain =
    entry.over === undefined
      ? undefined
      : domainOf(String(entry.over), needsBoundary, [...path, 'over'], mesh);
  const place = domain?.boundary !== undefined ? ON_BOUNDARY : IN_CELL;
  return {
    name,
    over: domain?.over,
    ...sideOf(written, domain?.boundary),
    value: formulas.compile(expression, [...path, key], { ...place, what: `the output ${name}`, shape: [] }),
  };
}
