// What the other cggl packages build on. It changes freely between releases; programs use index.ts.

export { checkModelLazily } from './check-model.ts';
export { outputObstacles } from './proving.ts';
export { isAnsweredBySample, sampledCheckOf } from './routes/sample.ts';
