import { type Frozen, freeze } from '@cggl/dwr/internal';
import { discretize, MeshEquations, remembered } from '@cggl/fem/internal';
import { oncePerModel, rowsOf, valuesOf } from '@cggl/rom/internal';
import type { Model } from './model.ts';

const keptInverses = oncePerModel((_: Model) => new Map<string, Frozen>());

/**
 * The inverse that is frozen at the middle of the parameter box, with the mean of the snapshots as the state.
 * It depends on the model alone, never on a query.
 */
export function frozenFor(model: Model, kind: Frozen['kind']): Frozen {
  return remembered(keptInverses(model), kind, () => {
    const { problem, training, basis } = model;
    const middle = Float64Array.from(problem.parameters, ({ range: [low, high], scale }) =>
      scale === 'log' ? Math.sqrt(low * high) : (low + high) / 2,
    );
    const known = rowsOf(training.coefficients);
    const coefficients = Float64Array.from(basis.fields, (_, mode) =>
      known.reduce((sum, row) => sum + row[mode] / known.length, 0),
    );
    return freeze(
      new MeshEquations(discretize(problem), middle),
      valuesOf(model, middle, { coefficients }),
      kind,
    );
  });
}
