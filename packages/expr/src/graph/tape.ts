import { Curve } from './curve.ts';
import { Graph } from './graph.ts';
import { type Arithmetic, FUNCTIONS, type Scalar } from './operations.ts';
import { nodesUnder, rebuild, rewrite } from './rewrite.ts';

/** Expressions as plain data. Each step is an operation and the places of three operands, which precede it. */
export interface Tape {
  readonly steps: Int32Array;
  /** For each step, its value if it is a constant. */
  readonly constants: Float64Array;
  /** The step of each expression. */
  readonly roots: Int32Array;
  /** A step that looks one up has its index as its constant. */
  readonly tables: readonly Pick<Curve, 'name' | 'points' | 'values' | 'takesLater'>[];
}

/** Model files hold positions in this list, so it only ever grows at its end. */
export const OPERATIONS = (
  'constant input add subtract multiply divide negate power select < <= == != exp log log10 sqrt cbrt abs sign ' +
  'floor ceil sin cos tan asin acos atan atan2 sinh cosh tanh erf min max table'
).split(' ');

const ARITIES: Readonly<Record<string, number>> = { ...FUNCTIONS, negate: 1, table: 1, select: 3 };

/** The tape of `roots` as functions of `leaves`, which may be any nodes. */
export function recordTape(from: Graph, leaves: readonly Scalar[], roots: readonly Scalar[]): Tape {
  const graph = new Graph();
  const inputs = leaves.map(() => graph.input());
  const copies = rewrite(from, roots, graph, new Map(leaves.map((leaf, k) => [leaf, inputs[k]])));
  const nodes = nodesUnder(graph, copies);
  const stepOf = new Map(nodes.map((node, step) => [node, step]));
  const places = (list: readonly Scalar[]): Int32Array =>
    Int32Array.from(list, (node) => stepOf.get(node) as number);
  const steps = new Int32Array(4 * nodes.length);
  for (const [step, node] of nodes.entries()) {
    const { operation, operands } = graph.nodes[node];
    if (!OPERATIONS.includes(operation)) throw new Error(`A tape has no code for ${operation}`);
    steps[4 * step] = OPERATIONS.indexOf(operation);
    steps.set(operation === 'input' ? [inputs.indexOf(node)] : places(operands), 4 * step + 1);
  }
  const constants = Float64Array.from(nodes, (node) => graph.nodes[node].value);
  const tables = graph.tables.map(({ name, points, values, takesLater }) => ({
    name,
    points,
    values,
    takesLater,
  }));
  return { steps, constants, roots: places(copies), tables };
}

/** A tape's expressions on a graph, with `leaves` for those that it was recorded with. */
export function replayTape(
  { steps, constants, roots, tables }: Tape,
  graph: Graph,
  leaves: readonly Scalar[],
): Scalar[] {
  const nodes: Scalar[] = [];
  const curves = tables.map(
    ({ name, points, values, takesLater }) => new Curve(name, points, values, takesLater),
  );
  for (const [step, constant] of constants.entries()) {
    const operation = OPERATIONS[steps[4 * step]];
    const places = steps.subarray(4 * step + 1, 4 * step + 1 + (ARITIES[operation] ?? 2));
    if (operation === 'constant') nodes.push(graph.constant(constant));
    else if (operation === 'input') nodes.push(leaves[places[0]]);
    else if (operation === 'table') nodes.push(graph.lookUp(curves[constant], nodes[places[0]]));
    else
      nodes.push(
        rebuild(
          graph,
          operation as Arithmetic,
          Array.from(places, (place) => nodes[place]),
        ),
      );
  }
  return Array.from(roots, (root) => nodes[root]);
}

/** Whether a tape from outside holds known operations, on what precedes them and on that many leaves. */
export function isSoundTape({ steps, constants, roots, tables }: Tape, leaves: number): boolean {
  const limitAt = (at: number): number => {
    if (at % 4 === 0) return OPERATIONS.length;
    const operation = OPERATIONS[steps[at - (at % 4)]];
    if (operation === 'input') return at % 4 === 1 ? leaves : 1;
    return operation === 'constant' ? 1 : at >> 2;
  };
  return (
    steps.length === 4 * constants.length &&
    steps.every((entry, at) => entry >= 0 && entry < limitAt(at)) &&
    constants.every(
      (index, step) => OPERATIONS[steps[4 * step]] !== 'table' || tables[index]?.points.length > 0,
    ) &&
    tables.every(({ points, values }) => points.length === values.length) &&
    roots.every((root) => root >= 0 && root < constants.length)
  );
}
