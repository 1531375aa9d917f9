import { InputError } from '@cggl/core';
import type { Contents } from './contents.ts';

/** Maps each tag to its own slot in 0..size−1, and gives −1 or an unused slot for any other. */
function slotsFor(tags: Float64Array): { size: number; slot: (tag: number) => number } {
  let low = Infinity;
  let high = -Infinity;
  for (let node = 0; node < tags.length; node++) {
    low = Math.min(low, tags[node]);
    high = Math.max(high, tags[node]);
  }
  if (high >= low && high - low < 4 * tags.length) {
    return { size: high - low + 1, slot: (tag) => (tag >= low && tag <= high ? tag - low : -1) };
  }
  const sorted = tags.toSorted();
  const slot = (tag: number): number => {
    let first = 0;
    for (let last = sorted.length - 1; first < last;) {
      const middle = (first + last) >>> 1;
      if (sorted[middle] < tag) first = middle + 1;
      else last = middle;
    }
    return sorted[first] === tag ? first : -1;
  };
  return { size: sorted.length, slot };
}

/** The position of the first of `tags` that equals a tag, or −1. */
export function positionsOf(tags: Float64Array): (tag: number) => number {
  const { size, slot } = slotsFor(tags);
  const inSlot = new Int32Array(size).fill(-1);
  for (let i = tags.length - 1; i >= 0; i--) inSlot[slot(tags[i])] = i;
  return (tag: number): number => {
    const at = slot(tag);
    return at < 0 ? -1 : inSlot[at];
  };
}

/** Replaces the node tags of every element by positions in the list of nodes, and returns the map between them. */
export function resolveNodeTags(contents: Contents): (tag: number) => number {
  const tags = contents.nodeTags.values.subarray(0, contents.nodeTags.length);
  const coordinates = contents.coordinates.values;
  const nodeOf = positionsOf(tags);
  for (let node = 0; node < tags.length; node++) {
    const earlier = nodeOf(tags[node]);
    if (
      earlier < node &&
      [0, 1, 2].some((axis) => coordinates[3 * node + axis] !== coordinates[3 * earlier + axis])
    ) {
      contents.fail(
        `node ${tags[node]} is listed twice, at different positions`,
        contents.nodeOffsets.values[node],
      );
    }
  }
  const nodes = contents.elementNodes.values;
  for (let element = 0, entry = 0; element < contents.elementTags.length; element++) {
    for (let left = contents.typeOf(element).nodes; left > 0; left--, entry++) {
      const node = nodeOf(nodes[entry]);
      if (node < 0) {
        throw new InputError(
          `${contents.nameElement(element)} uses node ${nodes[entry]}, which the file does not list`,
        );
      }
      nodes[entry] = node;
    }
  }
  return nodeOf;
}
