import type { Row } from '../files.ts';

/** One of the paper's numbers beside ours. */
export interface Comparison {
  readonly quantity: string;
  readonly paper: number;
  readonly ours: number;
  /** Ours with exact quadrature. */
  readonly exact?: number;
}

export interface Drawing {
  readonly svg: string;
  readonly caption: string;
  /** What is drawn, as a table. */
  readonly data: readonly Row[];
  readonly comparisons?: readonly Comparison[];
}

export interface Figure {
  readonly title: string;
  draw(): Promise<Drawing>;
}

/** A number to so many significant digits, with an exponent only if it is very small or large. */
export function short(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-3 || size >= 1e6)) return value.toExponential(digits - 1);
  return String(Number(value.toPrecision(digits)));
}

export const percent = (share: number): string => `${short(100 * share)} %`;

export const muLabel = (mu: readonly number[]): string => `μ = (${mu.join(', ')})`;
