import { unknownName } from '@cggl/core/internal';
import type { Output } from '@cggl/fem';
import { siteNames } from '@cggl/fem/internal';
import type { Mesh } from '@cggl/mesh';
import { topology } from '@cggl/mesh/internal';
import { type Path, refuse } from './paths.ts';

const BOUNDARY = 'boundary ';

/** What an output is integrated over. */
export interface Domain {
  readonly over: string;
  /** If it is made of facets, and so has a normal: the mesh's own name for it. */
  readonly boundary?: string;
}

/**
 * A region and a boundary may share a name, as curve 1 and surface 1 do. Then `boundary 1` or `region 1` chooses, and
 * so does an integrand with the normal. A problem takes a shared name for the region, so the boundary keeps its prefix.
 */
export function domainOf(written: string, usesNormal: () => boolean, path: Path, mesh: Mesh): Domain {
  const isBoundary = (name: string): boolean => name === 'all' || mesh.boundaries.has(name);
  const prefixed =
    isBoundary(written) || mesh.regions.has(written) ? null : /^(boundary|region) (.+)$/s.exec(written);
  const [, kind, name = written] = prefixed ?? [];
  const boundary = kind !== 'region' && isBoundary(name);
  const region = kind !== 'boundary' && mesh.regions.has(name);
  if (!boundary && !region) {
    if (siteNames(mesh).includes(written)) return { over: written };
    const boundaries = kind === 'region' ? [] : siteNames(mesh);
    const regions = kind === 'boundary' ? [] : mesh.regions.keys();
    refuse(path, unknownName(kind ?? 'boundary or region', name, [...boundaries, ...regions]));
  }
  if (boundary && region && !usesNormal())
    refuse(path, `"${name}" is both a region and a boundary; write "region ${name}" or "boundary ${name}"`);
  return {
    over: boundary && mesh.regions.has(name) ? BOUNDARY + name : name,
    boundary: boundary ? name : undefined,
  };
}

/** The mesh with the boundaries that `domainOf` named by a prefix. */
export function withPrefixedBoundaries(mesh: Mesh, outputs: readonly Output[]): Mesh {
  const boundaries = new Map(mesh.boundaries);
  for (const { over } of outputs) {
    if (!over?.startsWith(BOUNDARY) || boundaries.has(over) || mesh.regions.has(over)) continue;
    boundaries.set(over, boundaries.get(over.slice(BOUNDARY.length)) ?? topology(mesh).exteriorFacets);
  }
  return boundaries.size > mesh.boundaries.size ? { ...mesh, boundaries } : mesh;
}
