import { InputError } from '@cggl/core';
import { discretize, fitsGrid } from '@cggl/fem/internal';
import type { Basis, QuadratureRule } from '@cggl/rom';
import type { Model } from './model.ts';

/** The bases of models from outside that have not yet been compared with their mesh. */
const postponed = new WeakSet<Basis>();

export function refuseFaulty(parts: Readonly<Record<string, boolean>>): void {
  const bad = Object.keys(parts).find((name) => !parts[name]);
  if (bad) throw new InputError(`the model does not fit its problem, or is not finite, in its ${bad}`);
}

export function checkOnMesh({ problem, basis, quadrature }: Model): void {
  const { reference, patches, patchCount } = discretize(problem);
  const fits = (rule: QuadratureRule | undefined, patch?: number): boolean =>
    !rule ||
    (fitsGrid(reference, rule) &&
      (patch === undefined || rule.pieces.every((cell, at) => at % 3 > 0 || patches[cell] === patch)));
  refuseFaulty({
    modes: basis.modes.shape[1] === reference.size,
    'quadrature rules':
      !quadrature ||
      (quadrature.patches.length <= patchCount && quadrature.patches.every(fits) && fits(quadrature.domain)),
  });
  postponed.delete(basis);
}

export function postponeCheck({ basis }: Model): void {
  postponed.add(basis);
}

/** Whatever takes a model to its mesh calls this first. */
export function onMesh<M extends Model>(model: M): M {
  if (postponed.has(model.basis)) checkOnMesh(model);
  return model;
}
