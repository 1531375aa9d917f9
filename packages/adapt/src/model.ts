import type { QuadratureOptions } from '@cggl/eqp';
import type { ParameterValues, Problem } from '@cggl/fem';
import type { Proof, ProofOptions } from '@cggl/proof';
import type { BasisOptions, ReducedModel } from '@cggl/rom';
import type { NdArray } from 'ndarray';
import type { Conditioning } from './conditioning.ts';
import type { Rehearsal, TimeRehearsal } from './rehearsal/rehearsal.ts';

/** A trained model: plain data, which `@cggl/io` stores. */
export interface Model<P extends Problem = Problem> extends ReducedModel<P> {
  /** The factor on the fast estimator's fine-scale term, measured on snapshots. */
  readonly calibration: number;
  /**
   * Whether training met a fold or an instability, so that a small residual does not show an answer to be the right
   * root. A model that does not say has each nonlinear answer's stability tested.
   */
  readonly branches?: boolean;
  /** What rounding and resonance add to every error bar. */
  readonly conditioning?: Conditioning;
  /** What lets the `auto` strategy bound its errors without touching the mesh. */
  readonly proof?: Proof;
  /** In place of a proof: the term that prevents one. */
  readonly obstacle?: string;
  /** What `auto` chooses its way by. */
  readonly rehearsal?: Rehearsal;
  /** The same for a problem in time. */
  readonly timeRehearsal?: TimeRehearsal;
}

/** A full solution to train on. */
export interface Snapshot {
  /** The nodal values. For a problem in time they are several rows, which only `takeSnapshot` makes. */
  readonly values: Float64Array;
  /** Whether loading met a fold or an instability on the way to it. */
  readonly branches?: boolean;
}

export interface TrainOptions extends BasisOptions {
  /** Where to take snapshots. */
  readonly parameters?: readonly ParameterValues[];
  /** Without `parameters`, the size of a space-filling sample. The default is the problem's own, or 8. */
  readonly samples?: number;
  readonly seed?: number;
  /** Full solutions at `parameters` that were computed elsewhere: [points, nodal values], with any strides. */
  readonly snapshots?: NdArray;
  /** Gives the full solution, or its nodal values, in place of solving here. A SolveError leaves that point out. */
  readonly solve?: (
    parameters: ParameterValues,
  ) => Float64Array | Snapshot | Promise<Float64Array | Snapshot>;
  /** `false` trains no empirical quadrature. */
  readonly quadrature?: QuadratureOptions | false;
  /** `false` looks for no proof. */
  readonly proof?: Pick<ProofOptions, 'tol'> | false;
  readonly onProgress?: (
    stage: 'snapshots' | 'modes' | 'quadrature' | 'rehearsal',
    done: number,
    total: number,
  ) => void;
  readonly warn?: (message: string) => void;
}
