/** @module @cggl/mesh */

export { type Box, boxMesh } from './box.ts';
export { checkMesh } from './check.ts';
export { describeMesh, type MeshDescription } from './describe.ts';
export { type GmshOptions, readGmsh } from './formats/gmsh/read.ts';
export { readMesh } from './formats/index.ts';
export { cellCentres } from './geometry.ts';
export { locate, type MeshLocation } from './locate.ts';
export type { Mesh, Shape } from './mesh.ts';
export { makePatches, type PatchSpec } from './patches.ts';
export type { ReadMeshOptions } from './read/mesh-file.ts';
