// Grows a cascade where its bars are widest, among ever more trials, until fresh ones meet the target too.
import { seededRandom } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import { discretize, expressionsOf, formulasOf, parameterVector, sampleParameters } from '@cggl/fem/internal';
import { addScaledAtInto } from '@cggl/linalg/internal';
import { Cascade, type Run, type RunOptions } from '../cascade/cascade.ts';
import { FailedPremise } from '../cascade/galerkin.ts';
import type { CascadeProof, CascadeTables } from '../cascade/tables.ts';
import { Obstacle } from '../obstacle.ts';
import { pulledBack } from '../split/pull-back.ts';
import { blanked, StepForm } from '../split/step-form.ts';
import { MARGIN, type Target } from './builder.ts';
import { candidatesOf } from './candidates.ts';
import { CascadeBasis } from './cascade-basis.ts';
import { Judge, type Verdict } from './judge.ts';
import { axesOf } from './peak-axes.ts';
import { TreeBuilder } from './peak-tree.ts';
import { type Trial, Trials } from './trials.ts';
import { verifySplit } from './verify.ts';

export interface Growth {
  readonly target: Target;
  readonly seed: number;
  /** Parameters at which the target is to be met, beside those that are drawn. */
  readonly points: readonly Float64Array[];
  onMode(modes: number): void;
}

/** The trials of the first round, and of all rounds at the most. Each round has three times as many as the last. */
const FIRST_TRIALS = 12;
const MOST_TRIALS = { steady: 3000, own: 500, madeUp: 160 };
/** The nodal values for each trial, below which a small problem gets fewer. */
const VALUES_PER_TRIAL = { steady: 4, own: 30, madeUp: 60 };
/** The numbers of modes at which the peaks' trees are made anew. In between they only give a peak's size and place. */
const TREE_SIZES = [2, 8, 24];
/** The final trees are opened as the trials need them, and then as if each box were this much wider. */
const CAUTIONS = [1, 1.2];
/** A small tree is kept whole, for the sake of queries outside the ranges. */
const SMALL_TREE = 2 ** 18;

/** A query first tries at most this share of the modes, where that leaves at least so many. */
const [FEWER, WORTH_FEWER] = [0.88, 32];

interface Candidate {
  readonly trial: Trial;
  /** The last verdict, and the number of modes at that time. */
  size: number;
  modes: number;
}

class CascadeBuilder {
  readonly #problem: Problem;
  readonly #form: StepForm;
  readonly #obstacles: readonly string[];
  readonly #growth: Growth;
  readonly #basis: CascadeBasis;
  readonly #judge: Judge;
  readonly #random: () => number;
  #candidates: Candidate[] = [];
  #own: Trial[] = [];
  #trees: TreeBuilder[] = [];
  #cascade?: Cascade;

