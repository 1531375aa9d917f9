/** @module @cggl/expr */

export { Graph } from './graph/graph.ts';
export type { Comparison, ExternalFunction, FunctionName, Scalar } from './graph/operations.ts';
export { DefinitionError, type Place } from './language/syntax.ts';
