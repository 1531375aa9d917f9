// What the explorer builds on. It changes freely between releases; programs use index.ts.
export { rasterise } from './raster.ts';
export { paintSampledInto } from './sampled.ts';
export { fractionOf, makeTicks, type Tick } from './ticks.ts';
export { AXIS_NAMES, fitView } from './view.ts';