  constructor(problem: Problem, form: StepForm, obstacles: readonly string[], growth: Growth) {
    const isLeftOut = (output: number): boolean => obstacles[output] !== '';
    const given = discretize(blanked(form.problem, isLeftOut));
    this.#problem = problem;
    this.#form = form;
    this.#obstacles = obstacles;
    this.#growth = growth;
    this.#random = seededRandom(growth.seed + 1);
    this.#judge = new Judge(blanked(problem, isLeftOut), growth.target);
    this.#basis = new CascadeBasis(problem, pulledBack(given), form.hasExactStart);
    const { system } = this.#basis;
    // At the middle, parameters with the same range are equal, which would hide a term that has the wrong one.
    const probe = parameterVector(problem, [...sampleParameters(problem, 1, 1)][0]);
    const inputs = system.middle.map((_, k) => (k < form.fixed ? probe[k] : this.#random()));
    verifySplit(system, given, inputs);
  }

  build(): CascadeProof {
    const { seed, points } = this.#growth;
    const basis = this.#basis;
    try {
      const trials = new Trials(this.#problem, this.#form);
      const kind = this.#problem.time ? 'own' : 'steady';
      const drawn = candidatesOf(this.#problem, this.#count(kind), seed);
      this.#own = [...drawn, ...points].map((point) => trials.own(point));
      basis.addLiftings();
      this.#grow(this.#own);
      const sizes = [...this.#fewerModes(), basis.modes.length];
      if (this.#problem.time)
        this.#grow(
          Array.from({ length: this.#count('madeUp') }, (_, k) =>
            trials.madeUp(drawn[k % drawn.length], this.#random),
          ),
        );
      return this.#finish(sizes);
    } finally {
      basis.dispose();
    }
  }

  #count(kind: keyof typeof MOST_TRIALS): number {
    const share = Math.round(this.#basis.system.size / VALUES_PER_TRIAL[kind]);
    return Math.min(MOST_TRIALS[kind], Math.max(share, kind === 'steady' ? 200 : 3 * FIRST_TRIALS));
  }

  #tables(peaks: readonly CascadeTables['peaks'][number]['tree'][] = this.#trees): CascadeTables {
    const outputs = this.#basis.peaks.map(({ terms }) => terms.output);
    return this.#basis.tables(
      this.#obstacles,
      peaks.map((tree, k) => ({ output: outputs[k], tree })),
    );
  }

  /** Nothing where a premise fails. */
  #run({ drive, steps }: Trial, options?: RunOptions): Run | undefined {
    this.#cascade ??= new Cascade(this.#tables(), this.#form.fixed);
    try {
      return this.#cascade.run(drive, steps, options);
    } catch (error) {
      if (error instanceof FailedPremise) return undefined;
      throw error;
    }
  }

  #verdict(trial: Trial, options?: RunOptions): Verdict & { run?: Run } {
    const run = this.#run(trial, options);
    return run ? { ...this.#judge.verdict(trial, run, (this.#cascade as Cascade).tables), run } : { size: 0 };
  }

  #grow(trials: readonly Trial[]): void {
    this.#candidates = [];
    for (
      let taken = 0, count = FIRST_TRIALS;
      taken < trials.length && !this.#basis.isFull;
      taken += count, count *= 3
    ) {
      this.#candidates.push(
        ...trials.slice(taken, taken + count).map((trial) => ({ trial, size: Infinity, modes: -1 })),
      );
      this.#refresh(true);
      this.#enrich();
    }
  }

  #enrich(): void {
    const basis = this.#basis;
    for (let failures = 0; !basis.isFull && failures < 8;) {
      this.#growth.onMode(basis.modes.length);
      const weakest = this.#weakest();
      if (!weakest) return;
      const { run, blame } = this.#verdict(weakest.trial, { keeps: true });
      const weaknesses = run && blame ? this.#judge.weakness(run, blame, this.#random) : [];
      if (
        blame &&
        weaknesses.some((weakness) => basis.addError(blame.stage, weakest.trial.parameters, weakness))
      ) {
        this.#refresh(false);
        continue;
      }
      this.#candidates = this.#candidates.filter((candidate) => candidate !== weakest);
      failures++;
    }
  }

  /** Bars mostly fall as modes are added, so a candidate whose last one was narrower than the widest so far is passed over. */
  #weakest(): Candidate | undefined {
    const { length } = this.#basis.modes;
    let worst: Candidate | undefined;
    this.#candidates.sort((a, b) => (a.size === b.size ? 0 : b.size - a.size));
    for (const candidate of this.#candidates) {
      if (candidate.size <= (worst?.size ?? 1)) break;
      if (candidate.modes !== length)
        [candidate.size, candidate.modes] = [this.#verdict(candidate.trial).size, length];
      if (candidate.size > (worst?.size ?? 1)) worst = candidate;
    }
    return worst;
  }

  /** After a new mode, or before a new round. */
  #refresh(isNewRound: boolean): void {
    const { modes, peaks, fixed } = this.#basis;
    this.#cascade = undefined;
    const planted = this.#trees.length > 0 ? this.#trees[0].columns - 1 - fixed.liftings.length : -1;
    const isDue = planted < 0 || TREE_SIZES.some((size) => size > planted && size <= modes.length);
    if (peaks.length > 0 && (isDue || (isNewRound && planted < Math.min(modes.length, TREE_SIZES[2]))))
      this.#plant();
    else if (!isNewRound && modes.length > TREE_SIZES[1]) return;
    const runs = this.#own.slice(0, 9).map((trial) => ({ trial, run: this.#run(trial) }));
    this.#judge.measure(runs.filter((each): each is { trial: Trial; run: Run } => each.run !== undefined));
    if (!isNewRound) for (const candidate of this.#candidates) candidate.size = Infinity;
  }

  /** Makes the peaks' trees for the present modes. */
  #plant(): void {
    const { modes, peaks, fixed, system } = this.#basis;
    this.#trees = [];
    this.#cascade = undefined;
    const vectors = [...fixed.liftings, ...modes];
    const { length } = vectors;
    const [moments, thetas, sizes] = [length * length, fixed.thetas.length, fixed.thetas.length].map(
      (size) => new Float64Array(size),
    );
    let count = 0;
    for (const trial of this.#own.slice(0, this.#problem.time ? FIRST_TRIALS : 3 * length + FIRST_TRIALS)) {
      this.#run(trial, {
        onState: (step, state) => {
          count++;
          for (let i = 0; i < length; i++)
            addScaledAtInto(length, state[i + 1], state, 1, moments, i * length);
          this.#cascade?.thetas.writeInto(trial.drive, step, true, thetas, 0);
          for (const [k, theta] of thetas.entries()) sizes[k] = Math.max(sizes[k], Math.abs(theta));
        },
      });
    }
    const means = moments.map((moment) => moment / count || 0);
    this.#trees = peaks.map((nodes, k) => {
      const firstTheta = fixed.peakThetas[k];
      const axes = axesOf(nodes, vectors, means, sizes.subarray(firstTheta));
      return new TreeBuilder(nodes, axes, { firstTheta, stages: system.stages.length }, sizes);
    });
    this.#cascade = undefined;
  }

  /** The modes that nearly all queries need, if a query with so few is much quicker. */
  #fewerModes(): number[] {
    const { length } = this.#basis.modes;
    // The first trials chose the first modes, and so would flatter them.
    const trials = this.#own.slice(-2 * FIRST_TRIALS);
    const tables = this.#tables();
    let fewest: number[] = [];
    for (let modes = Math.floor(FEWER * length); modes >= WORTH_FEWER; modes = Math.floor(0.95 * modes)) {
      this.#cascade = new Cascade(tables, this.#form.fixed, modes);
      if (trials.filter((trial) => this.#verdict(trial).size > MARGIN).length > 2) break;
      fewest = [modes];
    }
    this.#cascade = undefined;
    return fewest;
  }

  #finish(sizes: readonly number[]): CascadeProof {
    const { modes, fixed, peaks, system } = this.#basis;
    if (peaks.length > 0) {
      this.#plant();
      const others = this.#candidates.map(({ trial }) => trial).filter(({ isMadeUp }) => isMadeUp);
      const trials = this.#problem.time ? [...this.#own.slice(0, 48), ...others.slice(0, 48)] : this.#own;
      for (const caution of CAUTIONS) {
        for (const tree of this.#trees) tree.caution = caution;
        for (const trial of trials) this.#run(trial);
      }
      for (const tree of this.#trees) tree.fill(SMALL_TREE);
    }
    const { size } = system.discretization.reference;
    const [allModes, liftings] = [
      new Float32Array(modes.length * size),
      new Float64Array(fixed.liftings.length * size),
    ];
    for (const [k, mode] of modes.entries()) allModes.set(mode, k * size);
    for (const [k, lifting] of fixed.liftings.entries()) liftings.set(lifting, k * size);
    const tables = this.#tables(this.#trees.map((tree) => tree.finish()));
    return {
      ...tables,
      signature: this.#form.signature(),
      sizes: [...new Set([...sizes, modes.length])],
      modes: allModes,
      liftings,
    };
  }
}

/** Each formula has the obstacle of what it rests on. */
function withFormulas(problem: Problem, obstacles: readonly string[]): string[] {
  const formulas = formulasOf(expressionsOf(problem));
  return problem.outputs.map(({ name, value }, output) => {
    const formula = formulas.get(output);
    if (!formula) return obstacles[output];
    if (typeof value === 'function') return `the output ${name} is a plain function, which hides its form`;
    return formula.sources.map((source) => obstacles[source]).find(Boolean) ?? '';
  });
}

/** Leaves out each output that meets an obstacle. Throws the `Obstacle` of the equations, or the first if no output is left. */
export function buildCascade(problem: Problem, growth: Growth): CascadeProof {
  const form = new StepForm(problem);
  for (let obstacles = problem.outputs.map(() => ''); ;) {
    obstacles = withFormulas(problem, obstacles);
    if (obstacles.length > 0 && obstacles.every(Boolean)) throw new Obstacle(obstacles[0]);
    try {
      form.check(problem, (output) => !obstacles[output]);
      return new CascadeBuilder(problem, form, obstacles, growth).build();
    } catch (error) {
      if (!(error instanceof Obstacle) || error.output === undefined || obstacles[error.output]) throw error;
      obstacles[error.output] = error.message;
    }
  }
}
