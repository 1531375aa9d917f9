export type { FieldMesh } from './field-mesh.ts';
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
