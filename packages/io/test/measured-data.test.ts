import { outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import { readCase } from '@cggl/io';
import { expect, test } from 'vitest';

const CASE = `
mesh: { box: { from: [0, 0], to: [1, 1], cells: [1, 1] } }
parameters: { a: [0, 2000] }
fields: { T: { degree: 1 } }
define: { k: { table: k.csv, of: a } }
equations: { T: { source: k - T } }
outputs: { k: { integrate: T } }
`;
const read = (data) => readCase(Buffer.from(CASE), { file: 'case.yaml', readFile: () => Buffer.from(data) });
const ROWS = [
  [300, 10.5],
  [600, 40],
  [1200, 25],
];

test.each([
  '300,10.5\n600,40\n1200,25',
  'k,a\n10.5,300\n40,600\n25,1200',
  'run,a,E,k [W/m/K]\n1,300,7,10.5\n2,600,8,40\n3,1200,9,25',
  'T (K),k (W/m/K)\r\n300,10.5\r\n600,40\r\n1200,25\r\n\r\n',
  '\ufeffSteel, as measured\nT;k;note\n[K];[W/mK];\n300;10,5;cold\n600;40;\n1.200,0;25;\n',
  '# T k\n  3e2   10.5\n# a gap\n  600\t40\n 1200   25\n',
  '"T","k"\r"300","10.5"\r"600","40"\r"1200","25"',
  Buffer.from('\ufeffT\tk\n300\t10.5\n600\t40\n1200\t25\n', 'utf16le'),
])('the file %j gives the same rows', (data) => {
  expect(read(data).definition.define.k.table).toEqual(ROWS);
});

test.each([
  ['T,k\n300,1O\n600,40\n900,2', /^k.csv:2: the value is "1O"/],
  ['T,k\n3OO,10\n600,40\n900,2', /^k.csv:2: the argument is "3OO"/],
  ['T,k\n300,10\n600,\n', /^k.csv:3: the value has no value/],
  ['T,k\n300,\n600,40\n900,2', /^k.csv:2: the value has no value/],
  ['T,b,c\n300,10,1\n600,40,2', /^k.csv:2: this row has more than two numbers/],
  ['T,k\n300,10', /at least two rows/],
  ['T,k\n', /no row has two numbers/],
  ['300,1\n600,2\n500,3\n700,3', /^case.yaml:5:.*k.csv:3: .*500 follows 600/],
])('the file %j is refused', (data, message) => {
  expect(() => read(data)).toThrow(message);
});

test.each([[ROWS], [ROWS.toReversed()]])(
  'a table is linear between its rows and constant beyond them',
  (rows) => {
    const problem = read(rows.join('\n'));
    for (const [a, value, slope] of [
      [0, 10.5, 0],
      [450, 25.25, 29.5 / 300],
      [600, 40, -0.025],
      [1200, 25, -0.025],
      [1500, 25, 0],
    ]) {
      const { outputs, values } = solve(problem, { a });
      expect(outputs.k).toBeCloseTo(value, 11);
      expect(outputGradient(problem, { a }, values).k.a).toBeCloseTo(slope, 11);
    }
  },
);
