import { createHash } from 'node:crypto';
import { availableParallelism, freemem, totalmem } from 'node:os';
import type { CheckedBy, Model, PredictOptions, Snapshot } from '@cggl/adapt';
import { nodalLayout, type ParameterValues, type Problem } from '@cggl/fem';
import { discretize, fullPlan } from '@cggl/fem/internal';
import { writeModel } from '@cggl/io';
import type { Reply } from '@cggl/studies';
import ndarray from 'ndarray';
import { counted } from '../format.ts';
import { addressLimit, freeAddresses, machineMemory } from '../memory.ts';
import { note } from '../terminal.ts';

/** What to do with every row, as plain data for a thread or another machine. */
export interface Job {
  /** A digest of `bytes`. */
  readonly id: string;
  /** A model file in shared memory. A case travels as a model with no modes. */
  readonly bytes: Uint8Array;
  readonly kind: 'predict' | 'solve' | 'snapshot' | 'audit';
  readonly options: PredictOptions;
  readonly details: boolean;
  /** Whether each row's history is wanted. */
  readonly history?: boolean;
  /** The columns that an unfinished table lacks, since an earlier release began it. */
  readonly without?: readonly string[];
  /** Each outcome is a `reply`. */
  readonly study?: boolean;
  readonly solver?: Problem['solver'];
}

/** An answer for a server. Lists hold the outputs that were asked for, in the case's order. */
export interface Numbers {
  readonly outputs: readonly number[];
  readonly errorBars: readonly number[];
  /** [output][parameter] */
  readonly jacobian?: readonly (readonly number[])[];
  readonly proved: boolean;
  readonly checkedBy?: CheckedBy;
}

/** What became of one row: `text`, `error`, for a snapshot `values` alone, or for a server `numbers`. */
export interface Outcome {
  readonly index: number;
  /** The result cells, as CSV. */
  readonly text?: string;
  /** Its lines in the table of histories, as far as it came. */
  readonly history?: string;
  readonly numbers?: Numbers;
  readonly reply?: Reply;
  readonly error?: string;
  /** For a server: the error lies in the parameters, and not in the solve. */
  readonly refused?: boolean;
  /** Each output's error bar, 0 where it has none. */
  readonly bars?: readonly number[];
  readonly warnings?: readonly string[];
  readonly values?: Float64Array;
  /** Loading met a fold or an instability on the way to a snapshot. */
  readonly branches?: boolean;
  readonly results?: Snapshot['results'];
  /** What a snapshot took. */
  readonly seconds?: number;
}

export interface Task {
  /** The row's place in the input, from 0. */
  readonly index: number;
  readonly parameters?: ParameterValues;
  /** Set where there is nothing to compute: a bad row, or one that an earlier run finished. */
  readonly known?: Outcome;
}

export function digest(parts: Iterable<Uint8Array | string>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 32);
}

/** The byte of a model file that holds its format's version. */
const VERSION_AT = 8;

function shared(file: Uint8Array): Uint8Array {
  if (file.buffer instanceof SharedArrayBuffer) return file;
  const bytes = new Uint8Array(new SharedArrayBuffer(file.length));
  bytes.set(file);
  return bytes;
}

/** The part of a job that names a model file. */
export function sourceOf(file: Uint8Array): Pick<Job, 'id' | 'bytes'> {
  return { id: digest([file]), bytes: shared(file) };
}

export function caseSource(problem: Problem): Pick<Job, 'id' | 'bytes' | 'solver'> {
  const none = new Float64Array(0);
  const model: Model = {
    problem,
    basis: {
      modes: ndarray(none, [0, nodalLayout(problem).size]),
      singularValues: none,
      fields: new Int32Array(0),
    },
    training: {
      parameters: ndarray(none, [0, problem.parameters.length]),
      coefficients: ndarray(none, [0, 0]),
    },
    calibration: 1,
  };
  const file = writeModel(model);
  // Stopped runs know their case by this digest, so the format's version must not change it.
  const id = digest([file.subarray(0, VERSION_AT), Uint8Array.of(1), file.subarray(VERSION_AT + 1)]);
  return { id, bytes: shared(file), solver: problem.solver };
}

/** The least addresses that a worker needs, under `ulimit -v`. */
export const WORKER_ADDRESSES = 0.8e9;

/** A worker's peak over the solver's own estimate, for its kernels, its garbage and a model's frozen inverse. */
const MARGIN = 1.5;

/** The workers to start: one for each core or as many as were `asked` for, as far as memory is likely to hold them. */
export function jobsFor(problem: Problem, asked?: number): number {
  // Planning a solve sets up the mesh, which a query may never need.
  if (asked === 1) return 1;
  const each = fullPlan(discretize(problem)).bytes;
  const whole = machineMemory();
  if (asked !== undefined) {
    // The pool itself heeds `ulimit -v`.
    const fitting = addressLimit() < Infinity ? asked : Math.max(1, Math.floor(whole / each));
    if (fitting < asked) note(`memory leaves room for ${counted(fitting, 'worker')}`);
    return Math.min(asked, fitting);
  }
  const memory = Math.min(Math.max(freemem(), totalmem() / 2), whole) - process.memoryUsage.rss();
  // A factor reserves several times the addresses that it fills.
  const fitting = Math.min(memory / (MARGIN * each), freeAddresses() / (WORKER_ADDRESSES + 4 * each));
  return Math.max(1, Math.min(availableParallelism(), Math.floor(fitting)));
}
