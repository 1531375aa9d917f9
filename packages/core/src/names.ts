import { distance } from 'fastest-levenshtein';

const LISTED = 12;

/** The message for a `name` that is none of `known`, with the nearest valid name where one is close. */
export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const names = [...known];
  const shown = name.slice(0, 80);
  const start = `unknown ${kind} "${shown}"`;
  if (names.length === 0) return `${start}; there are none`;
  const gaps = names.map((other) => distance(shown.toLowerCase(), other.slice(0, 80).toLowerCase()));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(1, shown.length / 2))
    return `${start}; did you mean "${names[gaps.indexOf(least)]}"?`;
  return `${start}; choose from ${names.slice(0, LISTED).join(', ')}${names.length > LISTED ? ', …' : ''}`;
}
