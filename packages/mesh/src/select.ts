/** Reorders `order[from..to)` so that `order[rank]` has the key that sorting would put there, with no larger key before it and no smaller after. */
export function selectRank(
  order: Int32Array,
  keys: Float64Array,
  rank: number,
  from: number,
  to: number,
): void {
  let seed = 1;
  for (let low = from, high = to - 1; low < high;) {
    // Meshes come in regular patterns, which would defeat a pivot from a fixed position.
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    const pivot = keys[order[low + Math.floor((seed / 2 ** 32) * (high - low + 1))]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[order[i]] < pivot) i++;
      while (keys[order[j]] > pivot) j--;
      if (i > j) break;
      const item = order[i];
      order[i++] = order[j];
      order[j--] = item;
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else return;
  }
}
