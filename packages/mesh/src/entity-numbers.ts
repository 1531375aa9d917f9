/** Lists for each vertex, which keeps each short. */
const LISTS = 4;
/** What does not fit a list of this length, as at the hub of a fan, goes in a map. */
const CROWDED = 64;

/** Numbers edges or faces in order of first appearance. Each is filed in a list of its highest vertex. */
export class EntityNumbers {
  count = 0;
  readonly ids: Int32Array;
  private readonly width: number;
  /** The newest entity of each list, plus one. */
  private readonly heads: Int32Array;
  /** For each entity, the one before it in its list, plus one, and its other vertices. */
  private readonly records: Int32Array;
  private readonly overflow = new Map<string, number>();

  constructor(width: number, entries: number, vertices: number) {
    this.width = width;
    this.ids = new Int32Array(entries);
    this.heads = new Int32Array(LISTS * vertices);
    this.records = new Int32Array(width * entries);
  }

  /** Numbers the entities of cells with `corners` vertices each, as `ids[first..]`. `local` has one cell's, and ends a triangle among quads with −1. */
  add(cells: Int32Array, corners: number, local: Int32Array, first: number): void {
    if (this.width === 2) this.addEdges(cells, corners, local, first);
    else this.addFaces(cells, corners, local, first);
  }

  private crowded(key: string): number {
    const id = this.overflow.get(key) ?? ++this.count;
    this.overflow.set(key, id);
    return id;
  }

  private addEdges(cells: Int32Array, corners: number, local: Int32Array, first: number): void {
    const { ids, heads, records } = this;
    for (let cell = 0, entry = first; cell < cells.length; cell += corners) {
      for (let i = 0; i < local.length; i += 2) {
        const a = cells[cell + local[i]];
        const b = cells[cell + local[i + 1]];
        const low = Math.min(a, b);
        const list = LISTS * (a + b - low) + (low & (LISTS - 1));
        let id = heads[list];
        let steps = 0;
        for (; id !== 0 && records[2 * id - 1] !== low; steps++) id = records[2 * id - 2];
        if (id === 0 && steps >= CROWDED) id = this.crowded(`${list} ${low}`);
        else if (id === 0) {
          id = ++this.count;
          records[2 * id - 2] = heads[list];
          records[2 * id - 1] = low;
          heads[list] = id;
        }
        ids[entry++] = id - 1;
      }
    }
  }

  private addFaces(cells: Int32Array, corners: number, local: Int32Array, first: number): void {
    const { width, ids, heads, records } = this;
    for (let cell = 0, entry = first; cell < cells.length; cell += corners) {
      for (let i = 0; i < local.length; i += width) {
        const a = cells[cell + local[i]];
        const b = cells[cell + local[i + 1]];
        const c = cells[cell + local[i + 2]];
        const d = width === 3 ? a : local[i + 3] < 0 ? -1 : cells[cell + local[i + 3]];
        const high = Math.max(a, b, c, d);
        const low = Math.min(a, b, c, d);
        // The sum of the vertices between those fixes a triangle; a quad needs one of its two as well.
        const rest = a + b + c + (width === 4 ? d : 0) - high - low;
        const last =
          width === 4
            ? Math.max(Math.min(a, b), Math.min(c, d), Math.min(Math.max(a, b), Math.max(c, d)))
            : rest;
        const list = LISTS * high + ((low + rest) & (LISTS - 1));
        let id = heads[list];
        let steps = 0;
        for (; id !== 0; steps++) {
          const at = width * (id - 1);
          if (records[at + 1] === low && records[at + 2] === rest && records[at + width - 1] === last) break;
          id = records[at];
        }
        if (id === 0 && steps >= CROWDED) id = this.crowded(`${list} ${low} ${rest} ${last}`);
        else if (id === 0) {
          const at = width * this.count;
          id = ++this.count;
          records[at] = heads[list];
          records[at + 1] = low;
          records[at + 2] = rest;
          records[at + width - 1] = last;
          heads[list] = id;
        }
        ids[entry++] = id - 1;
      }
    }
  }
}
