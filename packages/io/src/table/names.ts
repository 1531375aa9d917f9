const fold = (name: string): string => name.normalize('NFKC').toLowerCase();

/** Gives the `names` that a word may stand for: itself if it is one, or else all that differ only in case. */
export function nameMatcher(names: readonly string[]): (given: string) => string[] {
  const folded = names.map(fold);
  return (given) => {
    if (names.includes(given)) return [given];
    const key = fold(given);
    return names.filter((_, index) => folded[index] === key);
  };
}
