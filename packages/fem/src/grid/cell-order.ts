import type { Mesh } from '@cggl/mesh';

/** Fewer pieces fit in the caches in any order. */
const FEWEST = 8192;
const PER_BOX = 4;

/** For each axis, each slab's part of a box's number. Each halving cuts the longest side, and gives one bit. */
function boxCodes(extents: number[], bits: number): Int32Array[] {
  const sides = [...extents];
  const owned = extents.map((): number[] => []);
  for (let bit = bits - 1; bit >= 0; bit--) {
    const axis = sides.indexOf(Math.max(...sides));
    sides[axis] /= 2;
    owned[axis].unshift(bit);
  }
  return owned.map((own) =>
    new Int32Array(2 ** own.length).map((_, slab) =>
      own.reduce((code, bit, k) => code | (((slab >> k) & 1) << bit), 0),
    ),
  );
}

/** Pieces along a Z curve, so that neighbours meet their nodes in the cache. Each has `width` numbers, its base cell first. */
export function nearbyOrder(mesh: Mesh, pieces: Int32Array, width = 3): Int32Array {
  const order = new Int32Array(pieces.length / width);
  if (order.length < FEWEST) return order.map((_, piece) => piece);
  const { dimension, points, cellStart, cellNodes } = mesh;
  const [low, high] = [Infinity, -Infinity].map((bound) => new Array<number>(dimension).fill(bound));
  for (let k = 0; k < points.length; k++) {
    low[k % dimension] = Math.min(low[k % dimension], points[k]);
    high[k % dimension] = Math.max(high[k % dimension], points[k]);
  }
  const bits = Math.ceil(Math.log2(order.length / PER_BOX));
  const boxes = new Int32Array(order.length);
  boxCodes(
    high.map((end, axis) => end - low[axis]),
    bits,
  ).forEach((codes, axis) => {
    const scale = codes.length / (high[axis] - low[axis]);
    for (let piece = 0; piece < boxes.length; piece++) {
      const along = points[cellNodes[cellStart[pieces[width * piece]]] * dimension + axis] - low[axis];
      boxes[piece] |= codes[Math.min(codes.length - 1, Math.floor(along * scale))];
    }
  });
  const next = new Int32Array(2 ** bits + 1);
  for (let piece = 0; piece < boxes.length; piece++) next[boxes[piece] + 1]++;
  for (let box = 1; box < next.length; box++) next[box] += next[box - 1];
  for (let piece = 0; piece < boxes.length; piece++) order[next[boxes[piece]]++] = piece;
  return order;
}
