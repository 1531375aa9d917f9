import { checkLimit } from '@cggl/core/internal';
import type { Contents } from '../../read/contents.ts';
import type { NumberSource, Scanner } from '../../read/scanner.ts';
import type { Partitions } from './partitions.ts';

/** Reads $Nodes or $ParametricNodes of format 2. */
export function readNodes2(contents: Contents<Scanner>, source: NumberSource, parametric: boolean): void {
  const scanner = contents.origin;
  const count = scanner.checkCount(scanner.int(), 'nodes');
  if (scanner.binary) scanner.line();
  for (let node = 0; node < count; node++) {
    const offset = source.beginRecord();
    contents.nodeTags.push(source.int());
    contents.readCoordinates(source, offset);
    if (parametric) {
      const dimension = source.int();
      source.int();
      // Only nodes on curves and surfaces have parameters.
      if (dimension < 3) for (let i = 0; i < dimension; i++) source.float();
    }
    source.endRecord(offset);
  }
}

/** Reads $Elements of format 2. Text has a type and a number of tags on each line; binary, once per block. */
export function readElements2(
  contents: Contents<Scanner>,
  source: NumberSource,
  partitions: Partitions,
): void {
  const scanner = contents.origin;
  const count = scanner.checkCount(scanner.int(), 'elements');
  // Which of them are cells shows only after reading them all.
  checkLimit('cells', count, `${scanner.place(scanner.offset)}: elements`);
  if (scanner.binary) scanner.line();
  let type = 0;
  let tagCount = 0;
  let leftInBlock = 0;
  for (let element = 0; element < count; element++) {
    while (scanner.binary && leftInBlock === 0) {
      type = source.int();
      leftInBlock = scanner.checkCount(source.int(), 'elements');
      tagCount = source.int();
    }
    leftInBlock--;
    const offset = source.beginRecord();
    const tag = source.int();
    if (!scanner.binary) {
      type = source.int();
      tagCount = source.int();
    }
    const physical = scanner.checkCount(tagCount, 'tags') > 0 ? Math.abs(source.int()) : 0;
    const tags: number[] = [];
    for (let i = 1; i < tagCount; i++) tags.push(source.int());
    // After the entity come a count of partitions, and the partitions.
    if (tags.length > 2 && tags[1] === tags.length - 2) partitions.add(tags.slice(2));
    const [entity = 0] = tags;
    const membership = physical === 0 ? contents.membership(1, entity) : contents.group(physical);
    if (physical === 0 && entity !== 0) contents.entities[membership] ??= [entity];
    const { nodes } = contents.addElement(tag, type, membership, offset);
    for (let i = 0; i < nodes; i++) contents.elementNodes.push(source.int());
    source.endRecord(offset);
  }
}
