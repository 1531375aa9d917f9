// Which arrays of cell data group the cells, and under what names.
import type { Contents } from '../../read/contents.ts';
import { quote } from '../../read/scanner.ts';

/** An array with one number for each cell. */
export interface CellArray {
  readonly values: Float64Array;
  /** Whether its type is one of integers, and not of floats or colours. */
  readonly isInteger: boolean;
}

export type CellData = ReadonlyMap<string, CellArray>;

/** What the common writers call the array of groups, the likeliest first. */
const MAIN_ARRAYS = [
  'gmsh:physical',
  'cellentityids',
  'material',
  'attribute',
  'materialids',
  'mat_id',
  'medit:ref',
  'nastran:ref',
];
const GROUP_NAME =
  /^(cell|element)?[ _]?(mat(erial)?|region|(sub)?domain|zone|group|part|phase|block|marker|label|tag)s?[ _]?(ids?|tags?|index|number)?$/i;
/** An array with more values than this numbers cells, and does not group them. */
const MOST_GROUPS = 10_000;

const isOwn = (name: string): boolean => !name.startsWith('vtk');
const soundsLikeGroups = (name: string): boolean =>
  MAIN_ARRAYS.includes(name.toLowerCase()) || GROUP_NAME.test(name);

/** Floats are mostly results. They may be groups if their name says so, or if none of the `integers` can be. */
export function mayGroupAsFloats(name: string, integers: readonly string[]): boolean {
  return soundsLikeGroups(name) || !integers.some(isOwn);
}

function mainOf(names: readonly string[]): string | undefined {
  if (names.length === 1) return names[0];
  return MAIN_ARRAYS.flatMap((known) => names.filter((name) => name.toLowerCase() === known))[0];
}

/** The arrays that group the cells of all pieces, and the main one, whose groups go by their numbers alone. */
export function chooseLabels(
  { origin, warn }: Contents,
  pieces: readonly CellData[],
): { names: string[]; main?: string } {
  const all = [...new Set(pieces.flatMap((data) => [...data.keys()]))].filter(isOwn);
  const inAll = (name: string, test: (array: CellArray) => boolean): boolean =>
    pieces.every((data) => data.has(name) && test(data.get(name) as CellArray));
  const integers = all.filter((name) => inAll(name, ({ isInteger }) => isInteger));
  const names = all.filter((name) =>
    inAll(
      name,
      ({ values, isInteger }) =>
        isInteger || (mayGroupAsFloats(name, integers) && values.every(Number.isSafeInteger)),
    ),
  );
  for (const name of all.filter((name) => soundsLikeGroups(name) && !names.includes(name)))
    warn(
      `${origin.file}: the cell data ${quote(name)} lack a whole number for some cells, so they name no groups`,
    );
  return { names, main: mainOf(integers.length > 0 ? integers : names) };
}

/** `labels` has each array's value on each element. Groups of any but the main one go by `array=number`. */
export function groupsOf(
  contents: Contents,
  labels: ReadonlyMap<string, number[]>,
  main: string | undefined,
  dimension: number,
): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [name, values] of labels) {
    const byValue = new Map<number, number[]>();
    for (let element = 0; element < values.length && byValue.size <= MOST_GROUPS; element++) {
      if (contents.typeOf(element).dimension !== dimension) continue;
      if (!byValue.has(values[element])) byValue.set(values[element], []);
      byValue.get(values[element])?.push(element);
    }
    if (byValue.size > MOST_GROUPS) continue;
    for (const [value, elements] of [...byValue].sort(([a], [b]) => a - b))
      groups.set(name === main ? `${value}` : `${name}=${value}`, elements);
  }
  return groups;
}
