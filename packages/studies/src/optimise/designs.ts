// The objective and the constraints as functions on the unit box.
import { InputError } from '@cggl/core';
import type { ParameterValues } from '@cggl/fem';
import { stretchAt, type Vector, valueAt } from '../box.ts';
import { Names, type Quantity } from '../expressions.ts';
import type { Answered, Question } from '../reply.ts';
import type { Study } from '../study.ts';

/** In each list the objective comes first, negated if it is to be greatest, and then each constraint's excess. */
export interface Design {
  readonly at: Vector;
  readonly point: ParameterValues;
  readonly answer: Answered;
  readonly values: Vector;
  /** How much greater the outputs' bars allow each to be. */
  readonly bars: Vector;
  /** By the unit coordinates. Empty unless the gradient was asked for. */
  readonly slopes: readonly Vector[];
}

export interface Goal {
  /** One of these two: an expression of the outputs and the parameters. */
  readonly minimise?: string;
  readonly maximise?: string;
  /** Inequalities, such as `J <= 1`. */
  readonly subjectTo?: readonly string[];
}

/** By how much each constraint fails with its bar added, or else its room as a negative number. */
export const excessesOf = ({ values, bars }: Design): number[] =>
  values.map((value, k) => value + bars[k]).slice(1);
export const isFeasible = (design: Design): boolean => excessesOf(design).every((excess) => excess <= 0);

export class Designs {
  /** −1 if the objective is to be greatest. */
  readonly sign: number;
  /** For each constraint, the place in `subjectTo` of the text that it came from. */
  readonly sources: readonly number[];
  /** The outputs that the objective and the constraints read. */
  readonly outputs: readonly string[];
  private readonly study: Study;
  private readonly quantities: readonly Quantity[];

  constructor(study: Study, { minimise, maximise, subjectTo = [] }: Goal) {
    const text = minimise ?? maximise;
    if (text === undefined || (minimise !== undefined && maximise !== undefined))
      throw new InputError('give one expression, to minimise or to maximise');
    const names = new Names(study.problem);
    const objective = names.number('the objective', text);
    const constraints = subjectTo.map((constraint) => names.excesses('the constraint', constraint));
    this.study = study;
    this.sign = minimise === undefined ? -1 : 1;
    this.quantities = [objective, ...constraints.flat()];
    this.sources = constraints.flatMap((parts, source) => parts.map(() => source));
    this.outputs = [...new Set(this.quantities.flatMap(({ outputs }) => outputs))];
  }

  /** Nothing for a place where the query fails, or an expression is not a number. */
  async at(places: readonly Vector[], question: Question): Promise<(Design | undefined)[]> {
    const { study } = this;
    const points = places.map((at) =>
      study.pointOf(
        study.free,
        study.free.map((parameter, k) => valueAt(parameter, at[k])),
      ),
    );
    const replies = await study.ask(points, {
      outputs: this.outputs.length > 0 ? this.outputs : undefined,
      ...question,
    });
    return replies.map((reply, k) => {
      if (reply.error !== undefined) return undefined;
      const design = this.designOf(places[k], points[k], reply, question.gradient ?? false);
      if ([...design.values, ...design.bars, ...design.slopes.flat()].every(Number.isFinite)) return design;
      study.warn(
        'the objective, a constraint or a gradient is not a finite number at some designs, which the search left out',
      );
      return undefined;
    });
  }

  private designOf(at: Vector, point: ParameterValues, answer: Answered, withSlopes: boolean): Design {
    const { free } = this.study;
    const signOf = (k: number): number => (k === 0 ? this.sign : 1);
    const enclosed = this.quantities.map((quantity) => quantity.enclosed(point, answer));
    const by = free.map(({ name }) => name);
    return {
      at,
      point,
      answer,
      values: enclosed.map(({ value }, k) => signOf(k) * value),
      bars: enclosed.map(({ value, low, high }, k) => Math.max(high - value, k === 0 ? value - low : 0)),
      slopes: (withSlopes ? this.quantities : []).map((quantity, k) =>
        quantity
          .gradient(point, answer, by)
          .map((slope, j) => signOf(k) * slope * stretchAt(free[j], point[by[j]])),
      ),
    };
  }
}
