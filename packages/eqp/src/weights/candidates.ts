import { positivePart, type SparseWeights, type WeightProblem } from './problem.ts';
import { shuffled } from './rows.ts';
import { eliminate, type Tableau, vertex } from './tableau.ts';

/** The tableau of the `kept` rows, whose column `g` sums the weighted columns with `groups[index] = g`. */
export function groupTableau(
  { rows, matrix }: WeightProblem,
  kept: Int32Array,
  { columns, weights }: SparseWeights,
  groups: Int32Array,
  width: number,
): Tableau {
  const sums = new Float64Array(kept.length * width);
  for (let index = 0; index < columns.length; index++) {
    const start = columns[index] * rows;
    const weight = weights[index];
    for (let row = 0, at = groups[index]; row < kept.length; row++, at += width)
      sums[at] += weight * matrix[start + kept[row]];
  }
  return eliminate(sums, width);
}

/**
 * Weights on at most twice as many columns as there are `kept` rows, with the same sums in those rows.
 * Each round gathers the columns into that many groups and drops half of the groups, which is the
 * recombination of Litterer and Lyons.
 */
export function recombine(
  problem: WeightProblem,
  kept: Int32Array,
  start: SparseWeights,
  random: () => number,
): SparseWeights {
  const width = 2 * kept.length;
  let rule = start;
  while (rule.columns.length > width) {
    const groups = shuffled(rule.columns.length, random).map((place) => place % width);
    const factors = vertex(groupTableau(problem, kept, rule, groups, width));
    rule = positivePart(
      rule.columns,
      rule.weights.map((weight, index) => weight * factors[groups[index]]),
    );
  }
  return rule;
}
