// With L = Σₙ (wₙ jₙ − zₙ · rₙ), each adjoint zₙ makes L's derivative by uₙ vanish, from the last step back. Then
// dJ/dμ = ∂L/∂μ + Σₙ ∂L/∂uₙ · ∂(given values)/∂μ, where those are the essential values, or at t = 0 the whole state.
import { SolveError } from '@cggl/core';
import type { Scalar } from '@cggl/expr';
import {
  byParameter,
  Chord,
  checkShape,
  clockOf,
  type Discretization,
  derivativeOf,
  Extrapolation,
  Form,
  follow,
  gradientWarnings,
  initialState,
  lift,
  liftingOf,
  March,
  namedValues,
  oncePer,
  orFailure,
  ownParameters,
  Pace,
  type Pause,
  reportsOf,
  residualTerms,
  type Site,
  stepFormsOf,
  stepInputsIn,
  stepOutputTerms,
  type Weights,
  withPast,
} from '@cggl/fem/internal';
import { addScaledInto, dot } from '@cggl/linalg/internal';
import type { Gradient } from '../gradient.ts';
import { slopeOf } from '../slope.ts';
import { Checkpoints } from './backwards.ts';
import { shiftsOf } from './shifts.ts';

/** The share of its guess's error that an adjoint keeps, however exact the states are. */
const LEAST_SHARE = 1e-5;

/** Forms that give a term's derivatives: a vector for each state that a step reads, and a scalar for each parameter. */
const slopeForms = oncePer((discretization: Discretization) => {
  const { problem } = discretization;
  const states = 1 + clockOf(problem).depth;
  const slopes = (inputs: number, termAt: (site: Site) => Scalar): Form =>
    new Form(discretization, inputs, (site) => {
      const term = termAt(withPast(site));
      const by = (leaves: readonly Scalar[]): Scalar[] =>
        leaves.map((leaf) => site.graph.derivative(term, leaf));
      return {
        vectors: site.jets.slice(0, states).map(by),
        scalars: site.parameters
          .slice(0, clockOf(problem).choice ? undefined : ownParameters(problem).length)
          .map((parameter) => byParameter(site, term, parameter)),
      };
    });
  return {
    outputs: problem.outputs.map((_, output) => slopes(states, (site) => stepOutputTerms(site)[output])),
    /** Of −z · r, for an adjoint z that follows the states. */
    residual: slopes(states + 1, (site) =>
      site.graph.negate(site.graph.dot(residualTerms(site), site.jets[states])),
    ),
  };
});

/** One output's way back through time. */
class Adjoint {
  readonly gradient: Float64Array;
  private readonly chord: Chord;
  private readonly weights: Weights;
  private readonly share: number;
  private readonly pace = new Pace();
  private readonly extrapolation: Extrapolation;
  /** What is known so far of L's derivative by each state that the present step reads. */
  private readonly slopes: Float64Array[];
  /** Of the storage, in the step that was solved last. */
  private weight?: number;

  constructor(chord: Chord, weights: Weights, share: number) {
    const { discretization, size } = chord.grid;
    this.chord = chord;
    this.weights = weights;
    this.share = Math.max(share, LEAST_SHARE);
    this.extrapolation = new Extrapolation(share > 0.05 ? 1 : 3);
    this.gradient = weights.byParameter.slice();
    this.slopes = Array.from(
      { length: 1 + clockOf(discretization.problem).depth },
      () => new Float64Array(size),
    );
  }

  /** `given` are the derivatives of the step's given values by each parameter, and `moves` those of its times and weights. */
  retreat(pause: Pause, given: readonly Float64Array[], moves: readonly (Float64Array | undefined)[]): void {
    const { chord, slopes, gradient } = this;
    const { discretization, sets, size } = chord.grid;
    const direct = new Float64Array(pause.parameters.length);
    for (const [output, weights] of this.weights.bySeries.entries())
      if (weights[pause.index] !== 0) this.addOutput(pause, output, weights[pause.index], direct);
    if (pause.index > 0 || slopes.length === 1) {
      const inputs = [...pause.states, this.solve(pause)];
      slopeForms(discretization).residual.addInto(sets, pause.parameters, inputs, slopes, direct);
    }
    for (const k of gradient.keys()) gradient[k] += moves[k] ? dot(direct, moves[k]) : direct[k];
    for (const [k, slope] of given.entries()) gradient[k] += dot(slopes[0], slope);
    slopes.shift();
    slopes.push(new Float64Array(size));
  }

