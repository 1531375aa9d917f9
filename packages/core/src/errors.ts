/** Bad input or usage. The message names the cause and the place, and is fit to show to a user. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Valid input whose solve failed: a singular system, a value that is not finite, or no convergence. */
export class SolveError extends Error {
  override name = 'SolveError';
}
