export { copyRows, gather, scatter, sparseProduct, transposedProduct } from './indexed';
export { addProduct, assignProduct } from './multiply';
export { prolongLanes, restrictLanes, subtractSymmetric, sweepDown, sweepUp } from './smooth';
export { addRows, addScaled, dot, dotRows } from './vectors';