  private addOutput(
    { parameters, states }: Pause,
    output: number,
    weight: number,
    direct: Float64Array,
  ): void {
    const { discretization, sets, size } = this.chord.grid;
    const peak = derivativeOf(discretization, parameters, states[0], output);
    const vectors = peak ? [peak.byState] : states.map(() => new Float64Array(size));
    const scalars = new Float64Array(direct.length);
    if (peak) scalars.set(peak.byParameter);
    if (!peak) slopeForms(discretization).outputs[output].addInto(sets, parameters, states, vectors, scalars);
    for (const [k, vector] of vectors.entries()) addScaledInto(weight, vector, this.slopes[k]);
    addScaledInto(weight, scalars, direct);
  }

  private solve(pause: Pause): Float64Array {
    const { chord, share, pace, extrapolation } = this;
    const { discretization, sets, size } = chord.grid;
    const [load] = this.slopes;
    // A length of step that recurs is worth its own factor.
    const [{ weight }] = stepInputsIn(discretization.problem, [...pause.parameters]);
    if (chord.exact && weight === this.weight && !chord.isExactFor(pause.parameters)) chord.factor(pause);
    this.weight = weight;
    if (chord.isExactFor(pause.parameters)) return chord.apply(load.slice(), true);
    const residualAt = (adjoint: Float64Array): Float64Array => {
      const residual = load.map((value) => -value);
      stepFormsOf(discretization).transposed.addInto(
        sets,
        pause.parameters,
        [...pause.states, adjoint],
        [residual],
      );
      return residual;
    };
    const began = chord.spent;
    const guess = extrapolation.next() ?? new Float64Array(size);
    let adjoint = chord.isFactored
      ? chord.iterate(residualAt, guess, { share, pace, transposed: true })
      : undefined;
    if (!adjoint) {
      chord.factor(pause);
      adjoint = chord.apply(load.slice(), true);
    } else if (pace.isStaleAfter(chord, chord.spent - began) && !chord.exact)
      orFailure(() => chord.factor(pause));
    extrapolation.push(adjoint, chord.norm);
    return adjoint;
  }
}

/** The derivatives of some outputs of a problem in time. Each step leaves a `share` of its guess's error. */
export function gradientInTime(
  discretization: Discretization,
  own: Float64Array,
  outputs: readonly number[],
  { share = 0, warn }: { readonly share?: number; readonly warn?: (message: string) => void },
): Gradient {
  const { problem, reference } = discretization;
  const clock = clockOf(problem);
  for (const warning of warn ? gradientWarnings(discretization, outputs) : []) warn?.(warning);
  checkShape(discretization, own);
  const chord = new Chord(reference);
  const resume = (from?: Pause): March =>
    new March(chord, own, { share: clock.choice ? 0 : share, from, clock });
  // Checkpoints are spaced by the number of steps, so those are chosen first.
  if (clock.choice) follow(discretization, own, resume());
  const { steps, firstSolved } = clock;
  const [march, checkpoints] = [resume(), new Checkpoints(reference.size, steps)];
  const log = follow(discretization, own, march, () => checkpoints.offer(march.pause));
  const shifts = shiftsOf(discretization, log, warn);
  const adjoints = outputs.map(
    (output) => new Adjoint(chord, reportsOf(discretization).weights(log, output), share),
  );
  for (const pause of checkpoints.backwards(resume)) {
    const valuesAt = pause.index < firstSolved ? initialState : liftingOf(reference).usesParameters && lift;
    const given = valuesAt
      ? shifts.map(
          (shift, k) =>
            shift?.slopeOf((at) => valuesAt(reference, at), pause.index) ??
            slopeOf((at) => valuesAt(reference, at), problem, pause.parameters, k),
        )
      : [];
    const moves = shifts.map((shift) => shift?.slopeOf((at) => at, pause.index));
    for (const adjoint of adjoints) adjoint.retreat(pause, given, moves);
    problem.host?.onTimeStep?.('adjoint step', steps - pause.index, steps);
  }
  return Object.fromEntries(
    adjoints.map(({ gradient }, place) => {
      const { name } = problem.outputs[outputs[place]];
      for (const [k, shift] of shifts.entries()) gradient[k] += shift?.ofReports[outputs[place]] ?? 0;
      if (!gradient.every(Number.isFinite))
        throw new SolveError(`the gradient of ${name} is not finite (NaN or infinity)`);
      return [name, namedValues(ownParameters(problem), gradient)];
    }),
  );
}
