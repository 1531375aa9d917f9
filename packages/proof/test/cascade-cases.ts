import { onBox, PARAMETERS, randomHeat, randomSolid } from './cases.ts';

const ZONED = { regions: { rest: 'b', shell: 2, core: 'a' } };
const DUTY = {
  table: [
    [0, 0],
    [0.1, 1],
    [0.5, 1],
    [0.5, 0.2],
    [1.3, 0.2],
    [1.4, 1.5],
    [2, 0],
  ],
  of: 't',
};
const STEPS = [
  24,
  1,
  2,
  40,
  [
    [0.02, 5],
    [0.5, 12],
    [2, 8],
  ],
  [
    [0.4, 2],
    [0.5, 20],
    [0.7, 4],
    [2, 4],
  ],
];

function placeOf(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const shape = pick(['triangle', 'triangle', 'quad', 'quad', 'tetrahedron', 'hex']);
  const dimension = shape === 'triangle' || shape === 'quad' ? 2 : 3;
  const size = dimension === 2 ? pick([{ cells: 6 }, { cells: 3, refine: 2 }]) : { cells: 2 };
  const finish = (definition) =>
    onBox(
      { parameters: PARAMETERS, ...definition, define: { zoned: ZONED, ...definition.define } },
      { shape, ...size },
    );
  return { pick, dimension, finish };
}

const heatOutputs = (pick) => ({
  top: pick([{ max: 'T' }, { min: 'T - c * x', over: 'top' }, { max: 'abs(T - 0.3)', over: 'core' }]),
  steep: pick([
    { max: 'norm(k * grad(T))' },
    { min: '2 * norm(grad(T))', over: 'shell' },
    { max: '-k * dot(grad(T), n)', over: 'left' },
  ]),
  square: pick([
    { integrate: '(T - c)^2' },
    { integrate: 'k * norm(grad(T))^2' },
    { integrate: 'T * (1 - b * T)', over: 'top' },
  ]),
});

const solidOutputs = (pick) => ({
  peak: pick([
    { max: 'sqrt(1.5) * norm(stress - trace(stress) / 3 * I)' },
    {
      max: 'sqrt(stress[0][0]^2 - stress[0][0] * stress[1][1] + stress[1][1]^2 + 3 * stress[0][1]^2)',
      over: 'core',
    },
    { min: 'stress[0][0]', over: 'top' },
  ]),
  travel: { max: 'norm(u)' },
  energy: { integrate: 'inner(stress, strain) / 2' },
});

/** Steady, with peaks and quadratic outputs. */
export function randomPeaks(random) {
  const { pick, dimension, finish } = placeOf(random);
  const [make, more] = pick([
    [randomHeat, heatOutputs],
    [randomSolid, solidOutputs],
  ]);
  const definition = make(pick, dimension);
  return finish({ ...definition, outputs: { ...definition.outputs, ...more(pick) } });
}

function inTime(pick, { fields, define, equations, boundary, outputs }) {
  const report = () => pick(['end', 'max', 'min', 'mean', 'integral']);
  const isInsulated = pick([false, false, true]);
  const all = {
    ...outputs,
    ...heatOutputs(pick),
    driven: { integrate: 'duty * T + t' },
    ...(!isInsulated && { loss: { outflow: 'T', over: 'left' } }),
  };
  return {
    time: { end: 2, steps: pick(STEPS), scheme: pick(['bdf2', 'bdf2', 'euler']) },
    fields: { T: { ...fields.T, initial: pick([0, 300, 'b * cos(2 * x) + c', 'x < 0.4 ? a : c']) } },
    define: { ...define, duty: DUTY },
    equations: {
      T: {
        storage: pick(['T', '0.01 * zoned * T', 'b * (2 + x) * (T - c)', '30 * T + a * x * sin(t)']),
        flux: equations.T.flux,
        source: isInsulated
          ? 'duty * x + c'
          : `(${equations.T.source}) + ${pick(['duty * y', 'sin(5 * b * t)', '(t < b / 2 ? x : 0)'])}`,
      },
    },
    boundary: isInsulated
      ? { right: { T: { flux: '-b * t' } } }
      : {
          ...boundary,
          left: { T: pick([boundary.left.T, { value: 'duty * y + c' }, { flux: 'a * (T - duty)' }]) },
        },
    outputs: Object.fromEntries(
      Object.entries(all).map(([name, output]) => [name, { ...output, time: report() }]),
    ),
  };
}

/** Conduction in time, with any loads, start, steps and outputs. */
export function randomTransient(random) {
  const { pick, dimension, finish } = placeOf(random);
  return finish(inTime(pick, randomHeat(pick, dimension)));
}

/** A temperature, steady or in time, that strains a solid. */
export function randomCoupled(random) {
  const { pick, dimension, finish } = placeOf(random);
  const steady = randomHeat(pick, dimension);
  const heat = pick([() => steady, () => inTime(pick, steady)])();
  const solid = randomSolid(pick, dimension);
  const sides = Object.keys({ ...heat.boundary, ...solid.boundary });
  return finish({
    ...heat,
    fields: { ...solid.fields, ...heat.fields },
    define: {
      ...heat.define,
      ...solid.define,
      strain: `sym(grad(u)) - ${pick(['1e-5', '1e-5 * zoned'])} * (T - c) * I`,
    },
    equations: { ...solid.equations, ...heat.equations },
    boundary: Object.fromEntries(
      sides.map((side) => [side, { ...heat.boundary[side], ...solid.boundary[side] }]),
    ),
    outputs: {
      mean: heat.outputs.mean,
      ...solid.outputs,
      ...solidOutputs(pick),
      ratio: { formula: 'peak / (1 + travel)' },
    },
  });
}
