import { readFileSync } from 'node:fs';
import { solve } from '@cggl/fem';
import { readGmsh } from '@cggl/mesh';
import { defineProblem } from '@cggl/problems';

export const dimensionOf = (shape) => (shape === 'quad' || shape === 'triangle' ? 2 : 3);

/** The first entries of a list, one for each axis of the shape. */
export const along = (shape, list) => list.slice(0, dimensionOf(shape));

/** The unit square or cube. */
export const unitBox = (shape, cells, more = {}) => ({
  box: {
    from: along(shape, [0, 0, 0]),
    to: along(shape, [1, 1, 1]),
    cells: along(shape, [cells, cells, cells]),
    shape,
  },
  ...more,
});

export const fixture = (name) => readGmsh(readFileSync(new URL(`fixtures/${name}.msh`, import.meta.url)));

export const outputsOf = (definition, parameters = {}, mesh = undefined) =>
  solve(defineProblem(definition, { mesh }), parameters).outputs;

export const ELASTIC = {
  define: { stress: '2 * sym(grad(u)) + div(u) * I' },
  equations: { u: { flux: '-stress' } },
};
