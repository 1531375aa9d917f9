import type { Form } from '../forms/form.ts';

/** A function as a vector on the grid of each tier that a space uses. Other tiers may be missing. */
export type Tiers = readonly Float64Array[];

/** All that is needed to assemble a form's matrix. */
export interface Matrix {
  readonly form: Form;
  readonly inputs: readonly Tiers[];
  readonly parameters: Float64Array;
  /** Matrices of one form are equal if they have the same key and the same `state`. With no key, one equals no other. */
  readonly key?: string;
  readonly state?: Tiers;
}

export function isSameMatrix(a: Matrix, b: Matrix): boolean {
  if (a === b) return true;
  if (a.key === undefined || a.key !== b.key || a.form !== b.form) return false;
  return (a.state ?? []).every((values, tier) => {
    const other = (b.state as Tiers)[tier];
    return values.every((value, entry) => value === other[entry]);
  });
}
