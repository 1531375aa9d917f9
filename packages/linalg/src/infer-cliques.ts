import type { Cliques, SparsePattern } from './sparse-pattern.ts';

/** The unknowns to dissect, by rising degree. Dense rows would join everything, so they are left out. */
function sparseUnknowns({ size, rowStart }: SparsePattern): Int32Array {
  const degree = (u: number): number => rowStart[u + 1] - rowStart[u];
  const dense = Math.max(5 * Math.sqrt(size), (10 * rowStart[size]) / size);
  return Int32Array.from({ length: size }, (_, u) => u)
    .filter((u) => degree(u) <= dense)
    .sort((u, v) => degree(u) - degree(v) || u - v);
}

/** Three coordinates per unknown: differences of breadth-first distances from far-apart unknowns. */
function embed(
  { size, rowStart, columns }: SparsePattern,
  unknowns: Int32Array,
  kept: Uint8Array,
): Float64Array {
  const coordinates = new Float64Array(3 * size);
  const queue = new Int32Array(size);
  const distance = new Int32Array(size);
  const nearest = new Int32Array(size).fill(size);
  const visitedIn = new Int32Array(size);
  let search = 0;
  const reach = (source: number): Int32Array => {
    queue[0] = source;
    distance[source] = 0;
    visitedIn[source] = ++search;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const u = queue[head];
      for (let entry = rowStart[u]; entry < rowStart[u + 1]; entry++) {
        const v = columns[entry];
        if (!kept[v] || visitedIn[v] === search) continue;
        visitedIn[v] = search;
        distance[v] = distance[u] + 1;
        queue[count++] = v;
      }
    }
    return queue.subarray(0, count);
  };
  let offset = 0;
  for (const seed of unknowns) {
    if (visitedIn[seed] > 0) continue;
    let component = reach(seed);
    let source = component[component.length - 1];
    let diameter = 0;
    for (let landmark = 0; landmark < 6; landmark++) {
      component = reach(source);
      for (const u of component) {
        coordinates[3 * u + (landmark >> 1)] += landmark % 2 === 0 ? distance[u] : -distance[u];
        nearest[u] = Math.min(nearest[u], distance[u]);
        diameter = Math.max(diameter, distance[u]);
      }
      for (const u of component) if (nearest[u] > nearest[source]) source = u;
    }
    // Components lie side by side along the first axis.
    for (const u of component) coordinates[3 * u] += offset + diameter;
    offset += 3 * diameter + 1;
  }
  return coordinates;
}

/**
 * Stand-ins for the elements of a bare pattern. Each unknown in turn forms a group with the neighbours that it
 * shares none with yet. Unknowns inside elements have the lowest degree, so this finds those elements exactly.
 */
export function inferCliques(pattern: SparsePattern): Cliques {
  const { size, rowStart, columns } = pattern;
  const sparse = sparseUnknowns(pattern);
  const kept = new Uint8Array(size);
  for (const u of sparse) kept[u] = 1;
  const coordinates = embed(pattern, sparse, kept);
  const groupsOf = Array.from({ length: size }, (): number[] => []);
  const coveredFor = new Int32Array(size).fill(-1);
  const start = [0];
  const members: number[] = [];
  const centres: number[] = [];
  for (const u of sparse) {
    for (const group of groupsOf[u])
      for (let i = start[group]; i < start[group + 1]; i++) coveredFor[members[i]] = u;
    coveredFor[u] = u;
    const group = [u];
    for (let entry = rowStart[u]; entry < rowStart[u + 1]; entry++)
      if (kept[columns[entry]] && coveredFor[columns[entry]] !== u) group.push(columns[entry]);
    if (group.length === 1 && groupsOf[u].length > 0) continue;
    for (const v of group) {
      groupsOf[v].push(start.length - 1);
      members.push(v);
    }
    for (let axis = 0; axis < 3; axis++)
      centres.push(group.reduce((sum, v) => sum + coordinates[3 * v + axis], 0) / group.length);
    start.push(members.length);
  }
  return {
    start: Int32Array.from(start),
    unknowns: Int32Array.from(members),
    dimension: 3,
    centres: Float64Array.from(centres),
  };
}
