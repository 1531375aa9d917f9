import { positivePart, type SparseWeights, type StoredProblem } from './problem.ts';
import { shuffled } from './rows.ts';
import { eliminate, type Tableau, vertex } from './tableau.ts';

/** The tableau of the `kept` rows, whose column `g` sums the weighted columns with `groups[index] = g`. */
function groupTableau(
  { rows, workspace, matrixAt }: StoredProblem,
  kept: Int32Array,
  { columns, weights }: SparseWeights,
  groups: Int32Array,
  width: number,
): Tableau {
  const height = kept.length;
  const byGroup = workspace.zeros('tableau', width * (rows + height));
  for (let index = 0; index < columns.length; index++) {
    const group = byGroup + groups[index] * rows;
    workspace.loops.addScaled(rows, weights[index], matrixAt + columns[index] * rows, group);
  }
  const heap = workspace.f64;
  const sums = heap.subarray(byGroup + width * rows, byGroup + width * (rows + height));
  for (let row = 0, at = 0; row < height; row++)
    for (let group = 0; group < width; group++) sums[at++] = heap[byGroup + group * rows + kept[row]];
  return eliminate(workspace, sums, width);
}

/**
 * Weights on at most as many columns as there are `kept` rows, with the same sums in those rows.
 * Each round gathers the columns into twice that many groups and drops half of the groups, which is the
 * recombination of Litterer and Lyons.
 */
export function recombine(
  problem: StoredProblem,
  kept: Int32Array,
  start: SparseWeights,
  random: () => number,
): SparseWeights {
  if (kept.length === 0) return { columns: new Int32Array(), weights: new Float64Array() };
  let rule = start;
  while (rule.columns.length > kept.length) {
    const width = Math.min(2 * kept.length, rule.columns.length);
    const groups = shuffled(rule.columns.length, random).map((place) => place % width);
    const factors = vertex(groupTableau(problem, kept, rule, groups, width));
    rule = positivePart(
      rule.columns,
      rule.weights.map((weight, index) => weight * factors[groups[index]]),
    );
  }
  return rule;
}
