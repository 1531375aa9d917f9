/** @module @cggl/adapt */

export { sampleParameters } from '@cggl/fem/internal';
export { checkModel } from './check-model.ts';
export type { Conditioning } from './conditioning.ts';
export { type GreedyOptions, type GreedyStep, trainGreedy } from './greedy.ts';
export { type LearnOptions, learn } from './learn.ts';
export type { Model, Snapshot, TrainOptions } from './model.ts';
export { predict, predictSteps } from './predict.ts';
export type { Answer, Check, CheckedBy, Marker, Marking, Prediction, PredictOptions } from './prediction.ts';
export type { Outlook } from './rehearsal/choose.ts';
export { outlookOf } from './rehearsal/outlook.ts';
export type { Rehearsal, TimeRehearsal } from './rehearsal/rehearsal.ts';
export { takeSnapshot } from './snapshots.ts';
export type { Adaptation, Query, Stage, Strategy } from './strategy.ts';
export { train } from './train.ts';
