// A study's expressions, of the outputs and the parameters. An output's name hides a parameter's.
import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { DefinitionError, Graph, type Scalar } from '@cggl/expr';
import { Evaluator, enclosure, Interpreter, parseExpression, type Syntax } from '@cggl/expr/internal';
import type { ParameterValues, Problem } from '@cggl/fem';
import type { Answered } from './reply.ts';

/** An expression's value at one answer, and the ends between which the outputs' bars leave it. */
export interface Enclosed {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const INEQUALITIES = ['<', '<=', '>', '>='];

/** The last operation of a chain, with both its sides. */
function lastLink(
  syntax: Syntax,
): { left: Syntax; operator: string; right: Syntax; at: Syntax['place'] } | undefined {
  if (syntax.kind !== 'chain') return undefined;
  const { operator, operand, place } = syntax.links[syntax.links.length - 1];
  const links = syntax.links.slice(0, -1);
  return {
    left: links.length > 0 ? { ...syntax, links } : syntax.first,
    operator,
    right: operand,
    at: place,
  };
}

/** One number that depends on an answer. */
export class Quantity {
  /** The names of the outputs that it reads. */
  readonly outputs: readonly string[];
  private readonly names: Names;
  private readonly root: Scalar;
  private readonly evaluator: Evaluator;
  private readonly inputs: readonly Scalar[];
  private slopes?: Evaluator;

  constructor(names: Names, root: Scalar) {
    this.names = names;
    this.root = root;
    this.evaluator = new Evaluator(names.graph, [root]);
    this.inputs = this.evaluator.inputs;
    this.outputs = this.inputs
      .map((input) => names.meaningOf(input))
      .flatMap(({ name, output }) => (output < 0 ? [] : [name]));
  }

  value(point: ParameterValues, answer: Answered): number {
    return this.run(this.evaluator, point, answer)[0];
  }

  enclosed(point: ParameterValues, answer: Answered): Enclosed {
    const value = this.value(point, answer);
    const [low, high] = enclosure(this.names.graph, this.root, (input) => {
      const bar = answer.bars[this.names.meaningOf(input).output] ?? 0;
      return [this.evaluator.values[input] - bar, this.evaluator.values[input] + bar];
    });
    return { value, low, high };
  }

  /** The total derivative by each of the parameters `by`, from the answer's gradient. */
  gradient(point: ParameterValues, answer: Answered, by: readonly string[]): number[] {
    const { graph } = this.names;
    this.slopes ??= new Evaluator(
      graph,
      this.inputs.map((input) => graph.derivative(this.root, input)),
    );
    const slopes = this.run(this.slopes, point, answer);
    return by.map((parameter) =>
      this.inputs.reduce((sum, input, k) => {
        const { name, output } = this.names.meaningOf(input);
        return (
          sum +
          slopes[k] *
            (output < 0 ? Number(name === parameter) : (answer.gradient?.[name]?.[parameter] ?? Number.NaN))
        );
      }, 0),
    );
  }

  private run(evaluator: Evaluator, point: ParameterValues, { outputs }: Answered): number[] {
    for (const input of evaluator.inputs) {
      const { name, output } = this.names.meaningOf(input);
      evaluator.values[input] = output < 0 ? point[name] : outputs[output];
    }
    return evaluator.run();
  }
}

export interface Condition {
  readonly text: string;
  /** 1 where it holds, and 0 where it does not. */
  readonly truth: Quantity;
  /** By how much it fails. This is negative where it holds with room to spare. */
  readonly excess: Quantity;
}

/** Reads expressions in the names of one problem. `what` says in a message which one is at fault. */
export class Names {
  readonly graph = new Graph();
  private readonly meanings = new Map<Scalar, { name: string; output: number }>();
  private readonly known: Record<string, Scalar>;
  private readonly interpreter: Interpreter;

