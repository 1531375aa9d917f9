import type { Spectra, Tape } from '../proof.ts';

/** The owner of a part of the equations. That of an output's part is the output's index. */
export const EQUATIONS = -1;
/** The `trial` of a part that is a vector. */
export const SIDE = -1;

/** θ × a fixed matrix or vector. Its θ has the same index as it has. */
export interface Part {
  readonly owner: number;
  /** The stage whose test functions it meets. */
  readonly test: number;
  /** The stage whose modes it acts on, or `SIDE`. */
  readonly trial: number;
  /** Whether it counts by its rate, as the storage does. */
  readonly rate: boolean;
  /** For a matrix other than the stiffness: a bound on its norm against X, or −1 if none is known. */
  readonly norm: number;
}

/**
 * The fields of one turn. A column is a vector part, or a matrix part times a mode. Each is kept by its coordinates in
 * a basis that is orthonormal in X⁻¹, so that a residual's terms cancel before they are squared.
 */
export interface Stage {
  /** Of A + σM against X. */
  readonly spectra: Spectra;
  /** Of M against itself at the middle, if the stage stores anything. */
  readonly storage?: Spectra;
  readonly columnParts: Int32Array;
  /** The mode of each column, or −1. */
  readonly columnModes: Int32Array;
  /** Where each column's coordinates end. Those of later basis vectors are zero. */
  readonly columnEnds: Int32Array;
  readonly coordinates: Float64Array;
  /** `[column, mode of this stage]`: their product. */
  readonly projections: Float64Array;
  /** For each column: the dual norm that its rounding is relative to. */
  readonly sizes: Float64Array;
}

/**
 * A peak's nodes, in a tree of boxes. A state is 1, then the liftings' θ, then the modes' coefficients, and the
 * expression at a node is a sum of pieces, each θ × a matrix × the state.
 */
export interface PeakTree {
  /** 1 for a maximum of the expression or of its norm, and −1 for one of its negative. */
  readonly sign: number;
  /** The output is this times that maximum. */
  readonly scale: number;
  readonly isNorm: boolean;
  readonly components: number;
  /** The entries of the state that it reads. */
  readonly columns: number;
  /** `[column, entry]`, both less the first: takes the state to the columns of the boxes. */
  readonly turn: Float64Array;
  /** For each branch: the first of its two children, or 0. The root is branch 0. */
  readonly children: Int32Array;
  /** Where each branch's pieces start, and where the last one's end. */
  readonly starts: Int32Array;
  /** The θ of each piece. */
  readonly thetas: Int32Array;
  /** For each piece: the box's centre `[component, column]`, each column's radius, and a dual norm for each stage. */
  readonly boxes: Float32Array;
}

/** For each output, these θ follow each other: its offset, the offset that counts by its rate, and their sizes. */
export const OFFSETS = 4;

/** A proof that bounds the fields' own errors, stage after stage and step after step. */
export interface CascadeProof extends Tape {
  /** Identifies the equations and the mesh, but not the loads' histories or the steps. */
  readonly signature: Int32Array;
  /** The step of each θ: the parts', the liftings', each output's `OFFSETS`, and then the peaks'. */
  readonly thetas: Int32Array;
  /** `[θ, input]`: the step of each derivative. The inputs are those of a `StepForm`. */
  readonly slopes: Int32Array;
  readonly parts: readonly Part[];
  readonly stages: readonly Stage[];
  /** The σ of X = A + σM, which is 0 unless A is singular. */
  readonly shift: number;
  /** The relative error of a column, from the linear solves and from rounding. */
  readonly rounding: number;
  /** For each output: what keeps it from being proved, or else nothing but an empty text. */
  readonly obstacles: readonly string[];
  readonly peaks: readonly { readonly output: number; readonly tree: PeakTree }[];
  readonly liftingCount: number;
  /** The stage of each mode. */
  readonly modeStages: Int32Array;
  /** The numbers of modes that a query tries: those for most of the case's own queries, for all, and for other histories too. */
  readonly sizes: readonly number[];
  /** [mode, nodal value], orthonormal in X. The tables were made before they were rounded. */
  readonly modes: Float32Array;
  /** [lifting, nodal value]. The start of a run is among them. */
  readonly liftings: Float64Array;
}

/** The part of it that a query reads. */
export type CascadeTables = Omit<CascadeProof, 'signature' | 'modes' | 'liftings' | 'sizes'>;
