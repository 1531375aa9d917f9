const fold = (name: string): string => name.normalize('NFKC').toLowerCase();

/** The `names` that `given` may stand for: itself if it is one, or else all that differ only in letter case. */
export function matchingNames(given: string, names: readonly string[]): string[] {
  if (names.includes(given)) return [given];
  const folded = fold(given);
  return names.filter((name) => fold(name) === folded);
}
