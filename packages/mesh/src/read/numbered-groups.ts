import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import type { Contents } from './contents.ts';
import { listOf } from './scanner.ts';

/** The elements of each physical group of one dimension, in the order of the groups' numbers. */
export function numberedGroups(
  contents: Contents,
  dimension: number,
  memberships = contents.memberships,
): Map<string, number[]> {
  const { file } = contents.origin;
  const names = contents.names[dimension];
  const groupsOf = (element: number): number[] =>
    contents.typeOf(element).dimension === dimension
      ? (memberships[contents.elementMemberships.values[element]] ?? [])
      : [];
  let entries = 0;
  for (let element = 0; element < contents.elementTags.length; element++) entries += groupsOf(element).length;
  checkLimit('groupMembers', entries, `${file}: elements in physical groups`);
  const byTag = new Map<number, number[]>(Array.from(names.keys(), (tag) => [tag, []]));
  for (let element = 0; element < contents.elementTags.length; element++) {
    for (const tag of groupsOf(element)) {
      const members = byTag.get(tag);
      if (members) members.push(element);
      else byTag.set(tag, [element]);
    }
  }
  const given = new Set(names.values());
  const byName = new Map<string, number[]>();
  for (const [tag, members] of [...byTag].sort(([a], [b]) => a - b)) {
    const name = names.get(tag) ?? String(tag);
    if (!names.has(tag) && given.has(name)) {
      throw new InputError(
        `${file}: physical group ${tag} has no name, and another is named "${name}"; name them both`,
      );
    }
    const earlier = byName.get(name);
    if (earlier) for (const element of members) earlier.push(element);
    else byName.set(name, members);
  }
  const empty = [...byName].filter(([, members]) => members.length === 0).map(([name]) => name);
  for (const name of empty) byName.delete(name);
  if (empty.length > 0) {
    contents.warn(
      `${file}: physical groups with no elements are left out: ${listOf(empty)} (format 2.2 loses its groups when saved with -save_all)`,
    );
  }
  return byName;
}
