import { boxMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { DefinitionError, defineProblem } from '../src/index.ts';

const box = { from: [0, 0], to: [1, 2], cells: [2, 2] };
const define = (changes, options) =>
  defineProblem(
    {
      parameters: { a: [1, 2] },
      fields: { T: { degree: 1 }, u: { degree: 1, components: 2 } },
      equations: { T: { flux: '-grad(T)' }, u: { flux: '-grad(u)' } },
      ...changes,
      mesh: { box, regions: { low: 'y < 1' }, points: { pin: [0, 0] }, ...changes.mesh },
    },
    options,
  );
const output = (J, others = {}) => ({ outputs: { J, ...others } });

test.each([
  [output({ outflow: 'u', over: 'left' }), 'needs a weight, such as [1, 0]'],
  [output({ outflow: 'T' }), 'needs a boundary'],
  [output({ outflow: 'T', over: 'low' }), '"low" is a region'],
  [output({ outflow: 'T', over: 'left', weight: 'T' }), 'cannot depend on the field'],
  [
    output({ outflow: 'T', over: 'left', weight: 'y < a' }),
    'outputs.J.weight: the weight of J must be a sum',
  ],
  [output({ max: 'T', min: 'T' }), 'an output has one of'],
  [output({ max: 'T', at: [0, 0] }), 'at does not go with max'],
  [output({ max: 'n[0]' }), 'cannot use the normal'],
  [output({ integrate: 'T', side: 'low' }), 'only a boundary has a side'],
  [output({ integrate: 'T', over: 'left', side: 'low' }), '"low" does not lie all along "left"'],
  [output({ formula: 'T' }), 'cannot depend on the field'],
  [output({ formula: 'a * x' }), 'cannot depend on the position'],
  [output({ formula: 'heet' }, { heat: { max: 'T' } }), '"heat"'],
  [output({ formula: 'K' }, { K: { formula: '2 * J' } }), 'J → K → J'],
  [{ mesh: { points: { pin: [0.4, 1] } } }, 'no vertex at (0.4, 1); the nearest is at (0.5, 1)'],
  [{ boundary: { pin: { u: { normal: 0 } } } }, 'a point or a curve has no normal'],
  [{ boundary: { pin: { u: { flux: 'n' } } } }, 'cannot use the normal'],
  [{ boundary: { left: { T: { normal: 0 } } } }, 'only a field of 2 components'],
  [{ boundary: { left: { u: { normal: 0, value: 0 } } } }, 'not both'],
  [{ periodic: [['left', 'rigth']] }, '"right"'],
  [{ periodic: [['left', 'left']] }, 'the same centre'],
  [
    { periodic: [['left', 'top']] },
    'periodic[0]: the node at (0, 0) on "left" has no partner at (0.5, 1) on "top"',
  ],
  [{ define: { k: { table: 'k.csv', of: 'T' } } }, 'reads no files'],
  [
    {
      define: {
        k: {
          table: [
            [0, 1],
            [1, 2],
          ],
        },
      },
    },
    'the key "of" is missing',
  ],
  [{ define: { k: { table: [[0, 1], [1]], of: 'T' } } }, 'a row is [argument, value]'],
  [
    {
      define: {
        k: {
          table: [
            [0, 1],
            [1, 2],
          ],
          of: 'u',
        },
      },
    },
    'a table',
  ],
])('refuses %j', (changes, message) => {
  expect(() => define(changes)).toThrow(DefinitionError);
  expect(() => define(changes)).toThrow(message);
});

test('a periodic node that is a little out of place is named', () => {
  const mesh = boxMesh(box);
  const points = mesh.points.map((y, k, all) => (k % 2 === 1 && y === 1 && all[k - 1] === 1 ? 1.02 : y));
  expect(() => define({ periodic: [['left', 'right']] }, { mesh: { ...mesh, points } })).toThrow(
    'the node at (0, 1) on "left" has no partner',
  );
});
