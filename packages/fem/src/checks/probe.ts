import { seededRandom } from '@cggl/core';
import { Graph, type Scalar } from '@cggl/expr';
import { Evaluator } from '@cggl/expr/internal';
import { facetAcross, referenceCell } from '@cggl/mesh/internal';
import { freeSite, type Site } from '../forms/site.ts';
import type { Discretization } from '../grid/discretization.ts';
import { cornersOf } from './corners.ts';

/** Values for everything that an expression can see. */
export interface State {
  /** The base cell, which decides the regions. */
  readonly cell: number;
  /** The coordinates, the normal, the fields' jet, and the parameters. */
  readonly values: readonly number[];
}

/** A short straight way along which the position and the fields change. */
export type Path = readonly [from: State, to: State];

/** The fields' size runs over these powers of ten, since nothing tells their units. */
const DECADES = [-6, 9];
/** A path ends this share of its length past a facet, or this share short of one that it must not cross. */
const [PAST, SHORT] = [0.01, 0.2];

/** The scalars that a state gives values to. */
export function leavesOf({ point, jets, parameters }: Site): Scalar[] {
  return [...point.x, ...point.normal, ...jets[0], ...parameters];
}

export function between([from, to]: Path, t: number): State {
  return { cell: from.cell, values: from.values.map((value, k) => value + t * (to.values[k] - value)) };
}

/** Tries a problem's expressions at seeded random states on its mesh, to learn what their structure does not show. */
export class Probe {
  readonly graph = new Graph();
  readonly site: Site;
  readonly leaves: readonly Scalar[];
  private readonly random = seededRandom(1);

  constructor(discretization: Discretization, part: number) {
    this.site = freeSite(discretization, this.graph, part);
    this.leaves = leavesOf(this.site);
  }

  /** The function that gives `terms` at a state, with other `parameters` if any are given. */
  functionOf(terms: readonly Scalar[]): (state: State, parameters?: Float64Array) => number[] {
    const evaluator = new Evaluator(this.graph, terms);
    const { inputs, values } = evaluator;
    const places = [...this.leaves.keys()].filter((k) => inputs.includes(this.leaves[k]));
    const masks = this.site.masks.filter(({ scalar }) => inputs.includes(scalar));
    return (state, parameters) => {
      for (const k of places) values[this.leaves[k]] = state.values[k];
      for (const { scalar, flags } of masks) values[scalar] = flags()[state.cell];
      for (let k = 0; parameters && k < parameters.length; k++)
        values[this.site.parameters[k]] = parameters[k];
      return evaluator.run();
    };
  }

  /** States all over the mesh, with small positive fields. */
  mildStates(count: number): State[] {
    const { mesh } = this.site.discretization;
    return Array.from({ length: count }, () => {
      const cell = this.pick(mesh.shapes.length);
      const jet = this.site.jets[0].map(() => 0.1 * this.random());
      return this.stateAt(cell, this.among(cornersOf(mesh, cell)), jet, this.parameters());
    });
  }

  /** Whether any of `terms` is other than zero. Plain functions hide that, so they are tried. */
  anyNonZero(terms: readonly Scalar[]): boolean {
    const live = terms.filter((term) => term !== this.graph.zero);
    const { fields } = this.site.discretization.problem;
    const opaque = fields.some(
      ({ flux, source }) => typeof flux === 'function' || typeof source === 'function',
    );
    if (!opaque || live.length === 0) return live.length > 0;
    const at = this.functionOf(live);
    return this.mildStates(32).some((state) => at(state).some((value) => Math.abs(value) > 0));
  }

  /** A state at `x` whose fields have any size. */
  wildState(cell: number, x: readonly number[]): State {
    return this.stateAt(cell, x, this.jet(this.size()), this.parameters());
  }

  /** Paths from within a cell through one of its facets, which stay among the cells that `includes` accepts. */
  *paths(count: number, includes: (cell: number) => boolean = () => true): Generator<Path> {
    const { mesh } = this.site.discretization;
    const cells = [...mesh.shapes.keys()].filter(includes);
    for (let k = 0; k < count && cells.length > 0; k++) {
      const cell = cells[this.pick(cells.length)];
      const corners = cornersOf(mesh, cell);
      const facets = referenceCell(mesh.shapes[cell]).entities[mesh.dimension - 1];
      const facet = this.pick(facets.length);
      const across = facetAcross(mesh, cell, facet);
      const reach = across && includes(across[0]) ? 1 + PAST : 1 - SHORT;
      const start = this.among(corners);
      const exit = this.among(facets[facet].map((vertex) => corners[vertex]));
      const end = start.map((x, axis) => x + reach * (exit[axis] - x));
      const [size, parameters] = [this.size(), this.parameters()];
      yield [
        this.stateAt(cell, start, this.jet(size), parameters),
        this.stateAt(cell, end, this.jet(size), parameters),
      ];
    }
  }

  private stateAt(cell: number, x: readonly number[], jet: number[], parameters: number[]): State {
    const direction = x.map(() => this.random() - 0.5);
    const length = Math.hypot(...direction);
    const normal = direction.map((value) => (this.site.part >= 0 ? value / length : 0));
    return { cell, values: x.concat(normal, jet, parameters) };
  }

  private among(corners: readonly number[][]): number[] {
    const weights = corners.map(() => 0.05 + this.random() ** 2);
    const total = weights.reduce((a, b) => a + b);
    return corners[0].map((_, axis) =>
      corners.reduce((sum, x, k) => sum + (x[axis] * weights[k]) / total, 0),
    );
  }

  private parameters(): number[] {
    return this.site.discretization.problem.parameters.map(({ range: [low, high], scale }) =>
      scale === 'log' ? low * (high / low) ** this.random() : low + (high - low) * this.random(),
    );
  }

  private jet(size: number): number[] {
    return this.site.jets[0].map(() => size * (2 * this.random() - 1));
  }

  private size(): number {
    return 10 ** (DECADES[0] + (DECADES[1] - DECADES[0]) * this.random());
  }

  private pick(count: number): number {
    return Math.floor(count * this.random());
  }
}
