import { analysisOf } from '../analyses/index.ts';
import type { Request } from '../request.ts';
import type { Route } from '../route.ts';
import { byProof } from './proof.ts';

/** The routes whose cost does not grow with the mesh, the strongest check first. Each serves any analysis that it was trained for. */
const MESH_FREE: readonly Route[] = [byProof];

/** In the order in which they are tried. The last is the full solve. */
export function routesFor({ model: { problem }, options }: Request): Route[] {
  const { checkQuery, routes } = analysisOf(problem);
  checkQuery?.(problem, options);
  return [...MESH_FREE, ...routes];
}
