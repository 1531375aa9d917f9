// What the apps build on. It changes freely between releases; programs use index.ts.

export { columnsOf } from './calibrate/readings.ts';
export { cutOffWarnings } from './distributions.ts';
export { replyTo } from './reply.ts';
