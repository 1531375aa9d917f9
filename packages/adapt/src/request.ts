import type { Moment, ParameterValues } from '@cggl/fem';
import { parameterVector, rangeWarnings } from '@cggl/fem/internal';
import { onMesh } from './check-on-mesh.ts';
import type { Model } from './model.ts';
import type { AnyOptions } from './prediction.ts';
import { ModelQuery } from './query.ts';
import { type Settings, settingsOf } from './settings.ts';

/** One query, as every route sees it. Nothing here touches the mesh until a route asks for `onMesh`. */
export class Request {
  readonly model: Model;
  readonly parameters: ParameterValues;
  /** The same, in the problem's order. */
  readonly vector: Float64Array;
  readonly options: AnyOptions;
  readonly settings: Settings;
  readonly warnings: string[];
  private query?: ModelQuery;
  private began = performance.now();

  constructor(model: Model, parameters: ParameterValues, options: AnyOptions) {
    this.model = model;
    this.parameters = parameters;
    this.options = options;
    this.settings = settingsOf(model, options);
    this.vector = parameterVector(model.problem, parameters);
    this.warnings = rangeWarnings(model.problem, this.vector);
  }

  /** The steady solves on the mesh, which routes share so that the full solution is found once. */
  get onMesh(): ModelQuery {
    this.query ??= new ModelQuery(onMesh(this.model), this.parameters, this.settings, this.warnings);
    return this.query;
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  /** The seconds since the last call, less those spent in the caller's listener. */
  lap(): number {
    const before = this.began;
    this.began = performance.now();
    return (this.began - before) / 1000;
  }

  tellTime(moment: Moment): void {
    const heard = performance.now();
    this.options.onTime?.(moment);
    this.began += performance.now() - heard;
  }
}
