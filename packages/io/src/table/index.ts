export { formatCsvRow } from './format.ts';
export { parseParameters } from './parameters.ts';
export {
  openParameterTable,
  readParameterTable,
} from './read.ts';
