import { discretize } from '@cggl/fem/internal';
import type { ReducedModel } from './reduced-model.ts';

/** Wraps `make` so that it runs once for each model. The result is part of the work kept for the model's problem. */
export function oncePerModel<M extends ReducedModel, V>(make: (model: M) => V): (model: M) => V {
  return (model) => {
    const { basis, training, quadrature } = model;
    const parts = [
      basis.modes.data,
      training.parameters.data,
      quadrature?.domain,
      quadrature?.patches.length,
    ];
    return discretize(model.problem)
      .kept.beside(model, parts)
      .get(make, () => make(model));
  };
}
