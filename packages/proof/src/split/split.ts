import type { Scalar } from '@cggl/expr';
import { rewrite } from '@cggl/expr/internal';
import { byState, type Discretization, Form, remembered, traitsOf } from '@cggl/fem/internal';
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
  readonly loads: readonly Term<Float64Array>[];
  readonly liftings: readonly Term<Float64Array>[];
  /** An output is Σ θ·(weights · u + constant). `size` is the integral of the constant's magnitude. */
  readonly outputs: readonly (readonly Term<{ weights: Float64Array; constant: number; size: number }>[])[];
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

/** A form with one vector for each entry, from its first nodes. The others are scalars. */
function formOf(discretization: Discretization, entries: Gathered<Integral>, scalarsEach: number): Form {
  return new Form(discretization, 1, (site) => {
    const slots = site.jets[0].length;
    const lists = entries.map(({ nodes }) => {
      const own = [...nodes].find(([domain]) => domain.covers(site));
      return own ? own[0].copyTo(site, own[1]) : Array<Scalar>(slots + scalarsEach).fill(site.graph.zero);
    });
    return {
      vectors: lists.map((list) => list.slice(0, slots)),
      scalars: lists.flatMap((list) => list.slice(slots)),
    };
  });
}

function refuseSaddlePoints(discretization: Discretization): void {
  const { constrains } = traitsOf(discretization);
  discretization.problem.fields.forEach(({ name, zeroMean }, field) => {
    if (constrains[field]) throw new Obstacle(`${name} acts as a constraint, which makes a saddle point`);
    if (zeroMean) throw new Obstacle(`"mean: 0" of ${name} is a constraint, which makes a saddle point`);
  });
}

/** Writes a problem as sums of (function of the parameters) × (fixed form), or throws the `Obstacle`. */
export function splitOf(discretization: Discretization): Split {
  refuseSaddlePoints(discretization);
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
  const integrate = (
    form: Form,
    count: number,
    values: Float64Array,
    scalars?: Float64Array,
  ): Float64Array[] => {
    const results = Array.from({ length: count }, zeros);
    if (count > 0) form.addInto(reference.sets, NO_PARAMETERS, [values], results, scalars);
    return results;
  };
  const operatorForm = formOf(discretization, operator, 0);
  const loadVectors = integrate(formOf(discretization, loads, 0), loads.length, zeros());
  return {
    factors,
    operator: operator.map(({ factor }) => factors.node(factor)),
    coefficients: coefficients.filter(({ matrices }) => matrices.size > 0),
    products: (values) => integrate(operatorForm, operator.length, values),
    loads: loads.map(({ factor }, k) => ({ theta: factors.node(factor), fixed: loadVectors[k] })),
    liftings: liftings.map(({ factor, nodes }) => {
      const fixed = zeros();
      for (const [domain, values] of nodes) domain.liftInto(values, fixed);
      return { theta: factors.node(factor), fixed };
    }),
    outputs: outputs.map((terms) => {
      const scalars = new Float64Array(2 * terms.length);
      return integrate(formOf(discretization, terms, 2), terms.length, zeros(), scalars).map(
        (weights, k) => ({
          theta: factors.node(terms[k].factor),
          fixed: { weights, constant: scalars[2 * k], size: scalars[2 * k + 1] },
        }),
      );
    }),
  };
}
