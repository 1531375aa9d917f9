export { type QuadratureOptions, type QuadratureReports, trainQuadrature } from './train.ts';
