/** @module @cggl/io */

export { type ReadCaseOptions, readCase } from './case/read.ts';
export { writeCase } from './case/write.ts';
export { type ReadModelOptions, readModel } from './model/read.ts';
export { writeModel } from './model/write.ts';
export { readNpy, writeNpy } from './npy.ts';
export { writePvd } from './pvd.ts';
export { writeStateSpace } from './state-space.ts';
export { readParameterTable } from './table/index.ts';
export type { ParameterRow, ParameterTable, ParameterTableOptions } from './table/read.ts';
export { writeVtu } from './vtu.ts';
