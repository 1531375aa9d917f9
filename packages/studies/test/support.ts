import { defineProblem } from '@cggl/problems';

/** A model that is only formulas, with chosen errors: the studies see nothing of a model but its replies. */
export function formulas(parameters, outputs, { error = 0, fails = (_point): boolean => false } = {}) {
  const names = Object.keys(outputs);
  const problem = defineProblem({
    mesh: { box: { from: [0], to: [1], cells: [1] } },
    parameters,
    fields: { u: { degree: 1 } },
    equations: { u: { flux: '-grad(u)', source: '1 - u' } },
    outputs: Object.fromEntries(names.map((name) => [name, { integrate: 'u' }])),
  });
  const asked = [];
  const reply = (point, { tol = 1e-2, gradient }) => {
    asked.push({ point, tol });
    if (fails(point)) return { error: 'it did not converge' };
    const exact = names.map((name) => outputs[name](point));
    const bars = exact.map((value) => Math.abs(value) * Math.min(tol, error) * 0.99);
    const slope = (name, by) => {
      const step = 1e-7 * (Math.abs(point[by]) || 1);
      const at = (sign) => outputs[name]({ ...point, [by]: point[by] + sign * step });
      return [by, (at(1) - at(-1)) / (2 * step)];
    };
    return {
      // Always on the low side, as a stiff model is.
      outputs: exact.map((value, k) => value - 0.9 * bars[k]),
      bars,
      short: false,
      checkedBy: 'proof',
      warnings: [],
      gradient:
        gradient &&
        Object.fromEntries(
          names.map((name) => [name, Object.fromEntries(Object.keys(point).map((by) => slope(name, by)))]),
        ),
    };
  };
  const ask = async (points, question) => points.map((point) => reply(point, question));
  return { model: { problem } as never, ask, asked };
}

/** −k u″ = q on [0, 1], with u = 0 and b at the ends. The elements hold u = q x (1 − x) / 2k + b x exactly. */
export const rod = (parameters = {}) =>
  defineProblem({
    mesh: { box: { from: [0], to: [1], cells: [4] } },
    parameters: { k: [0.5, 4], q: [1, 10], b: [0, 2], ...parameters },
    fields: { u: { degree: 2 } },
    equations: { u: { flux: '-k * grad(u)', source: 'q' } },
    boundary: { left: { u: { value: 0 } }, right: { u: { value: 'b' } } },
    outputs: { middle: { value: 'u', at: [0.5] }, quarter: { value: 'u', at: [0.25] } },
  });