  constructor({ parameters, outputs }: Problem) {
    const all = [
      ...parameters.map(({ name }) => ({ name, output: -1 })),
      ...outputs.map(({ name }, output) => ({ name, output })),
    ];
    for (const meaning of all) this.meanings.set(this.graph.input(), meaning);
    this.known = Object.fromEntries(Array.from(this.meanings, ([input, { name }]) => [name, input]));
    this.interpreter = new Interpreter(this.graph, {
      x: [],
      normal: [],
      parameters: this.known,
      fields: {},
      regions: {},
    });
  }

  /** `output` is −1 for a parameter. */
  meaningOf(input: Scalar): { name: string; output: number } {
    return this.meanings.get(input) as { name: string; output: number };
  }

  number(what: string, text: string): Quantity {
    return this.read(what, text, (syntax) => {
      const link = lastLink(syntax);
      if (link && [...INEQUALITIES, '==', '!=', '&&', '||'].includes(link.operator))
        throw new DefinitionError('expected a number, but this is a condition', link.at);
      return new Quantity(this, this.scalar(syntax));
    });
  }

  /** Inequalities, joined by && and ||. */
  condition(what: string, text: string): Condition {
    return this.read(what, text, (syntax) => ({
      text,
      excess: new Quantity(this, this.excess(syntax)),
      truth: new Quantity(this, this.scalar(syntax)),
    }));
  }

  /** The same, with each side of an && as a quantity of its own, so that a search sees the corner between them. */
  excesses(what: string, text: string): Quantity[] {
    const parts = (syntax: Syntax): Syntax[] => {
      const link = lastLink(syntax);
      return link?.operator === '&&' ? [...parts(link.left), ...parts(link.right)] : [syntax];
    };
    return this.read(what, text, (syntax) =>
      parts(syntax).map((part) => new Quantity(this, this.excess(part))),
    );
  }

  private read<T>(what: string, text: string, make: (syntax: Syntax) => T): T {
    try {
      return make(parseExpression(text));
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      const { offset } = error.place;
      const place = typeof offset === 'number' ? `, character ${offset + 1}` : '';
      throw new InputError(`${what} "${text.slice(0, 80)}"${place}: ${this.reasonOf(error, text)}`);
    }
  }

  /** The language's own symbols, such as x and n, mean nothing here, so they are unknown like any other. */
  private reasonOf({ reason, place: { offset } }: DefinitionError, text: string): string {
    const [word] =
      /^[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u.exec(text.slice(typeof offset === 'number' ? offset : 0)) ?? [];
    const isUnknown =
      word !== undefined &&
      (reason.startsWith('unknown symbol') || (/^[xyzn]$/.test(word) && !Object.hasOwn(this.known, word)));
    return isUnknown ? unknownName('output or parameter', word, Object.keys(this.known)) : reason;
  }

  private scalar(syntax: Syntax): Scalar {
    return this.interpreter.evaluate(syntax, {
      what: 'it',
      shape: [],
      allowsNormal: false,
      allowsFields: false,
    })[0];
  }

  private excess(syntax: Syntax): Scalar {
    const { graph } = this;
    if (syntax.kind === 'unary' && syntax.operator === '!') return graph.negate(this.excess(syntax.operand));
    const link = lastLink(syntax);
    if (link?.operator === '&&' || link?.operator === '||')
      return graph.call(
        link.operator === '&&' ? 'max' : 'min',
        this.excess(link.left),
        this.excess(link.right),
      );
    if (link?.operator === '==' || link?.operator === '!=')
      throw new DefinitionError(
        'a number with an error bar is never exactly equal to another; write a band, such as abs(J - 1) <= 0.01',
        link.at,
      );
    if (!link || !INEQUALITIES.includes(link.operator)) {
      this.scalar(syntax);
      throw new DefinitionError(
        'expected a comparison, such as J <= 1; put it in quotes, or the shell takes < and > for itself',
        syntax.place,
      );
    }
    const [left, right] = [this.scalar(link.left), this.scalar(link.right)];
    return link.operator.startsWith('<') ? graph.subtract(left, right) : graph.subtract(right, left);
  }
}
