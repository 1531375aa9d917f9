// What a pointwise function sees, as the inputs of a graph.
import type { Graph, Scalar } from '@cggl/expr';
import { timeIn } from '../problem/clock.ts';
import type { Point } from '../problem/problem.ts';
import type { Discretization } from './discretization.ts';

/** A column of zeros and ones that a kernel reads, looked up by base cell or by boundary site. */
export interface Mask {
  readonly scalar: Scalar;
  readonly by: 'baseCells' | 'sites';
  readonly flags: () => Uint8Array;
}

/** The inputs that need no cell, so that a cell's map can use them too. */
export interface SiteInputs {
  readonly graph: Graph;
  readonly parameters: readonly Scalar[];
  readonly masks: Mask[];
  readonly named: Pick<Point<Scalar>, 'parameters' | 'regions'>;
}

export function siteInputs(discretization: Discretization, graph: Graph): SiteInputs {
  const { problem, mesh } = discretization;
  const parameters = problem.parameters.map(() => graph.input());
  const names = [...mesh.regions.keys()];
  const masks = names.map(
    (name): Mask => ({
      scalar: graph.input(),
      by: 'baseCells',
      flags: () => discretization.regionFlags(name),
    }),
  );
  const named = {
    parameters: Object.fromEntries(problem.parameters.map(({ name }, k) => [name, parameters[k]])),
    regions: Object.fromEntries(names.map((name, k) => [name, masks[k].scalar])),
  };
  return { graph, parameters, masks, named };
}

export function fieldsOf({ problem, mesh }: Discretization, jet: readonly Scalar[]): Point<Scalar>['fields'] {
  const width = mesh.dimension + 1;
  let first = 0;
  const fields = problem.fields.map(({ name, components = 1 }) => {
    const slots = jet.slice(first, first + components * width);
    first += components * width;
    const value = slots.filter((_, slot) => slot % width === 0);
    return [name, { value, gradient: slots.filter((_, slot) => slot % width !== 0) }] as const;
  });
  return Object.fromEntries(fields);
}

export function makePoint(
  discretization: Discretization,
  { parameters, named }: SiteInputs,
  { x, normal }: Pick<Point<Scalar>, 'x' | 'normal'>,
  jet: readonly Scalar[],
): Point<Scalar> {
  const fields = fieldsOf(discretization, jet);
  return { x, normal, ...timeIn(discretization.problem, parameters), ...named, fields };
}

const inputsOn = (graph: Graph, length: number): Scalar[] => Array.from({ length }, () => graph.input());

export function freeJet({ componentCount, mesh, secondSlots }: Discretization, graph: Graph): Scalar[] {
  return inputsOn(graph, componentCount * (mesh.dimension + 1 + secondSlots));
}

/** A point with no cell behind it, where position and fields are plain inputs. */
export interface FreePoint extends SiteInputs {
  readonly point: Point<Scalar>;
  readonly jet: readonly Scalar[];
}

export function freePoint(discretization: Discretization, graph: Graph, onBoundary: boolean): FreePoint {
  const { dimension } = discretization.mesh;
  const given = siteInputs(discretization, graph);
  const x = inputsOn(graph, dimension);
  const normal = onBoundary ? inputsOn(graph, dimension) : new Array<Scalar>(dimension).fill(graph.zero);
  const jet = freeJet(discretization, graph);
  return { ...given, jet, point: makePoint(discretization, given, { x, normal }, jet) };
}
