import type { Scalar } from '@cggl/expr';
import { nodeOf, nodesUnder } from '@cggl/expr/internal';
import type { Site } from '@cggl/fem/internal';
import { Obstacle } from '../obstacle.ts';
import type { Domain } from './domain.ts';

const MOST_PIECES = 512;
const COMPARISONS: ReadonlySet<string> = new Set(['<', '<=', '==', '!=']);

/** The bits of what a node depends on. */
export const PARAMETERS = 1;
const POSITION = 2;
const STATE = 4;

/** What `roots`, and each node under them, depend on. Operands come first. */
export function dependencies(site: Site, roots: readonly Scalar[]): Map<Scalar, number> {
  const found = new Map<Scalar, number>();
  for (const node of nodesUnder(site.graph, roots)) {
    const { operation, operands } = nodeOf(site.graph, node);
    let bits = 0;
    for (const operand of operands) bits |= found.get(operand) as number;
    if (operation === 'input')
      bits = site.parameters.includes(node) ? PARAMETERS : site.jets[0].includes(node) ? STATE : POSITION;
    found.set(node, bits);
  }
  return found;
}

/** Where no region, boundary or comparison of coordinates changes. */
export interface Piece {
  /** The graph's zero or one, for each switch. */
  readonly known: ReadonlyMap<Scalar, Scalar>;
  /** 1 in the piece, and 0 elsewhere. */
  readonly indicator: Scalar;
}

function switchesOf({ site, terms }: Domain): Scalar[] {
  const needs = dependencies(site, terms);
  const isSwitch = (node: Scalar): boolean =>
    needs.get(node) === POSITION &&
    (COMPARISONS.has(nodeOf(site.graph, node).operation) || site.masks.some(({ scalar }) => scalar === node));
  return nodesUnder(site.graph, terms, isSwitch).filter(isSwitch);
}

/** The pieces that occur on the mesh. The graph cannot tell that x < 1 and x > 2 never meet. */
export function piecesOf(domain: Domain): Piece[] {
  const { graph } = domain.site;
  const switches = switchesOf(domain);
  const found = new Map<string, Float64Array>(switches.length === 0 ? [['', new Float64Array(0)]] : []);
  const last = new Float64Array(switches.length).fill(-1);
  const visit = (values: Float64Array): void => {
    let same = 0;
    while (same < last.length && values[same] === last[same]) same++;
    if (same === last.length || found.size > MOST_PIECES) return;
    last.set(values);
    const key = values.join('');
    if (!found.has(key)) found.set(key, values.slice());
  };
  if (switches.length > 0) domain.forEachPoint(switches, visit);
  if (found.size > MOST_PIECES)
    throw new Obstacle(`its regions and conditions on the position make more than ${MOST_PIECES} pieces`);
  return [...found.values()].map((values) => ({
    known: new Map(switches.map((node, k) => [node, values[k] ? graph.one : graph.zero])),
    indicator: switches.reduce(
      (all, node, k) => graph.multiply(all, values[k] ? node : graph.subtract(graph.one, node)),
      graph.one,
    ),
  }));
}
