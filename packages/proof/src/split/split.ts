import type { Scalar } from '@cggl/expr';
import { rewrite } from '@cggl/expr/internal';
import { byState, type Discretization, Form, remembered, type Site, traitsOf } from '@cggl/fem/internal';
import { Obstacle } from '../obstacle.ts';
import { type Domain, essentialsOf, type Integral, integralsOf, NO_PARAMETERS } from './domain.ts';
import { type Factor, Factors } from './factors.ts';
import { type Separated, separate } from './separate.ts';

/** A query's cost grows as the square of this. */
const MOST_OPERATOR_TERMS = 32;
/** Training keeps a vector for each of these. */
const MOST_VECTORS = 96;

/** θ(μ) × a fixed thing, with θ on the factors' graph. */
export interface Term<T> {
  readonly theta: Scalar;
  readonly fixed: T;
}

/** A nodal functional. */
export interface Weights {
  readonly weights: Float64Array;
  /** The same integrals with a random factor at each point. Nothing cancels in them, so they size the rounding. */
  readonly scattered: Float64Array;
}

/** The pointwise coefficient of the operator on one piece. */
export interface Coefficient {
  readonly domain: Integral;
  readonly piece: Separated;
  /** For each term of the operator that is present, its factors by test slot and then trial slot. */
  readonly matrices: ReadonlyMap<number, readonly Scalar[]>;
}

/** The residual is Σ θ·(A u) + Σ θ·load, for u = Σ θ·lifting + free values. Vectors are nodal. */
export interface Split {
  readonly factors: Factors;
  /** The θ of each term of the operator. */
  readonly operator: readonly Scalar[];
  readonly coefficients: readonly Coefficient[];
  /** A u for each term of the operator. */
  products(values: Float64Array): Float64Array[];
  readonly loads: readonly Term<Weights>[];
  readonly liftings: readonly Term<Float64Array>[];
  /** An output is Σ θ·(weights · u + constant). `size` is the integral of the constant's magnitude. */
  readonly outputs: readonly (readonly Term<Weights & { constant: number; size: number }>[])[];
}

/** Nodes on each domain, summed over its pieces, for each factor that has any. */
type Gathered<D> = { factor: Factor; nodes: Map<D, Scalar[]> }[];

function gather<D extends Domain>(
  separated: ReadonlyMap<D, Separated[]>,
  pick: (terms: readonly Scalar[], domain: D) => readonly Scalar[],
): Gathered<D> {
  const found = new Map<string, Gathered<D>[number]>();
  for (const [domain, pieces] of separated) {
    const { graph } = domain.site;
    for (const { indicator, parts } of pieces) {
      for (const [key, { factor, terms }] of parts) {
        const picked = pick(terms, domain);
        if (picked.every((node) => node === graph.zero)) continue;
        const { nodes } = remembered(found, key, () => ({ factor, nodes: new Map() }));
        const before = nodes.get(domain);
        nodes.set(
          domain,
          picked.map((node, k) =>
            graph.add(before?.[k] ?? graph.zero, graph.select(indicator, node, graph.zero)),
          ),
        );
      }
    }
  }
  return [...found.values()];
}

function atRest({ site: { graph, jets } }: Domain, terms: readonly Scalar[]): Scalar[] {
  return rewrite(graph, terms, graph, new Map(jets[0].map((slot) => [slot, graph.zero])));
}

/** Between −1 and 1, and unrelated from one quadrature point to the next. */
function noiseAt({ graph, point, inverseWidth }: Site): Scalar {
  const direction = point.x.map((_, axis) => graph.constant(1000 * Math.sqrt(axis + Math.PI)));
  const phase = graph.multiply(inverseWidth, graph.dot(point.x, direction));
  const fraction = graph.subtract(phase, graph.call('floor', phase));
  return graph.subtract(graph.add(fraction, fraction), graph.one);
}

/** Each entry's nodes on a form's site: a factor for each test slot, and then `scalars` more. */
function nodesAt(site: Site, entries: Gathered<Integral>, scalars = 0): Scalar[][] {
  return entries.map(({ nodes }) => {
    const own = [...nodes].find(([domain]) => domain.covers(site));
    return own
      ? own[0].copyTo(site, own[1])
      : Array<Scalar>(site.jets[0].length + scalars).fill(site.graph.zero);
  });
}

/** The integrals of entries that are free of the state. */
function integrated(
  discretization: Discretization,
  entries: Gathered<Integral>,
  scalarsEach: number,
): (Weights & { scalars: Float64Array })[] {
  const { sets, size } = discretization.reference;
  const form = new Form(discretization, 1, (site) => {
    const slots = site.jets[0].length;
    const lists = nodesAt(site, entries, scalarsEach);
    const noise = noiseAt(site);
    const vectors = lists.map((list) => list.slice(0, slots));
    return {
      vectors: vectors.flatMap((factors) => [
        factors,
        factors.map((node) => site.graph.multiply(noise, node)),
      ]),
      scalars: lists.flatMap((list) => list.slice(slots)),
    };
  });
  const vectors = Array.from({ length: 2 * entries.length }, () => new Float64Array(size));
  const scalars = new Float64Array(scalarsEach * entries.length);
  form.addInto(sets, NO_PARAMETERS, [new Float64Array(size)], vectors, scalars);
  return entries.map((_, k) => ({
    weights: vectors[2 * k],
    scattered: vectors[2 * k + 1],
    scalars: scalars.subarray(k * scalarsEach, (k + 1) * scalarsEach),
  }));
}

