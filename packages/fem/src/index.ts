export { type FieldMesh, fieldMesh } from './field-mesh.ts';
export type {
  BoundaryCondition,
  Field,
  Output,
  Parameter,
  ParameterValues,
  Point,
  Pointwise,
  Problem,
  SymbolicFunction,
} from './problem.ts';
export {
  type FieldLayout,
  nodalLayout,
  nodeCoordinates,
  relativeError,
  type Solution,
  solve,
} from './solution.ts';
