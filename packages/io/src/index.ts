export { type ReadCaseOptions, readCase } from './case/read.ts';
export { writeCase } from './case/write.ts';
