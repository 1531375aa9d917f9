import type { Graph, Scalar } from '@cggl/expr';
import type { Shape } from '@cggl/mesh';
import type { Discretization } from '../discretization.ts';
import type { Point } from '../problem.ts';

/** A column of zeros and ones that a kernel reads, looked up by base cell or by boundary site. */
export interface Mask {
  readonly scalar: Scalar;
  readonly by: 'baseCells' | 'sites';
  readonly flags: () => Uint8Array;
}

/**
 * A quadrature point on a graph. A jet lists, for each component, its value and then its derivatives in x;
 * a place in that list is a slot.
 */
export interface Site {
  readonly discretization: Discretization;
  readonly graph: Graph;
  readonly shape: Shape;
  /** `CELL`, `POINT` or a facet. */
  readonly part: number;
  /** The output of a `POINT`. */
  readonly output: number;
  /** One jet for each vector that the form reads. The point's fields are the first. */
  readonly jets: readonly (readonly Scalar[])[];
  readonly point: Point<Scalar>;
  readonly parameters: readonly Scalar[];
  /** inverse[a][j] = ∂ξₐ/∂xⱼ */
  readonly inverse: readonly (readonly Scalar[])[];
  /** About 1/h, for a cell of width h. */
  readonly inverseWidth: Scalar;
  /** From the point to about the centre of its cell; empty with no cell behind it. */
  readonly inward: readonly Scalar[];
  readonly masks: Mask[];
}

type SiteParts = Pick<Site, 'shape' | 'part' | 'output' | 'jets' | 'inverse' | 'inverseWidth' | 'inward'> &
  Pick<Point<Scalar>, 'x' | 'normal'>;

function fieldsOf({ problem, mesh }: Discretization, jet: readonly Scalar[]): Point<Scalar>['fields'] {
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

/** The same site with another jet as its state. */
export function withState(site: Site, jet: readonly Scalar[]): Site {
  const point = { ...site.point, fields: fieldsOf(site.discretization, jet) };
  return { ...site, point, jets: site.jets.with(0, jet) };
}

export function makeSite(discretization: Discretization, graph: Graph, parts: SiteParts): Site {
  const { problem, mesh } = discretization;
  const { x, normal, jets } = parts;
  const parameters = problem.parameters.map(() => graph.input());
  const names = [...mesh.regions.keys()];
  const masks = names.map(
    (name): Mask => ({
      scalar: graph.input(),
      by: 'baseCells',
      flags: () => discretization.regionFlags(name),
    }),
  );
  const point = {
    x,
    normal,
    parameters: Object.fromEntries(problem.parameters.map(({ name }, k) => [name, parameters[k]])),
    fields: fieldsOf(discretization, jets[0]),
    regions: Object.fromEntries(names.map((name, k) => [name, masks[k].scalar])),
  };
  return { ...parts, discretization, graph, point, parameters, masks };
}

/** A site with no cell behind it, where position and fields are plain inputs. */
export function freeSite(discretization: Discretization, graph: Graph, part: number, output = -1): Site {
  const { dimension } = discretization.mesh;
  const inputs = (length: number): Scalar[] => Array.from({ length }, () => graph.input());
  return makeSite(discretization, graph, {
    shape: discretization.mesh.shapes[0],
    part,
    output,
    x: inputs(dimension),
    normal: part >= 0 ? inputs(dimension) : new Array<Scalar>(dimension).fill(graph.zero),
    jets: [inputs(discretization.componentCount * (dimension + 1))],
    inverse: [],
    inverseWidth: graph.one,
    inward: [],
  });
}

/** `value` on the boundary sites that `flags` marks, and zero on the others. */
export function onSites(site: Site, flags: Uint8Array, value: Scalar): Scalar {
  const { graph, masks } = site;
  const scalar = graph.input();
  masks.push({ scalar, by: 'sites', flags: () => flags });
  return graph.select(scalar, value, graph.zero);
}
