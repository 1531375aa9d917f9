export { copyRows, gather, scatter, sparseProduct, transposedProduct } from './indexed';
export { addProduct, assignProduct } from './multiply';
export { addRows, addScaled, dot, dotRows } from './vectors';
