import { defineProblem } from '@cggl/problems';

/** A case on the unit square or cube, with the overlapping regions `core` and `shell` and the region `rest`. */
export function onBox(definition, { shape = 'triangle', cells = 6, refine = 1 } = {}) {
  const dimension = shape === 'triangle' || shape === 'quad' ? 2 : 3;
  const each = (value) => Array(dimension).fill(value);
  const box = { from: each(0), to: each(1), cells: each(cells), shape };
  const { mesh } = defineProblem({
    mesh: { box },
    fields: { T: { degree: 1 } },
    equations: { T: { flux: '-grad(T)' } },
    outputs: { mean: { integrate: 'T' } },
  });
  const all = Int32Array.from(mesh.shapes.keys());
  const regions = new Map([
    ['rest', all.filter((cell) => cell >= all.length / 2)],
    ['shell', all.filter((cell) => cell < all.length / 2)],
    ['core', all.filter((cell) => cell < all.length / 4)],
  ]);
  return defineProblem({ ...definition, mesh: { box, refine } }, { mesh: { ...mesh, regions } });
}

/** Heat in a square that is held on the left, with any of its parts replaced. */
export function heat(
  { flux = '-a * grad(T)', source = '1', boundary = {}, ...rest } = {},
  options = undefined,
) {
  return onBox(
    {
      parameters: { a: [0.5, 2], b: [0.2, 0.8] },
      fields: { T: { degree: 1 } },
      equations: { T: { flux, source } },
      boundary: { left: { T: { value: 0 } }, ...boundary },
      outputs: { mean: { integrate: 'T' } },
      ...rest,
    },
    options,
  );
}

export const PARAMETERS = {
  a: { range: [0.1, 10], scale: 'log' },
  b: [0.5, 3],
  c: [-0.4, 0.4],
  nu: [-0.2, 0.45],
};

const MATERIALS = [
  'a',
  'x < 1 / 3 ? a : x < 2 / 3 ? b : y < 0.41 ? 1 : a * b',
  'a * (x < 0.45) + b * (x >= 0.45)',
  '1 + c * sin(7 * x) + nu * cos(5 * y) / 2',
  '1 / (zoned + b)',
  'sqrt(zoned) * exp(x - y)',
  '(x - 0.5)^2 + (y - 0.5)^2 < 0.1 && y > 0.4 ? a : 2',
  'c > 0 ? a * (1 + x) : b',
  '(a + x) * (b + y) / (2 + x * y) / b',
];

export function randomHeat(pick, dimension) {
  const turned = 'dot(turn, dot([[a, 0], [0, b]], transpose(turn)))';
  const fibres = '(a * I + b * outer([cos(3 * x), sin(3 * x)], [cos(3 * x), sin(3 * x)]))';
  const tensors =
    dimension === 2 ? [turned, fibres, '[[b, c], [c, 1 + x]]'] : ['[[a, 0, 0], [0, b, c], [0, c, 1]]'];
  return {
    fields: { T: { degree: pick([1, 2]) } },
    define: { k: pick(MATERIALS), turn: '[[cos(2 * c), -sin(2 * c)], [sin(2 * c), cos(2 * c)]]' },
    equations: {
      T: {
        flux: pick(['-k * grad(T)', '-k * (grad(T) - c * grad(x * y))', `-dot(${pick(tensors)}, grad(T))`]),
        source: pick([
          '1',
          'c + b * sin(4 * x)',
          'y < 0.5 ? a : -c',
          '1 - b * (T - c)',
          '-(c + 0.3) * x * T',
        ]),
      },
    },
    boundary: {
      left: {
        T: pick([
          { value: 0 },
          { value: '300 + c * y' },
          { value: 'y <= 0.5 ? b : 1 / zoned' },
          { flux: 'a * T' },
        ]),
      },
      right: {
        T: pick([
          { flux: 'c' },
          { flux: 'b * (T - 20 * c)' },
          { value: 'nu' },
          { flux: 'y < 0.5 ? a * T : -1' },
        ]),
      },
    },
    outputs: {
      mean: pick([{ integrate: 'T' }, { integrate: 'b * T + c', over: 'core' }]),
      edge: pick([
        { integrate: 'T', over: 'top' },
        { integrate: '-k * dot(grad(T), n)', over: 'left' },
      ]),
      spot: { value: pick(['T', 'k * grad(T)[0]']), at: [0.71, 0.23, 0.4].slice(0, dimension) },
    },
  };
}

export function randomSolid(pick, dimension) {
  const vector = (...items) => items.slice(0, dimension);
  const [flux, source] = pick([
    ['-stress', 'weight'],
    ['stress', '-weight'],
  ]);
  const outward = flux === 'stress' ? '-' : '';
  return {
    fields: { u: { degree: dimension === 2 ? pick([1, 2]) : 1, components: dimension } },
    define: {
      E: pick(MATERIALS),
      ratio: pick(['nu', { regions: { shell: 'nu', rest: 0.3 } }]),
      strain: 'sym(grad(u))',
      stress: '2e11 * E / (1 + ratio) * (strain + ratio / (1 - 2 * ratio) * trace(strain) * I)',
      weight: vector(0, '-1e6 * b', 0),
      load: vector('1e7', '1e7 * c', '1e6 * a'),
    },
    equations: { u: { flux, source } },
    boundary: {
      left: { u: { value: vector(pick([0, '1e-4 * c * y']), 0, 0) } },
      right: { u: { flux: `${outward}(-load)` } },
      top: { u: pick([{ flux: `${outward}1e11 * b * dot(u, n) * n` }, { flux: `${outward}1e6 * n` }]) },
    },
    outputs: {
      work: { integrate: 'dot(load, u)', over: 'right' },
      stress: { integrate: 'stress[0][0]', over: 'core' },
    },
  };
}

/** A linear problem that splits, drawn from materials, loads, conditions and outputs as users write them. */
export function randomProblem(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const shape = pick(['triangle', 'triangle', 'quad', 'quad', 'tetrahedron', 'hex']);
  const dimension = shape === 'triangle' || shape === 'quad' ? 2 : 3;
  const definition = pick([randomHeat, randomHeat, randomSolid])(pick, dimension);
  const define = { zoned: { regions: { rest: 'b', shell: 2, core: 'a' } }, ...definition.define };
  const options = {
    shape,
    ...(dimension === 2 ? pick([{ cells: 6 }, { cells: 3, refine: 2 }]) : { cells: 2 }),
  };
  return onBox({ parameters: PARAMETERS, ...definition, define }, options);
}
