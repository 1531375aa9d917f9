import { InputError } from '@cggl/core';
import type { ReducedModel } from '@cggl/rom';
import type { TrainOptions } from './model.ts';

/** Adds the empirical quadrature. Only this loads HiGHS. */
export async function withQuadrature<M extends ReducedModel>(model: M, options: TrainOptions): Promise<M> {
  if (options.quadrature === false) return model;
  const { trainQuadrature } = await import('@cggl/eqp').catch((cause: { code?: string }) => {
    if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new InputError(
      'training a quadrature needs the optional package @cggl/eqp; install it, or pass quadrature: false',
      { cause },
    );
  });
  const quadrature = await trainQuadrature(model, {
    ...options.quadrature,
    warn: options.warn,
    onProgress: (done, total) => options.onProgress?.('quadrature', done, total),
  });
  return { ...model, quadrature };
}
