import { ELEMENT_TYPES, type ElementType, whyUnsupported } from './element-types.ts';
import type { NumberSource, Scanner } from './scanner.ts';

/** Grows with what has been read, so that no count in a file decides an allocation. */
class Column {
  values = new Float64Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/** The nodes, elements and groups of a file as it lists them, whatever its format. */
export class Contents {
  readonly scanner: Scanner;
  readonly warn: (message: string) => void;
  readonly nodeTags = new Column();
  readonly nodeOffsets = new Column();
  /** x, y and z per node. */
  readonly coordinates = new Column();
  readonly elementTags = new Column();
  readonly elementOffsets = new Column();
  readonly elementTypes = new Column();
  /** Per element, an index into `memberships`. */
  readonly elementMemberships = new Column();
  /** Per element, where its nodes start in `elementNodes`. */
  readonly elementStarts = new Column();
  /** Node tags, until `resolveNodeTags` turns them into positions in the list of nodes. */
  readonly elementNodes = new Column();
  /** Lists of physical tags, each shared by the elements of one entity. */
  readonly memberships: number[][] = [];
  /** For each dimension, names by physical tag. */
  readonly names = [0, 1, 2, 3].map(() => new Map<number, string>());
  private readonly membershipIndex = new Map<number, number>();

  constructor(scanner: Scanner, warn: (message: string) => void) {
    this.scanner = scanner;
    this.warn = warn;
  }

  /** The index in `memberships` for an entity, which is added if new. */
  membership(dimension: number, entity: number): number {
    const key = 4 * entity + dimension;
    let index = this.membershipIndex.get(key);
    if (index === undefined) {
      index = this.memberships.push([]) - 1;
      this.membershipIndex.set(key, index);
    }
    return index;
  }

  /** Reads the coordinates of the first node that has none yet. */
  readCoordinates(source: NumberSource, offset: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const value = source.float();
      if (!Number.isFinite(value)) {
        this.scanner.fail(
          `node ${this.nodeTags.values[this.nodeOffsets.length]} has the coordinate ${value}`,
          offset,
        );
      }
      this.coordinates.push(value);
    }
    this.nodeOffsets.push(offset);
  }

  /** Starts an element; the caller then pushes its nodes. */
  addElement(tag: number, type: number, membership: number, offset: number): ElementType {
    if (!ELEMENT_TYPES[type]) this.scanner.fail(`element ${tag} ${whyUnsupported(type)}`, offset);
    this.elementTags.push(tag);
    this.elementOffsets.push(offset);
    this.elementTypes.push(type);
    this.elementMemberships.push(membership);
    this.elementStarts.push(this.elementNodes.length);
    return ELEMENT_TYPES[type];
  }

  /** Takes back the last element. */
  dropElement(): void {
    const last = this.elementTags.length - 1;
    this.elementNodes.length = this.elementStarts.values[last];
    for (const column of [
      this.elementTags,
      this.elementOffsets,
      this.elementTypes,
      this.elementMemberships,
      this.elementStarts,
    ])
      column.length = last;
  }

  typeOf(element: number): ElementType {
    return ELEMENT_TYPES[this.elementTypes.values[element]];
  }

  /** The position in the list of nodes of an element's node. */
  nodeOf(element: number, local: number): number {
    return this.elementNodes.values[this.elementStarts.values[element] + local];
  }

  /** The start of a message about an element: its place and tag. */
  nameElement(element: number): string {
    return `${this.scanner.place(this.elementOffsets.values[element])}: element ${this.elementTags.values[element]}`;
  }
}
