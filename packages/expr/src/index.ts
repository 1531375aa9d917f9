export { Graph } from './graph/graph.ts';
export type { Comparison, ExternalFunction, FunctionName, Scalar } from './graph/operations.ts';
export { FUNCTIONS } from './graph/operations.ts';
export type { Binding, Kernel, KernelLayout, KernelOutput, Variation } from './kernel/compile.ts';
export { compileKernel } from './kernel/compile.ts';
export * from './language/index.ts';
