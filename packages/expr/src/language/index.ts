export { type Expectation, Interpreter } from './interpreter.ts';
export { isName, parseExpression } from './parse.ts';
export { atPlace, DefinitionError, type Place, type Syntax } from './syntax.ts';
