// Brooks and Hughes's streamline upwinding, ∫ τ (b·∇v) R(u). R is the equation's whole residual, second derivatives
// included, so the exact solution still solves the discrete equations.
import type { Scalar } from '@cggl/expr';
import type { Site } from './site.ts';
import { barycentricRates, type Transport, transportsOf } from './transport.ts';

/** τ = 1 / √(c² + (3c / Pe)² + σ²), for the rate c = 2|b|/h at which the flow crosses a node's share h of the cell. */
function delayOf(site: Site, { velocity, diffusion, reaction }: Transport, degree: number): Scalar {
  const { graph } = site;
  // Each vertex counts alike, whichever of them is the first.
  const squares = barycentricRates(site, velocity).map((rates) => graph.dot(rates, rates));
  const crossing = graph.multiply(graph.constant(2 * degree ** 2), graph.sum(squares));
  const square = graph.dot(velocity, velocity);
  const spreading = graph.divide(
    graph.multiply(graph.constant(3), graph.multiply(diffusion, crossing)),
    square,
  );
  const total = graph.add(crossing, graph.dot([spreading, reaction], [spreading, reaction]));
  return graph.select(square, graph.power(total, graph.constant(-0.5)), graph.zero);
}

/** A cell's residual terms, with those of the fields that ask to be stabilised. */
export function withStreamlineDiffusion(site: Site, terms: Scalar[]): Scalar[] {
  const { graph, jets, point, discretization } = site;
  const result = [...terms];
  for (const { name, degree, stabilise } of discretization.problem.fields) {
    if (!stabilise) continue;
    transportsOf(site, terms, name).forEach((transport, c) => {
      const slot = jets[0].indexOf(point.fields[name].value[c]);
      const axes = [...point.x.keys()];
      // The equation may be written with either sign, and b and R both change with it.
      const trace = graph.sum(axes.map((j) => graph.derivative(terms[slot + 1 + j], jets[0][slot + 1 + j])));
      const delay = delayOf(site, transport, degree);
      const signed = graph.select(graph.compare('<', trace, graph.zero), graph.negate(delay), delay);
      const change = graph.multiply(signed, transport.residual());
      for (const j of axes)
        result[slot + 1 + j] = graph.add(terms[slot + 1 + j], graph.multiply(change, transport.velocity[j]));
    });
  }
  return result;
}
