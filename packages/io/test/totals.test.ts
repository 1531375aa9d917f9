import { expect, test } from 'vitest';
import { readParameterTable } from '../src/table/index.ts';

const read = (text: string) => readParameterTable(Buffer.from(text), { file: 't.csv', names: ['a', 'b'] });

test.each([
  'Total',
  'SUM',
  ' totals: ',
  'Grand Total',
  'Sub-total',
  'Sum of runs',
  'Total (2)',
  'Summe',
  'Average',
  'Σ',
])('a row labelled "%s" is kept, with a warning', (label) => {
  for (const text of [`id,a,b\nx,1,2\ny,3,4\n${label},4,6\n\n`, `a;b;\n1;2;\n3;4;\n4;6;${label}\n`]) {
    const { rows, warnings } = read(text);
    expect(rows).toHaveLength(3);
    expect(warnings).toEqual([expect.stringContaining(`t.csv:4: the row labelled "${label.trim()}"`)]);
  }
});

test('subtotals between the rows give one warning', () => {
  expect(read('id,a,b\nx,1,2\nNorth total,1,2\ny,3,4\nTotal,4,6\n').warnings).toEqual([
    expect.stringMatching(/^t.csv:3: .*like 1 more/),
  ]);
});

test('a last row of sums needs no label', () => {
  expect(read('a;b\n0,1;2\n0,2;2\n0,4;2\n0,3;2\n1;8\n').warnings).toEqual([
    expect.stringContaining('t.csv:6: the last row equals the sum'),
  ]);
});

test.each([
  'id,a,b\nsummer,1,2\ntotal failure,3,4\nmax,5,6\n',
  'total,a,b\n1,1,2\n',
  'a,b\n0,0\n1,1\n2,2\n3,3\n',
  'a,b\n0,0\n0,0\n0,0\n0,0\n0,0\n',
  'a,b\n1,1\n1,1\n1,1\n1,1\n4,1\n',
])('%j has no totals', (text) => {
  expect(read(text).warnings).toBeUndefined();
});
