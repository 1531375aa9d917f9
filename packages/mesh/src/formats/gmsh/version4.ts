import { LIMITS } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import type { Contents } from '../../read/contents.ts';
import type { NumberSource, Scanner } from '../../read/scanner.ts';
import type { Partitions } from './partitions.ts';

/** The sections of formats 4.0 and 4.1, which differ in the order and the width of a few fields. */
export class Version4 {
  private readonly contents: Contents<Scanner>;
  private readonly source: NumberSource;
  private readonly early: boolean;
  private readonly partitions: Partitions;
  /** The tags of the entities that hold copies of other partitions' cells. Their dimension is not given. */
  private readonly ghosts = new Set<number>();
  /** The memberships of the entities that are listed in full, as no ghost entity is. */
  private readonly listed = new Set<number>();

  constructor(contents: Contents<Scanner>, source: NumberSource, version: number, partitions: Partitions) {
    this.partitions = partitions;
    this.contents = contents;
    this.source = source;
    this.early = version < 4.1;
  }

  private count(what: string): number {
    return this.contents.origin.checkCount(this.source.size(), what);
  }

  private tag(): number {
    return this.early ? this.source.int() : this.source.size();
  }

  private list(what: string): number[] {
    const values: number[] = [];
    for (let left = this.count(what); left > 0; left--) values.push(this.source.int());
    return values;
  }

  /** Reads $Entities, or $PartitionedEntities, for the physical groups of each entity. */
  readEntities(partitioned: boolean): void {
    const { contents, source } = this;
    if (partitioned) {
      this.partitions.count = source.size();
      for (let left = this.count('ghost entities'); left > 0; left--) {
        this.ghosts.add(source.int());
        source.int();
      }
    }
    const counts = [0, 1, 2, 3].map(() => this.count('entities'));
    for (const [dimension, count] of counts.entries()) {
      for (let entity = 0; entity < count; entity++) {
        const offset = source.beginRecord();
        const tag = source.int();
        const parentDimension = partitioned ? source.int() : dimension;
        const parent = partitioned ? source.int() : tag;
        if (partitioned) {
          this.partitions.add(this.list('partitions'));
        }
        for (let i = dimension === 0 && !this.early ? 3 : 6; i > 0; i--) source.float();
        // A minus sign asks for reversed elements, and orientation is found afresh.
        const groups = this.list('physical tags').map(Math.abs);
        if (dimension > 0) this.list('bounding entities');
        source.endRecord(offset);
        this.listed.add(contents.membership(dimension, tag));
        // The seam between two partitions carries the tags of the entity that it cuts.
        const isSeam = parentDimension !== dimension;
        if (!isSeam) contents.memberships[contents.membership(dimension, tag)] = [...new Set(groups)];
        contents.entities[contents.membership(dimension, tag)] = isSeam ? [] : [parent];
      }
    }
  }

  /** Calls `readBlock` for each block of $Nodes or $Elements; `kind` is the parametric flag or the element type. */
  private readBlocks(
    what: string,
    readBlock: (dimension: number, entity: number, kind: number, count: number) => void,
  ): void {
    const { source } = this;
    const scanner = this.contents.origin;
    const start = source.beginRecord();
    const blocks = this.count('blocks');
    const total = this.count(what);
    if (!this.early) {
      source.size();
      source.size();
    }
    source.endRecord(start);
    let found = 0;
    for (let block = 0; block < blocks; block++) {
      const offset = source.beginRecord();
      const pair = [source.int(), source.int()];
      const [dimension, entity] = this.early ? pair.reverse() : pair;
      const kind = source.int();
      const count = this.count(what);
      source.endRecord(offset);
      if (dimension < 0 || dimension > 3)
        scanner.fail(`a block of ${what} has the dimension ${dimension}`, offset);
      readBlock(dimension, entity, kind, count);
      found += count;
    }
    if (found !== total)
      scanner.fail(`${scanner.section} announces ${total} ${what}, but holds ${found}`, start);
  }

  readNodes(): void {
    const { contents, source, early } = this;
    this.readBlocks('nodes', (dimension, _entity, parametric, count) => {
      if (!early) for (let node = 0; node < count; node++) contents.nodeTags.push(source.size());
      for (let node = 0; node < count; node++) {
        const offset = source.beginRecord();
        if (early) contents.nodeTags.push(source.int());
        contents.readCoordinates(source, offset);
        if (parametric) for (let i = 0; i < dimension; i++) source.float();
        source.endRecord(offset);
      }
    });
  }

  readElements(): void {
    const { contents, source } = this;
    const scanner = contents.origin;
    this.readBlocks('elements', (dimension, entity, type, count) => {
      if (count > LIMITS.cells)
        checkLimit('cells', count, `${scanner.place(scanner.offset)}: elements in one block`);
      const membership = contents.membership(dimension, entity);
      contents.entities[membership] ??= [entity];
      const isGhost = this.ghosts.has(entity) && !this.listed.has(membership);
      for (let element = 0; element < count; element++) {
        const offset = source.beginRecord();
        const tag = this.tag();
        const found = contents.addElement(tag, type, membership, offset);
        if (found.dimension !== dimension && contents.memberships[membership].length > 0) {
          scanner.fail(
            `element ${tag} is a ${found.shape}, but its entity has the dimension ${dimension}`,
            offset,
          );
        }
        for (let i = 0; i < found.nodes; i++) contents.elementNodes.push(this.tag());
        source.endRecord(offset);
        if (isGhost) contents.dropElement();
      }
    });
  }
}
