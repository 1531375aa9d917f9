// What sibling packages and the apps build on. It changes freely between releases; programs use index.ts.
export { builtinMeshText } from './meshes.ts';
export { parseDefinition } from './validate.ts';
