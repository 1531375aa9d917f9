// What passes between the page and its workers. Lists follow the order of the problem's parameters and outputs.
import type { PredictOptions } from '@cggl/adapt';
import type { Parameter } from '@cggl/fem';
import type { View } from '@cggl/plot';

export interface Summary {
  readonly name?: string;
  readonly description?: string;
  readonly parameters: readonly Parameter[];
  readonly fields: readonly { readonly name: string; readonly components: number }[];
  readonly outputs: readonly string[];
  readonly bounds: View['bounds'];
  /** In 3D, the axis to slice across at first. */
  readonly sliceAxis: number;
  /** Of the full solve. */
  readonly unknowns: number;
  readonly modes: number;
  readonly training: readonly (readonly number[])[];
  readonly hasQuadrature: boolean;
}

export interface Query {
  readonly parameters: readonly number[];
  readonly tol: number;
  readonly atol: number;
  readonly strategy: NonNullable<PredictOptions['strategy']>;
}

/** How far each output of a step is from the full solve's. */
export interface Check {
  readonly estimates: readonly number[];
  readonly errorBars: readonly number[];
  /** For each output, the estimate's share in each base cell. */
  readonly cells: readonly Float64Array[];
  readonly converged: boolean;
  /** Whether the error bars are proved bounds. */
  readonly proved: boolean;
}

export interface Step {
  readonly parameters: readonly number[];
  readonly outputs: readonly number[];
  readonly check?: Check;
  readonly unknowns: number;
  readonly levels: readonly number[];
  /** Of the query up to and including this step. */
  readonly seconds: number;
  readonly warnings: readonly string[];
  readonly values: Float64Array;
}

export interface FullSolve {
  readonly outputs: readonly number[];
  readonly seconds: number;
}

export const OVERLAYS = ['patches', 'mesh', 'sampled', 'estimate'] as const;
export type Overlay = (typeof OVERLAYS)[number];

export interface Scene {
  readonly values: Float64Array;
  readonly levels: readonly number[];
  readonly field: number;
  readonly component: number | 'magnitude';
  /** In CSS pixels. */
  readonly view: View;
  readonly pixelRatio: number;
  /** Asks for fewer pixels, while something moves. */
  readonly draft: boolean;
  readonly overlays: readonly Overlay[];
  /** The localised estimate to draw, if any. */
  readonly cellEstimates?: Float64Array;
}

export interface Picture {
  readonly field: ImageData;
  readonly range: readonly [number, number];
  /** Left out if it is the same as for the last picture. */
  readonly overlay?: ImageBitmap;
  readonly estimateRange?: readonly [number, number];
  /** How many cells the global patches sample, if that overlay is on. */
  readonly sampledCells?: number;
}

/** What a worker can be asked, once it has opened a model. */
export interface Calls {
  summary(): Summary;
  reduced(parameters: readonly number[]): Step;
  /** Starts a query, in place of any other, and gives its step 0. */
  firstStep(query: Query): Step | undefined;
  nextStep(): Step | undefined;
  fullSolve(parameters: readonly number[]): FullSolve;
  paint(scene: Scene): Picture;
  vtu(step: Step): Blob;
  csv(step: Step): Blob;
}

export interface Request {
  readonly name: keyof Calls | 'open';
  readonly argument: unknown;
}

/** After a failure that is not `expected`, the worker's state cannot be trusted. */
export type Reply = { readonly value: unknown } | { readonly failure: string; readonly expected: boolean };
