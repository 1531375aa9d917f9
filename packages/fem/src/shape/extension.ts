import type { Scalar } from '@cggl/expr';
import { addScaledInto } from '@cggl/linalg/internal';
import { lattice, vertexPositions } from '@cggl/mesh/internal';
import { Discretization } from '../discretization.ts';
import { Form } from '../forms/form.ts';
import type { Site } from '../forms/site.ts';
import { addressOf } from '../grid/addresses.ts';
import { CELL } from '../grid/pieces.ts';
import type { SiteNode } from '../grid/site-nodes.ts';
import type { BoundaryCondition, Problem } from '../problem.ts';
import { type Operator, operatorFor, uniformTiers } from '../spaces/operator.ts';
import type { Sliding } from './walls.ts';

const NO_PARAMETERS = new Float64Array(0);

/** The factors of (∇u + ∇uᵀ) : ∇v / h². Small cells are stiff, so that they move as a whole and large ones give. */
function elasticity({ graph, jets: [jet], point, part, inverseWidth }: Site): Scalar[][] {
  const width = point.x.length + 1;
  const stiffness = part === CELL ? graph.multiply(inverseWidth, inverseWidth) : graph.zero;
  return jet.map((_, test) => {
    const [component, axis] = [Math.floor(test / width), (test % width) - 1];
    const trials = axis < 0 ? [] : [test, axis * width + component + 1];
    return jet.map((_, trial) => graph.sum(trials.map((each) => (each === trial ? stiffness : graph.zero))));
  });
}

/** The problem whose unknown is the displacement of the base mesh's vertices. */
function meshProblem(
  { mesh, problem, boundary: { sites } }: Discretization,
  held: readonly number[],
  sliding: Sliding,
): Problem {
  const pairsOf = (list: readonly number[]): Int32Array =>
    Int32Array.from(list.flatMap((site) => [sites.cellOf(site), sites.partOf(site)]));
  const nodeAt = ({ cell, address }: SiteNode): number => {
    const shape = mesh.shapes[cell];
    const positions = vertexPositions(shape, mesh.order);
    const vertex = positions.findIndex(
      (_, k) => addressOf(mesh.dimension, 1, lattice(shape, 1), k) === address,
    );
    return mesh.cellNodes[mesh.cellStart[cell] + positions[vertex]];
  };
  const periodic = (problem.periodic ?? []).filter((pair) =>
    pair.every((name) => sites.of(name).some((site) => sliding.sites.has(site))),
  );
  const boundaries = new Map([
    ['held', pairsOf(held)],
    ['sliding', pairsOf([...sliding.sites])],
    ...periodic.flat().map((name, k) => [`side ${k}`, pairsOf(sites.of(name))] as const),
  ]);
  const vertices = new Map([['joints', Int32Array.from(sliding.joints, nodeAt)]]);
  const zeros = (length: number): BoundaryCondition['value'] => ({
    build: (graph) => new Array<Scalar>(length).fill(graph.zero),
  });
  return {
    mesh: { ...mesh, regions: new Map(), boundaries, curves: undefined, vertices },
    patches: new Int32Array(mesh.shapes.length),
    solver: 'direct',
    parameters: [],
    fields: [{ name: 'the displacement of the mesh', degree: 1, components: mesh.dimension }],
    boundary: ['sliding', 'joints', 'held'].map((on) => ({
      on,
      field: 'the displacement of the mesh',
      ...(on === 'sliding' ? { normal: zeros(1) } : { value: zeros(mesh.dimension) }),
    })),
    periodic: periodic.map((_, k) => [`side ${2 * k}`, `side ${2 * k + 1}`]),
    outputs: [],
  };
}

/** Carries a displacement of the `held` facets' vertices to all the others, as an elastic solid would. */
export class Extension {
  private readonly operator: Operator;
  private readonly product: Form;

  constructor(discretization: Discretization, held: readonly number[], sliding: Sliding) {
    const own = new Discretization(meshProblem(discretization, held, sliding));
    const rest = uniformTiers(0, new Float64Array(own.reference.size));
    this.operator = operatorFor(own, [1]);
    if (this.operator.space.size > 0)
      this.operator.factor(new Form(own, 1, (site) => ({ matrix: elasticity(site) })), rest, NO_PARAMETERS);
    this.product = new Form(own, 1, (site) => ({
      vectors: [elasticity(site).map((row) => site.graph.dot(row, site.jets[0]))],
    }));
  }

  /** Completes `values`, which are zero but at the held vertices. */
  extendInto(values: Float64Array): void {
    const { space } = this.operator;
    const { reference } = space.discretization;
    reference.constraints.tie(values);
    if (space.size === 0) return;
    const forces = new Float64Array(values.length);
    this.product.addInto(reference.sets, NO_PARAMETERS, [values], [forces]);
    addScaledInto(-1, space.prolong(this.operator.solve(space.restrict(forces))), values);
  }
}
