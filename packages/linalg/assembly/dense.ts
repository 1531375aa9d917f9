export { addProduct, assignProduct } from './multiply';
