// Past a cell Péclet number of 1, Galerkin's method oscillates wherever the solution has a layer that the mesh does
// not resolve. A smooth solution is still right, so the warning needs both.
import type { Scalar } from '@cggl/expr';
import { rewrite } from '@cggl/expr/internal';
import { referenceCell } from '@cggl/mesh/internal';
import type { Discretization } from '../discretization.ts';
import { Form } from '../forms/form.ts';
import type { Site } from '../forms/site.ts';
import { residualTerms } from '../forms/weak-form.ts';
import { CELL } from '../grid/pieces.ts';
import { oncePer } from '../memo.ts';
import { centreOf, cornersOf } from './corners.ts';
import { Probe } from './probe.ts';

/** Oscillations past this share of the field's range are warned of. */
const NOTICEABLE = 0.03;
/** A flow is singular at corners on any mesh, and sound elsewhere. So its mean oscillation must also pass this share. */
const WIDESPREAD = 0.005;
/** Stands for the Péclet number where nothing diffuses. */
const UNBOUNDED = 1e15;
/** The states at which an unchecked query looks for a large Péclet number. */
const STATES = 16;

/** One component's equation, as b · ∇u − div(D ∇u) + σ u = …, with D taken along b. */
interface Transport {
  readonly velocity: Scalar[];
  readonly speed: Scalar;
  readonly diffusion: Scalar;
  readonly reaction: Scalar;
  /** The equation's residual without its second derivatives. */
  readonly residual: () => Scalar;
}

function transportsOf(site: Site, terms: readonly Scalar[], name: string): Transport[] {
  const { graph, point, jets } = site;
  const { value, gradient } = point.fields[name];
  const { length: dimension } = point.x;
  // A conductivity that depends on the field carries nothing, and its term vanishes with the gradient.
  const level = new Map(gradient.map((slope) => [slope, graph.zero]));
  return value.map((u, c) => {
    const slopes = gradient.slice(c * dimension, (c + 1) * dimension);
    const slot = jets[0].indexOf(u);
    const [term, ...flux] = terms.slice(slot, slot + dimension + 1);
    const carried = slopes.map((slope, j) =>
      graph.subtract(graph.derivative(term, slope), graph.derivative(flux[j], u)),
    );
    const velocity = rewrite(graph, carried, graph, level);
    const square = graph.dot(velocity, velocity);
    const spread = flux.map((row) =>
      graph.dot(
        slopes.map((slope) => graph.derivative(row, slope)),
        velocity,
      ),
    );
    const change = (row: Scalar, j: number): Scalar =>
      graph.sum([
        graph.derivative(row, point.x[j]),
        ...Object.values(point.fields).flatMap((field) =>
          field.value.map((w, i) =>
            graph.multiply(graph.derivative(row, w), field.gradient[i * dimension + j]),
          ),
        ),
      ]);
    return {
      velocity,
      speed: graph.call('sqrt', square),
      diffusion: graph.divide(graph.call('abs', graph.dot(spread, velocity)), square),
      reaction: graph.call('abs', graph.derivative(term, u)),
      residual: () => graph.subtract(term, graph.sum(flux.map(change))),
    };
  });
}

/** The Péclet number, and the size of the oscillation: the change τ · residual that upwinding would make. */
function oscillationOf(site: Site, transport: Transport, degree: number): [Scalar, Scalar] {
  const { graph, inverse, shape } = site;
  const { velocity, speed, diffusion, reaction } = transport;
  const rates = inverse.map((row) => graph.dot(row, velocity));
  const sizes = (list: Scalar[]): Scalar[] => list.map((rate) => graph.call('abs', rate));
  // 2 |b| / h, for the cell's longest chord h along b.
  const crossing = referenceCell(shape).simplex
    ? graph.sum(sizes([...rates, graph.sum(rates)]))
    : graph.multiply(
        graph.constant(2),
        sizes(rates).reduce((a, b) => graph.call('max', a, b)),
      );
  const rate = graph.multiply(graph.constant(degree), crossing);
  const ratio = graph.divide(graph.multiply(speed, speed), graph.multiply(rate, diffusion));
  const peclet = graph.call('min', ratio, graph.constant(UNBOUNDED));
  const excess = graph.subtract(graph.one, graph.divide(graph.one, peclet));
  const size = graph.divide(
    graph.multiply(excess, graph.call('abs', transport.residual())),
    graph.add(rate, reaction),
  );
  const past = graph.compare('>', peclet, graph.one);
  return [graph.select(past, peclet, graph.one), graph.select(past, size, graph.zero)];
}

