import jsep from 'jsep';
import { checkLimitAt, DefinitionError, type Place } from './syntax.ts';

/** A node of jsep's tree. `start` and `grouped` tell of its parentheses; `offset` is inside them. */
export type Node = { offset?: number; start?: number; grouped?: boolean } & (
  | { type: 'Literal'; value: unknown; raw: string }
  | { type: 'Identifier'; name: string }
  | { type: 'ThisExpression' }
  | { type: 'ArrayExpression'; elements: Node[] }
  | { type: 'UnaryExpression'; operator: string; argument: Node }
  | { type: 'BinaryExpression'; operator: string; left: Node; right: Node }
  | { type: 'ConditionalExpression'; test: Node; consequent: Node; alternate: Node }
  | { type: 'MemberExpression'; computed: boolean; object: Node; property: Node }
  | { type: 'CallExpression'; callee: Node; arguments: Node[] }
);

/** jsep's parser class, which its typings leave out. */
declare class Jsep {
  constructor(text: string);
  index: number;
  get char(): string;
  expr: string;
  parse(): Node;
  throwError(message: string): never;
  gobbleSpaces(): void;
  gobbleToken(): Node | false;
  gobbleExpression(): Node | false;
  gobbleExpressions(closer?: number): Node[];
  gobbleArguments(closer: number): Node[];
}

/**
 * jsep with positions, a depth limit, a mathematician's `^`, and commas required where it would guess.
 * A subclass, since jsep's own settings are shared with every other user in the process.
 */
export class Parser extends (jsep as unknown as { Jsep: typeof Jsep }).Jsep {
  readonly #path: Place['path'];
  #depth = 0;
  #tokens = 0;

  constructor(text: string, path: Place['path']) {
    super(text);
    this.#path = path;
  }

  get #here(): Place {
    return { path: this.#path, offset: this.index };
  }

  override throwError(message: string): never {
    const reason = message
      .replace(/^Variable names cannot start.*/, 'a name follows a number; write * to multiply')
      .replace(/^Unexpected $/, 'unexpected period')
      .replace('missing unaryOp argument', 'expected an expression')
      .replace('Expected expression', 'expected an expression');
    throw new DefinitionError(reason[0].toLowerCase() + reason.slice(1), this.#here);
  }

  #nested<T>(work: () => T): T {
    checkLimitAt(this.#here, 'expressionDepth', Math.ceil(++this.#depth / 2), 'depth of the expression');
    const result = work();
    this.#depth--;
    return result;
  }

  override gobbleExpression(): Node | false {
    return this.#nested(() => super.gobbleExpression());
  }

  /** A power is read as one token, which makes it right-associative and tighter than a sign. */
  override gobbleToken(): Node | false {
    checkLimitAt(this.#here, 'expressionOperations', ++this.#tokens, 'operations in the expression');
    return this.#nested(() => {
      this.gobbleSpaces();
      const start = this.index;
      const left = super.gobbleToken();
      if (!left) return false;
      left.start = start;
      if (this.expr[start] === '(') left.grouped = true;
      else left.offset = start;
      this.gobbleSpaces();
      const operator = ['^', '**'].find((text) => this.expr.startsWith(text, this.index));
      if (!operator) return left;
      this.index += operator.length;
      const right = this.gobbleToken() || this.throwError(`expected an expression after ${operator}`);
      return { type: 'BinaryExpression', operator, left, right, start };
    });
  }

  #required(): Node {
    return this.gobbleExpression() || this.#unexpected('an expression');
  }

  #unexpected(wanted: string): never {
    if (this.char === '') this.throwError(`expected ${wanted}, but the expression ends`);
    const hint = this.char === '=' ? '; compare with ==' : '';
    this.throwError(`expected ${wanted}, not "${this.char}"${hint}`);
  }

  override gobbleExpressions(closer?: number): Node[] {
    const node = this.#required();
    const end = closer === undefined ? '' : String.fromCharCode(closer);
    if (this.char === end) return [node];
    if (this.char === ',') this.throwError('unexpected comma; a vector is written [a, b], a decimal 0.5');
    return this.#unexpected(end ? `an operator or "${end}"` : 'an operator');
  }

  override gobbleArguments(closer: number): Node[] {
    const end = String.fromCharCode(closer);
    const nodes = [this.#required()];
    while (this.char === ',') {
      this.index++;
      nodes.push(this.#required());
    }
    if (this.char !== end) this.#unexpected(`"," or "${end}"`);
    this.index++;
    return nodes;
  }
}
