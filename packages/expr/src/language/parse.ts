import { type Node, Parser } from './parser.ts';
import { checkLimitAt, DefinitionError, type Link, type Place, type Syntax } from './syntax.ts';

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const OPERATORS = ['+', '-', '*', '/', '^', '**', '&&', '||', ...COMPARISONS];
const STRAY = /[^\p{L}\p{M}\p{Nd}_ \t\r\n+\-*/^<>=!&|?:.,()[\]]/u;

/** Whether an expression can refer to `name`. */
export function isName(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{M}\p{Nd}_]*$/u.test(name);
}

function startOf(node: Node): number {
  let first = node;
  while (first.start === undefined) {
    if (first.type === 'BinaryExpression') first = first.left;
    else if (first.type === 'ConditionalExpression') first = first.test;
    else if (first.type === 'MemberExpression') first = first.object;
    else if (first.type === 'CallExpression') first = first.callee;
    else return 0;
  }
  return first.start;
}

function refuseStray(text: string, path: Place['path']): void {
  const stray = STRAY.exec(text);
  if (!stray) return;
  const code = stray[0].codePointAt(0) ?? 0;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{Z}]/u.test(stray[0]) ? number : `"${stray[0]}"${code > 127 ? ` (${number})` : ''}`;
  throw new DefinitionError(`unexpected character ${shown}`, { path, offset: stray.index });
}

/** Parses an expression. `path` says where its text stands, for errors now and when it is evaluated. */
export function parseExpression(text: string, path: Place['path'] = []): Syntax {
  function chain(node: Node, depth: number): Syntax {
    const links: Link[] = [];
    let first = node;
    while (first.type === 'BinaryExpression') {
      const { operator, left, right } = first;
      const place = { path, offset: text.lastIndexOf(operator, startOf(right) - operator.length) };
      if (!OPERATORS.includes(operator)) throw new DefinitionError(`unknown operator "${operator}"`, place);
      const follows =
        left.type === 'BinaryExpression' && !left.grouped && COMPARISONS.includes(left.operator);
      if (follows && COMPARISONS.includes(operator))
        throw new DefinitionError('comparisons do not chain; write a < b && b < c', place);
      links.push({ operator: operator === '**' ? '^' : operator, operand: convert(right, depth), place });
      first = left;
    }
    const place = { path, offset: startOf(node) };
    return { kind: 'chain', first: convert(first, depth), links: links.reverse(), place };
  }

  function convert(node: Node, above: number, start: number = startOf(node)): Syntax {
    const place = { path, offset: node.offset ?? start };
    const depth = above + 1;
    checkLimitAt(place, 'expressionDepth', depth, 'depth of the expression');
    const child = (other: Node): Syntax => convert(other, depth);
    switch (node.type) {
      case 'Literal':
        if (typeof node.value !== 'number') return { kind: 'name', name: node.raw, place };
        if (!Number.isFinite(node.value)) throw new DefinitionError('this is not a finite number', place);
        return { kind: 'number', value: node.value, place };
      case 'ThisExpression':
        return { kind: 'name', name: 'this', place };
      case 'Identifier':
        return { kind: 'name', name: node.name, place };
      case 'ArrayExpression':
        return { kind: 'list', items: node.elements.map(child), place };
      case 'UnaryExpression':
        return { kind: 'unary', operator: node.operator, operand: child(node.argument), place };
      case 'BinaryExpression':
        return chain(node, depth);
      case 'ConditionalExpression': {
        const [test, yes, no] = [node.test, node.consequent, node.alternate].map(child);
        return { kind: 'choice', test, yes, no, place };
      }
      case 'MemberExpression': {
        if (!node.computed) throw new DefinitionError('a component is written v[0], with no dot', place);
        const target = convert(node.object, depth, place.offset);
        return { kind: 'index', target, index: child(node.property), place };
      }
      case 'CallExpression':
        if (node.callee.type !== 'Identifier')
          throw new DefinitionError('only a function can be called; write * to multiply', place);
        return { kind: 'call', name: node.callee.name, operands: node.arguments.map(child), place };
    }
  }

  refuseStray(text, path);
  return convert(new Parser(text, path).parse(), 0);
}
