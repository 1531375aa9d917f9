/** @module @cggl/fem */

export { type KeptWork, keptWork } from './discretization.ts';
export type { Equations, Jacobian, Residuals } from './equations.ts';
export { type FieldMesh, fieldMesh } from './field-mesh.ts';
export { equationsOf } from './mesh-equations.ts';
export type {
  BoundaryCondition,
  Field,
  MovedBoundary,
  Output,
  Parameter,
  ParameterValues,
  Point,
  Pointwise,
  Problem,
  SymbolicFunction,
  Time,
} from './problem.ts';
export { movedMesh } from './shape/moved-mesh.ts';
export {
  type FieldLayout,
  nodalLayout,
  nodeCoordinates,
  relativeError,
  type Solution,
  type SolveOptions,
  solve,
} from './solution.ts';
export type { History } from './time/log.ts';
export { type Moment, StepError } from './time/run.ts';
