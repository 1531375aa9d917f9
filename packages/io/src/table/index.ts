export { formatCsvRow } from './format.ts';
export { parseParameters } from './parameters.ts';
export {
  type BadParameterRow,
  openParameterTable,
  type ParameterRow,
  type ParameterTable,
  type ParameterTableOptions,
  type ParameterTableStream,
  readParameterTable,
} from './read.ts';
