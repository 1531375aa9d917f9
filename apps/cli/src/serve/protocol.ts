// The routes of UM-Bridge 1.0.
import type { Answer, Question } from './answers.ts';
import type { Served } from './models.ts';
import { Refusal } from './refusal.ts';
import { type Body, checkWrt, configIn, inputIn, modelIn, vectorOf } from './request.ts';

/** The protocol allows no other keys in a body, so what else is known of the `answer` travels in headers. */
export interface Reply {
  readonly body: object;
  readonly answer?: Answer;
}

type Ask = (question: Question) => Promise<Answer>;

export interface Route {
  readonly method: 'GET' | 'POST';
  reply(body: Body, ask: Ask): Reply | Promise<Reply>;
}

type Matrix = readonly (readonly number[])[];

const SUPPORT = { Evaluate: true, Gradient: true, ApplyJacobian: true, ApplyHessian: false };

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, entry, k) => sum + entry * b[k], 0);

async function evaluate(model: Served, body: Body, ask: Ask): Promise<Reply> {
  const config = configIn(body, model);
  const answer = await ask({ model, input: inputIn(body, model), config, gradient: false });
  return {
    body: { output: config.errorBars ? [answer.outputs, answer.errorBars] : [answer.outputs] },
    answer,
  };
}

/** `sens`ᵀ · Jacobian, or Jacobian · `vec`. */
async function derivative(key: 'sens' | 'vec', model: Served, body: Body, ask: Ask): Promise<Reply> {
  const [config, input] = [configIn(body, model), inputIn(body, model)];
  checkWrt(body, config);
  const vector = vectorOf(key, body[key], key === 'sens' ? model.outputs : model.parameters);
  const answer = await ask({ model, input, config, gradient: true });
  const rows = answer.jacobian as Matrix;
  const matrix = key === 'vec' ? rows : input.map((_, column) => rows.map((row) => row[column]));
  const output = matrix.map((row) => dot(row, vector));
  if (!output.every(Number.isFinite)) throw new Refusal('InvalidOutput', 'the derivative is not finite');
  return { body: { output }, answer };
}

export function routesOf(models: ReadonlyMap<string, Served>): Map<string, Route> {
  const info: Route = {
    method: 'GET',
    reply: () => ({ body: { protocolVersion: 1.0, models: [...models.keys()] } }),
  };
  const post = (reply: (model: Served, body: Body, ask: Ask) => Reply | Promise<Reply>): Route => ({
    method: 'POST',
    reply: (body, ask) => reply(modelIn(body, models), body, ask),
  });
  return new Map(
    Object.entries({
      '/': info,
      '/Info': info,
      '/ModelInfo': post(() => ({ body: { support: SUPPORT } })),
      '/InputSizes': post(({ parameters }) => ({ body: { inputSizes: [parameters.length] } })),
      '/OutputSizes': post((model, body) => {
        const { length } = model.outputs;
        return { body: { outputSizes: configIn(body, model).errorBars ? [length, length] : [length] } };
      }),
      '/Evaluate': post(evaluate),
      '/Gradient': post((...request) => derivative('sens', ...request)),
      '/ApplyJacobian': post((...request) => derivative('vec', ...request)),
      '/ApplyHessian': post(() => {
        throw new Refusal('UnsupportedFeature', 'cggl gives no second derivatives');
      }),
    }),
  );
}
