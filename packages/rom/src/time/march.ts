import {
  type Clock,
  clockOf,
  type Discretization,
  deriveInto,
  discretize,
  formsOf,
  initialState,
  lift,
  massProduct,
  newton,
  PATIENT,
  type Trajectory,
  traitsOf,
} from '@cggl/fem/internal';
import { addScaledInto, multiply } from '@cggl/linalg/internal';
import type { GlobalLocal, State } from '../global-local.ts';
import type { ReducedModel } from '../reduced-model.ts';
import { plainSystem, valuesOf } from '../solve.ts';

/** The last Newton step, which is still taken, changes no field by more than this share. */
const TOLERANCE = 1e-7;

/** Steps the Galerkin equations of a model's modes through time, on its sampled cells. */
export class ReducedMarch implements Trajectory {
  readonly system: GlobalLocal;
  private readonly model: ReducedModel;
  private readonly discretization: Discretization;
  private readonly clock: Clock;
  private readonly own: Float64Array;
  private index = -1;
  private state?: State;
  private past: Float64Array[] = [];
  private onReference?: Float64Array;

  constructor(model: ReducedModel, own: Float64Array, eqp: boolean) {
    this.model = model;
    this.discretization = discretize(model.problem);
    this.clock = clockOf(model.problem);
    this.own = own;
    this.system = plainSystem(model, eqp);
  }

  advance(): void {
    const { system, clock, discretization } = this;
    const parameters = clock.at(this.own, ++this.index);
    this.state ??= this.opening(parameters);
    if (this.isInitial) return;
    this.past = clock.shifted(this.past, this.state.values);
    const keepsFactor = this.index > 2 && !traitsOf(discretization).linear;
    this.state = newton(
      system.at(parameters, this.past),
      system.state(parameters, this.state.unknowns),
      TOLERANCE,
      keepsFactor ? { ...PATIENT, factored: 'near' } : PATIENT,
    );
    this.onReference = undefined;
  }

  outputs(): Float64Array {
    const { discretization } = this;
    const parameters = this.clock.at(this.own, this.index);
    let outputs: Float64Array = new Float64Array(discretization.problem.outputs.length);
    if (this.isInitial)
      formsOf(discretization).outputs.addInto(
        discretization.reference.sets,
        parameters,
        [this.values()],
        [],
        outputs,
      );
    else outputs = this.system.outputs(parameters, this.state as State, this.past);
    return deriveInto(discretization, parameters, () => this.values(), outputs);
  }

  values(): Float64Array {
    this.onReference ??= valuesOf(this.model, this.clock.at(this.own, this.index), {
      coefficients: (this.state as State).unknowns,
    });
    return this.onReference;
  }

  private get isInitial(): boolean {
    return this.index === 0 && this.clock.depth > 0;
  }

  /** The first step reads the initial state itself, and starts from its projection on the modes. */
  private opening(parameters: Float64Array): State {
    const { discretization, model } = this;
    const { reference } = discretization;
    const initial = initialState(reference, parameters);
    const rest = initial.slice();
    addScaledInto(-1, lift(reference, parameters), rest);
    const { modes, fields } = model.basis;
    this.onReference = initial;
    return {
      unknowns: multiply(fields.length, 1, rest.length, modes.data, massProduct(discretization, rest)),
      values: Float64Array.from(this.system.cells.sources, (entry) => initial[entry]),
    };
  }
}
