import type { Workspace } from '@cggl/linalg/internal';
import type { CellSet } from '../grid/cell-set.ts';
import type { Grid } from '../grid/grid.ts';
import { oncePer, remembered } from '../kept/memo.ts';
import type { Batch } from './batch.ts';
import type { Program } from './program.ts';

/** Where a set's tables lie in the workspace. `entries` counts words, and the others doubles. */
interface Tables {
  readonly weights: number;
  readonly geometry: number;
  readonly entries: number;
}

const lengthOf = ({ count, geometry, entries }: CellSet): number =>
  count + geometry.length + Math.ceil(entries.length / 2);

function copyTables({ f64, i32 }: Workspace, set: CellSet, weights: number): Tables {
  const geometry = weights + set.count;
  const entries = 2 * (geometry + set.geometry.length);
  f64.set(set.weights, weights);
  f64.set(set.geometry, geometry);
  i32.set(set.entries, entries);
  return { weights, geometry, entries };
}

/** Writes a byte for each member, and gives their byte address. */
function copyMask({ memory }: Workspace, keys: Int32Array, flags: Uint8Array, at: number): number {
  const bytes = new Uint8Array(memory.buffer, 8 * at, keys.length);
  for (let member = 0; member < keys.length; member++) bytes[member] = flags[keys[member]];
  return 8 * at;
}

const maskLength = ({ count }: CellSet): number => Math.ceil(count / 8);

/** A grid's own sets serve every pass, so their tables and masks stay in the workspace. */
const residentsOf = oncePer((_: Grid) => new Map<CellSet, Tables & { masks: Map<Uint8Array, number> }>());

/**
 * Moves a form's data between whole vectors and a program's rows. The vectors and one set's tables are first copied
 * into the workspace whole, which costs far less than indexing them from JavaScript.
 */
export class Staging {
  private readonly workspace: Workspace;
  private readonly outputs: readonly Float64Array[];
  /** The places of the inputs, then of the outputs. */
  private readonly places: number[] = [];
  private readonly inputCount: number;
  /** Room for the tables of any set that does not stay. */
  private readonly spare: number;
  private tables: Tables = { weights: 0, geometry: 0, entries: 0 };
  private masks: number[] = [];

  constructor(
    workspace: Workspace,
    sets: readonly CellSet[],
    programs: readonly Program[],
    inputs: readonly Float64Array[],
    outputs: readonly Float64Array[],
  ) {
    this.workspace = workspace;
    this.outputs = outputs;
    this.inputCount = inputs.length;
    const vectors = [...inputs, ...outputs];
    const tables = sets.map((set, k) =>
      set.grid.owns(set) ? 0 : lengthOf(set) + programs[k].masks.length * maskLength(set),
    );
    let at = workspace.scratch(
      'vectors',
      vectors.reduce((sum, { length }) => sum + length, Math.max(0, ...tables)),
    );
    for (const vector of vectors) {
      workspace.f64.set(vector, at);
      this.places.push(at);
      at += vector.length;
    }
    this.spare = at;
  }

  /** It may allocate in the workspace. */
  enter(set: CellSet, { masks }: Program): void {
    const { workspace, spare } = this;
    if (!set.grid.owns(set)) {
      this.tables = copyTables(workspace, set, spare);
      this.masks = masks.map(({ by, flags }, k) =>
        copyMask(workspace, set[by], flags(), spare + lengthOf(set) + k * maskLength(set)),
      );
      return;
    }
    const resident = remembered(residentsOf(set.grid), set, () => {
      const at = workspace.allocate(lengthOf(set));
      return { ...copyTables(workspace, set, at), masks: new Map<Uint8Array, number>() };
    });
    this.tables = resident;
    this.masks = masks.map(({ by, flags }) =>
      remembered(resident.masks, flags(), () => {
        const at = workspace.allocate(maskLength(set));
        return copyMask(workspace, set[by], flags(), at);
      }),
    );
  }

  load({ set, program, first, count }: Batch): void {
    const { copyRows, gather, widen } = this.workspace.loops;
    const { stride, masks } = program;
    const { weights, geometry, entries } = this.tables;
    copyRows(1, count, weights + first, 0, program.weights, 0);
    for (const run of program.geometry)
      copyRows(run.count, count, geometry + run.row * set.count + first, set.count, run.address, stride);
    for (let k = 0; k < masks.length; k++) widen(count, this.masks[k] + first, masks[k].address);
    for (const run of program.gathers) {
      const indices = entries + run.row * set.count + first;
      gather(run.count, count, indices, set.count, this.places[run.input], run.address, stride);
    }
  }

  store({ set, program, first, count }: Batch): void {
    const { scatter } = this.workspace.loops;
    for (let k = 0; k < this.outputs.length; k++) {
      for (const run of program.vectors[k]) {
        const indices = this.tables.entries + run.row * set.count + first;
        scatter(
          run.count,
          count,
          indices,
          set.count,
          this.places[this.inputCount + k],
          run.address,
          program.stride,
        );
      }
    }
  }

  finish(): void {
    this.outputs.forEach((vector, k) => {
      const at = this.places[this.inputCount + k];
      vector.set(this.workspace.f64.subarray(at, at + vector.length));
    });
  }
}
