import { SolveError } from '@cggl/core';
import { type Goal, Iterate, improved, solvedInFull } from '@cggl/dwr/internal';
import { orFailure, solveFull } from '@cggl/fem/internal';
import { type Combination, nearestTraining, solveSpace, valuesOf } from '@cggl/rom/internal';
import type { Model } from './model.ts';
import type { Settings } from './settings.ts';

/** The solution on one space. */
export interface Stage {
  readonly levels: readonly number[];
  readonly unknowns: number;
  /** All of the problem's outputs. */
  readonly outputs: Float64Array;
  /** Whether this is the full solution. */
  readonly exact: boolean;
  /** Where the next global-local solve starts. */
  readonly combination?: Combination;
  /** The solution on the reference mesh, which an unchecked answer never needs. */
  iterate(): Iterate;
}

/** Solves one query on ever larger spaces. What fails falls back on the full solve, with a warning. */
export class Stages {
  readonly warnings: string[] = [];
  private readonly model: Model;
  readonly goal: Goal;
  private readonly settings: Settings;
  private fallback?: Stage;

  constructor(model: Model, goal: Goal, settings: Settings) {
    this.model = model;
    this.goal = goal;
    this.settings = settings;
  }

  /** The plain reduced model. Where it has no solution, a `checked` query goes on from the nearest snapshot. */
  reduced(checked: boolean): Stage {
    const { model, goal } = this;
    const levels = goal.discretization.everyPatchAt(0);
    const stage = orFailure(() => this.globalLocal(levels));
    if (!(stage instanceof SolveError)) return stage;
    const nearest = this.stageOf(levels, nearestTraining(model, goal.parameters));
    const outputs = checked ? orFailure(() => nearest.iterate().residuals.outputs) : stage;
    if (outputs instanceof SolveError) return this.full('the reduced model', stage);
    this.warnings.push(
      `the reduced model failed (${stage.message}); enriching the nearest training solution`,
    );
    return { ...nearest, outputs, unknowns: model.basis.fields.length };
  }

  enriched(from: Stage, levels: readonly number[]): Stage {
    if (this.fallback) return this.fallback;
    const stage = orFailure(() => {
      const { level } = this.goal.discretization.reference;
      // At the reference level the local space holds every mode, so none is left to solve for.
      if (levels.every((own) => own === level)) return this.exact(solvedInFull(from.iterate()));
      const held = this.settings.holdsModes && !levels.includes(0);
      return held ? this.corrected(from, levels) : this.globalLocal(levels, from.combination);
    });
    return stage instanceof SolveError ? this.full('the adapted solve', stage) : stage;
  }

  /** The full solve from rest, because `what` failed. */
  full(what: string, failure: SolveError): Stage {
    const { discretization, parameters } = this.goal;
    this.fallback = this.exact(new Iterate(this.goal, solveFull(discretization, parameters)));
    this.warnings.push(`${what} failed (${failure.message}); falling back on the full solve`);
    return this.fallback;
  }

  private exact(iterate: Iterate): Stage {
    const { discretization } = this.goal;
    return {
      levels: discretization.everyPatchAt(discretization.reference.level),
      unknowns: iterate.values.length,
      outputs: iterate.outputs(),
      exact: true,
      iterate: () => iterate,
    };
  }

  private globalLocal(levels: readonly number[], previous?: Combination): Stage {
    const solved = solveSpace(this.model, this.goal.parameters, levels, this.settings.eqp, previous);
    return { outputs: solved.outputs, unknowns: solved.unknowns, ...this.stageOf(levels, solved) };
  }

  private stageOf(levels: readonly number[], combination: Combination): Omit<Stage, 'outputs' | 'unknowns'> {
    const { model, goal } = this;
    let iterate: Iterate | undefined;
    return {
      levels,
      exact: false,
      combination,
      iterate: () => {
        iterate ??= new Iterate(goal, valuesOf(model, goal.parameters, combination));
        return iterate;
      },
    };
  }

  private corrected(from: Stage, levels: readonly number[]): Stage {
    const { iterate, space } = improved(from.iterate(), levels);
    const unknowns = this.model.basis.fields.length + space.size;
    return { levels, unknowns, outputs: iterate.outputs(), exact: false, iterate: () => iterate };
  }
}
