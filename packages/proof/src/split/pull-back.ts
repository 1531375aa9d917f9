// A moved body's problem, written on the unmoved one. With F = ∂x/∂X and C = cof F, a gradient is ∇u F⁻¹, a flux
// becomes flux · C, a volume gains det F, and a facet's n dS is C N dS. An affine stretch then splits like any coefficient.
import type { Graph, Scalar } from '@cggl/expr';
import type { Point, Pointwise, Problem, SymbolicFunction } from '@cggl/fem';
import {
  buildDisplacement,
  cofactorsOf,
  Discretization,
  normalAt,
  pointsOn,
  sitesOfOutput,
} from '@cggl/fem/internal';
import { Obstacle } from '../obstacle.ts';

/** A boundary with more planes than this counts as curved. */
const MOST_PLANES = 16;
/** The cosine between two normals of one plane. */
const PARALLEL = 1 - 1e-13;

interface Moved {
  readonly point: Point<Scalar>;
  readonly cofactors: Scalar[][];
  /** What a volume or a facet is multiplied by. */
  readonly volume: Scalar;
  readonly area: Scalar;
}

/** The few normals that these facets have, if they are flat. */
function planesOf(discretization: Discretization, facets: readonly number[]): number[][] {
  const { mesh, boundary } = discretization;
  const planes: number[][] = [];
  for (const point of pointsOn(discretization, facets, 3)) {
    const normal = normalAt(mesh, boundary.sites.partOf(point.site), point);
    const isKnown = (plane: number[]): boolean =>
      plane.reduce((sum, x, k) => sum + x * normal[k], 0) > PARALLEL;
    if (!planes.some(isKnown)) planes.push(normal.map((x) => (Math.abs(x) < 1e-14 ? 0 : x)));
    if (planes.length > MOST_PLANES) return [];
  }
  return planes;
}

/** The normal as a choice among constants, so that each plane is a piece on which |C N| needs the parameters alone. */
function amongPlanes(
  graph: Graph,
  normal: readonly Scalar[],
  planes: readonly number[][],
): readonly Scalar[] {
  const [first = normal, ...others] = planes.map((plane) => plane.map((x) => graph.constant(x)));
  return others.reduce((chosen, plane) => {
    const lies = graph.compare('>', graph.dot(normal, plane), graph.constant(PARALLEL));
    return chosen.map((other, axis) => graph.select(lies, plane[axis], other));
  }, first);
}

function moved(graph: Graph, point: Point<Scalar>, move: Pointwise, planes: readonly number[][]): Moved {
  const axes = [...point.x.keys()];
  const shifts = buildDisplacement(graph, point, move);
  const stretch = shifts.map((shift, i) =>
    axes.map((j) => graph.add(graph.derivative(shift, point.x[j]), i === j ? graph.one : graph.zero)),
  );
  const cofactors = cofactorsOf(graph, stretch);
  const volume = graph.dot(stretch[0], cofactors[0]);
  const fields = Object.entries(point.fields).map(([name, { value, gradient }]) => {
    const slopes = value.flatMap((_, c) => {
      const own = gradient.slice(c * axes.length, (c + 1) * axes.length);
      return cofactors.map((row) => graph.divide(graph.dot(row, own), volume));
    });
    return [name, { value, gradient: slopes.map((slope) => graph.mark(slope)) }];
  });
  const isSimilar = stretch.every((row, i) =>
    row.every((f, j) => f === (i === j ? stretch[0][0] : graph.zero)),
  );
  const scaled = cofactors.map((row) => graph.dot(row, amongPlanes(graph, point.normal, planes)));
  const area = isSimilar ? cofactors[0][0] : graph.call('sqrt', graph.dot(scaled, scaled));
  return {
    point: {
      ...point,
      x: point.x.map((x, axis) => graph.mark(graph.add(x, shifts[axis]))),
      normal: isSimilar ? point.normal : scaled.map((value) => graph.divide(value, area)),
      fields: Object.fromEntries(fields),
    },
    cofactors,
    volume,
    area,
  };
}

/** The discretization of the same equations with no move. Its nodal vectors are those of the one given. */
export function pulledBack(discretization: Discretization): Discretization {
  const { problem, mesh, boundary } = discretization;
  const { move } = problem;
  if (!move) return discretization;
  if ('boundary' in move)
    throw new Obstacle(
      'its mesh follows moving boundaries, and only a stretch that is written out has a bound',
    );
  if (typeof move === 'function')
    throw new Obstacle("its mesh's move is a plain function, which hides its form");

  /** A plain function stays as it is, for the split to refuse. */
  const pulled = <P extends Pointwise | undefined>(
    term: P,
    change: (graph: Graph, values: Scalar[], at: Moved) => Scalar[] = (_, values) => values,
    planes: readonly number[][] = [],
  ): P | SymbolicFunction =>
    typeof term !== 'object'
      ? term
      : {
          build(graph, point) {
            const at = moved(graph, point, move, planes);
            return change(graph, term.build(graph, at.point), at);
          },
        };
  const inCells = <P extends Pointwise | undefined>(term: P): P | SymbolicFunction =>
    pulled(term, (graph, values, { volume }) => values.map((value) => graph.multiply(value, volume)));
  const onSites = <P extends Pointwise | undefined>(
    term: P,
    sites: readonly number[],
  ): P | SymbolicFunction => {
    const dimensions = sites.map((site) => boundary.sites.dimensionOf(site));
    if (!term || dimensions.every((dimension) => dimension === 0 && mesh.dimension > 1)) return pulled(term);
    if (dimensions.some((dimension) => dimension < mesh.dimension - 1))
      throw new Obstacle('it integrates along a curve of a mesh that moves');
    return pulled(
      term,
      (graph, values, { area }) => values.map((value) => graph.multiply(value, area)),
      planesOf(discretization, sites),
    );
  };
  const fixed: Problem = {
    ...problem,
    move: undefined,
    fields: problem.fields.map((field) => ({
      ...field,
      source: inCells(field.source),
      flux: pulled(field.flux, (graph, values, { cofactors }) =>
        values.map((_, k) => {
          const axis = k % mesh.dimension;
          return graph.dot(
            values.slice(k - axis, k - axis + mesh.dimension),
            cofactors.map((row) => row[axis]),
          );
        }),
      ),
    })),
    boundary: problem.boundary.map((condition) => ({
      ...condition,
      value: pulled(condition.value),
      normal: pulled(condition.normal),
      flux: onSites(condition.flux, boundary.sites.of(condition.on)),
    })),
    outputs: problem.outputs.map((output, k) => {
      const { kind, value, at, over, side } = output;
      if (kind === 'formula') return output;
      const sites = boundary.covers[k] && sitesOfOutput(boundary.sites, over as string, side);
      // A held boundary whose normal is in an outflow's weight does not turn.
      if (boundary.balances[k]?.cells.length && typeof value === 'object') {
        const build: SymbolicFunction['build'] = (graph, point) =>
          value.build(graph, { ...moved(graph, point, move, []).point, normal: point.normal });
        return { ...output, value: { build } };
      }
      const facets = sites?.filter((site) => site < boundary.sites.facetCount) ?? [];
      if (kind || at) return { ...output, value: pulled(value, undefined, planesOf(discretization, facets)) };
      return { ...output, value: sites ? onSites(value, sites) : inCells(value) };
    }),
  };
  return new Discretization(fixed, discretization.chain);
}