function refuseSaddlePoints(discretization: Discretization): void {
  const { constrains } = traitsOf(discretization);
  discretization.problem.fields.forEach(({ name, zeroMean }, field) => {
    if (constrains[field]) throw new Obstacle(`${name} acts as a constraint, which makes a saddle point`);
    if (zeroMean) throw new Obstacle(`"mean: 0" of ${name} is a constraint, which makes a saddle point`);
  });
}

function refuseUnbounded({ problem }: Discretization): void {
  for (const { name, stabilise } of problem.fields)
    if (stabilise) throw new Obstacle(`the equation of ${name} is stabilised, which no bound covers`);
  for (const { name, kind, value } of problem.outputs) {
    if (kind === 'max' || kind === 'min')
      throw new Obstacle(`the output ${name} is a ${kind}, which is not linear in the fields`);
    if (kind && typeof value === 'function')
      throw new Obstacle(`the output ${name} is a plain function, which hides its form`);
  }
}

/** Writes a problem as sums of (function of the parameters) × (fixed form), or throws the `Obstacle`. */
export function splitOf(discretization: Discretization): Split {
  refuseSaddlePoints(discretization);
  refuseUnbounded(discretization);
  const { problem, mesh, componentCount, reference } = discretization;
  const factors = new Factors(problem.parameters.length);
  const separated = <D extends Domain>(domains: D[]): Map<D, Separated[]> =>
    new Map(domains.map((domain) => [domain, separate(domain, factors)]));
  const integrals = separated(integralsOf(discretization));
  const slots = componentCount * (mesh.dimension + 1);
  const tangent = (terms: readonly Scalar[], { site }: Domain): Scalar[][] =>
    terms.slice(0, slots).map((term) => byState(site, term));

  const operator = gather(integrals, (terms, domain) =>
    tangent(terms, domain).map((row) => domain.site.graph.dot(row, domain.site.jets[0])),
  );
  const loads = gather(integrals, (terms, domain) => atRest(domain, terms.slice(0, slots)));
  const liftings = gather(separated(essentialsOf(discretization)), (terms) => terms);
  const outputs = problem.outputs.map((_, k) =>
    gather(integrals, (terms, domain) => {
      const [constant] = atRest(domain, [terms[slots + k]]);
      return [...byState(domain.site, terms[slots + k]), constant, domain.site.graph.call('abs', constant)];
    }),
  );
  if (operator.length > MOST_OPERATOR_TERMS)
    throw new Obstacle(
      `its equations have ${operator.length} terms with parameters of their own, and the most is ${MOST_OPERATOR_TERMS}`,
    );
  const vectors = loads.length + liftings.length * operator.length + outputs.flat().length;
  if (vectors > MOST_VECTORS)
    throw new Obstacle(
      `its loads, boundary values and outputs have ${vectors} terms, and the most is ${MOST_VECTORS}`,
    );

  const keys = operator.map(({ factor }) => factors.key(factor));
  const coefficients = [...integrals].flatMap(([domain, pieces]) =>
    pieces.map((piece) => {
      const matrices = [...piece.parts]
        .map(([key, { terms }]): [number, Scalar[]] => [keys.indexOf(key), tangent(terms, domain).flat()])
        .filter(([, matrix]) => matrix.some((node) => node !== domain.site.graph.zero));
      return { domain, piece, matrices: new Map(matrices) };
    }),
  );
  const zeros = (): Float64Array => new Float64Array(reference.size);
  const operatorForm = new Form(discretization, 1, (site) => ({ vectors: nodesAt(site, operator) }));
  return {
    factors,
    operator: operator.map(({ factor }) => factors.node(factor)),
    coefficients: coefficients.filter(({ matrices }) => matrices.size > 0),
    products(values) {
      const products = operator.map(zeros);
      operatorForm.addInto(reference.sets, NO_PARAMETERS, [values], products);
      return products;
    },
    loads: integrated(discretization, loads, 0).map((fixed, k) => ({
      theta: factors.node(loads[k].factor),
      fixed,
    })),
    liftings: liftings.map(({ factor, nodes }) => {
      const fixed = zeros();
      for (const [domain, values] of nodes) domain.liftInto(values, fixed);
      return { theta: factors.node(factor), fixed };
    }),
    outputs: outputs.map((terms) =>
      integrated(discretization, terms, 2).map(({ weights, scattered, scalars: [constant, size] }, k) => ({
        theta: factors.node(terms[k].factor),
        fixed: { weights, scattered, constant, size },
      })),
    ),
  };
}
