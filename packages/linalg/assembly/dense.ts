export { prolongSingles, restrictSingles, subtractBlocks, sweepBlocksDown, sweepBlocksUp } from './blocks';
export { addGroupedTransposed, groupedProduct } from './grouped';
export { copyRows, gather, scatter, sparseProduct, transposedProduct, widen } from './indexed';
export { prolongLanes, restrictLanes, subtractLanes, sweepLanesDown, sweepLanesUp } from './lanes';
export { addProduct, assignProduct } from './multiply';
export { addRows, addScaled, dot, dotRows, scaleAndAdd } from './vectors';
