import type { Marker, Marking } from './prediction.ts';

/** The share of the error that bulk marking moves in one step. */
const BULK = 0.7;
/** Look-ahead marking aims at this share of the tolerance. */
const TARGET = 0.5;
/** It expects a patch's error to fall with this power of the cell size: less than a smooth solution gives. */
const RATE = 2;

function nextLevel({ localLevels }: Marking, level: number): number | undefined {
  return localLevels.find((other) => other > level);
}

/** The patches that can still rise, the largest indicator first. */
function ranked(marking: Marking): number[] {
  const { levels, indicators } = marking;
  const open = [...levels.keys()].filter((patch) => nextLevel(marking, levels[patch]));
  // Mirror-image patches differ by rounding alone; the first of them wins on every machine.
  const sizes = indicators.map((size) => Number(size.toPrecision(8)));
  return open.sort((a, b) => sizes[b] - sizes[a] || a - b);
}

function raise(marking: Marking, patches: readonly number[]): number[] {
  const marked = new Set(patches);
  return marking.levels.map((level, patch) => (marked.has(patch) && nextLevel(marking, level)) || level);
}

/** The paper's rule: the one patch with the largest indicator. */
export const markLargest: Marker = (marking) => raise(marking, ranked(marking).slice(0, 1));

/** Dörfler's rule: the fewest patches that hold most of the error. */
export const markBulk: Marker = (marking) => {
  const order = ranked(marking);
  let left = BULK * order.reduce((sum, patch) => sum + marking.indicators[patch], 0);
  let count = 0;
  while (count < order.length && (left > 0 || count === 0)) left -= marking.indicators[order[count++]];
  return raise(marking, order.slice(0, count));
};

interface Move {
  readonly patch: number;
  readonly level: number;
  readonly gain: number;
  readonly worth: number;
}

const NO_MOVE: Move = { patch: -1, level: 0, gain: 0, worth: -1 };
const better = (best: Move, move: Move): Move => (move.worth > best.worth ? move : best);

/**
 * Turns every patch local at once, which the fast estimator has already paid for. From there it raises the patches
 * with the most expected gain for their cost, by as many levels as should meet the tolerance in one step.
 */
export const markAhead =
  (dimension: number): Marker =>
  (marking) => {
    if (marking.levels.includes(0)) return marking.levels.map((level) => Math.max(level, 1));
    const levels = [...marking.levels];
    const expected = marking.indicators.slice();
    const top = marking.localLevels[marking.localLevels.length - 1];
    /** The patch's move with most gain for its cost. */
    const bestMove = (patch: number): Move =>
      marking.localLevels
        .filter((level) => level > levels[patch])
        .map((level) => {
          const gain = expected[patch] * (level === top ? 1 : 1 - (levels[patch] / level) ** RATE);
          return { patch, level, gain, worth: gain / (level ** dimension - levels[patch] ** dimension) };
        })
        .reduce(better, NO_MOVE);
    const moves = ranked(marking).map(bestMove);
    let total = expected.reduce((a, b) => a + b);
    do {
      const move = moves.reduce(better, NO_MOVE);
      if (move === NO_MOVE) break;
      levels[move.patch] = move.level;
      expected[move.patch] -= move.gain;
      total -= move.gain;
      moves[moves.indexOf(move)] = bestMove(move.patch);
    } while (total > TARGET);
    return levels;
  };
