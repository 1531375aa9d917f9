import { positivePart, type SparseWeights, type WeightProblem } from './problem.ts';
import { shuffled } from './rows.ts';
import { eliminate, type Tableau, vertex } from './tableau.ts';

/** The tableau of the `kept` rows, whose column `g` sums the weighted columns with `groups[index] = g`. */
function groupTableau(
  { rows, matrix }: WeightProblem,
  kept: Int32Array,
  { columns, weights }: SparseWeights,
  groups: Int32Array,
  width: number,
): Tableau {
  const height = kept.length;
  const byGroup = new Float64Array(width * height);
  for (let index = 0; index < columns.length; index++) {
    const start = columns[index] * rows;
    const weight = weights[index];
    for (let row = 0, at = groups[index] * height; row < height; row++, at++)
      byGroup[at] += weight * matrix[start + kept[row]];
  }
  const sums = new Float64Array(byGroup.length);
  for (let row = 0, at = 0; row < height; row++)
    for (let group = 0; group < width; group++) sums[at++] = byGroup[group * height + row];
  return eliminate(sums, width);
}

/**
 * Weights on at most as many columns as there are `kept` rows, with the same sums in those rows.
 * Each round gathers the columns into twice that many groups and drops half of the groups, which is the
 * recombination of Litterer and Lyons.
 */
export function recombine(
  problem: WeightProblem,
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