interface Convection {
  readonly field: number;
  /** For each cell: its volume, and the integrals of `oscillationOf`. */
  readonly form: Form;
  /** Whether the parameters alone show that the Péclet number may pass 1. */
  readonly seemsStrong: (parameters: Float64Array) => boolean;
}

function strengthTest(
  probe: Probe,
  transports: readonly Transport[],
  degree: number,
): Convection['seemsStrong'] {
  const { graph, site } = probe;
  const ratios = transports.map(({ speed, diffusion }) => graph.divide(speed, diffusion));
  if (graph.dependsOn(ratios, site.jets[0])) return () => false;
  const at = probe.functionOf(ratios);
  const parts = degree * (site.discretization.problem.refine ?? 1);
  const places = probe.mildStates(STATES).map((state) => {
    const corners = cornersOf(site.discretization.mesh, state.cell);
    const chords = corners.flatMap((a) => corners.map((b) => Math.hypot(...a.map((x, axis) => x - b[axis]))));
    return { state, width: Math.max(...chords) / parts };
  });
  return (parameters) =>
    places.some(({ state, width }) => at(state, parameters).some((ratio) => ratio * width > 2));
}

const convectionsOf = oncePer((discretization: Discretization): Convection[] => {
  const probe = new Probe(discretization, CELL);
  const terms = residualTerms(probe.site);
  return discretization.problem.fields.flatMap(({ name, degree }, field) => {
    const transports = transportsOf(probe.site, terms, name);
    if (!probe.anyNonZero(transports.flatMap(({ velocity }) => velocity))) return [];
    const form = new Form(discretization, 1, (site) => {
      const { graph } = site;
      const parts = transportsOf(site, residualTerms(site), name).map((own) =>
        oscillationOf(site, own, degree),
      );
      const most = (k: number): Scalar =>
        parts.map((part) => part[k]).reduce((a, b) => graph.call('max', a, b));
      return { scalars: [graph.one, most(0), most(1)] };
    });
    return [{ field, form, seemsStrong: strengthTest(probe, transports, degree) }];
  });
});

/** The widest range of a field's components, but no less than their rounding. */
function rangeOf(values: Float64Array, components: number): number {
  let range = 0;
  for (let c = 0; c < components; c++) {
    let [low, high] = [Infinity, -Infinity];
    for (let k = c; k < values.length; k += components) {
      if (values[k] < low) low = values[k];
      if (values[k] > high) high = values[k];
    }
    range = Math.max(range, high - low, 1e-6 * Math.abs(high));
  }
  return range;
}

/** The mean oscillation, and the cell where it is largest. */
function survey(
  { reference }: Discretization,
  form: Form,
  parameters: Float64Array,
  values: Float64Array,
): { mean: number; size: number; peclet: number; cell: number } {
  const worst = { size: 0, peclet: 0, cell: 0 };
  const totals = new Float64Array(2);
  const cells = reference.sets.filter(({ kind }) => kind.part === CELL);
  form.forEachBatch(cells, parameters, [values], ({ program, heap, count, first, set }) => {
    const [volume, peclet, size] = program.scalars;
    for (let k = 0; size >= 0 && k < count; k++) {
      totals[0] += heap[size + k];
      totals[1] += heap[volume + k];
      if (!(heap[size + k] > worst.size * heap[volume + k])) continue;
      worst.size = heap[size + k] / heap[volume + k];
      worst.peclet = heap[peclet + k] / heap[volume + k];
      worst.cell = set.baseCells[first + k];
    }
  });
  return { mean: totals[0] / totals[1], ...worst };
}

export function convectionWarnings(
  discretization: Discretization,
  parameters: Float64Array,
  values: () => Float64Array,
  checked: boolean,
): string[] {
  return convectionsOf(discretization).flatMap(({ field, form, seemsStrong }) => {
    if (!checked && !seemsStrong(parameters)) return [];
    const { reference, problem, mesh } = discretization;
    const { name, components = 1 } = problem.fields[field];
    const state = values();
    const { mean, size, peclet, cell } = survey(discretization, form, parameters, state);
    const range = rangeOf(reference.part(state, field), components);
    if (!(size > NOTICEABLE * range) || (components > 1 && mean < WIDESPREAD * range)) return [];
    const number = peclet < 1e-3 * UNBOUNDED ? Number(peclet.toPrecision(3)) : 'infinite';
    const place = centreOf(cornersOf(mesh, cell)).map((x) => Number(x.toPrecision(3)));
    return [
      `${name} oscillates: it changes sharply near (${place.join(', ')}), where the cell Péclet number is ${number}; ` +
        'refine the mesh there until that is near 1, or add diffusion',
    ];
  });
}
