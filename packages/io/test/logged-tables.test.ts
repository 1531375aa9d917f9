import { train } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { defineProblem, withHistory } from '@cggl/problems';
import { expect, test } from 'vitest';
import { readModel, writeModel } from '../src/index.ts';
import { readCurve } from '../src/internal.ts';

function read(data) {
  const warnings = [];
  const rows = readCurve(Buffer.from(data), {
    file: 'log.csv',
    names: ['t', 'power'],
    warn: (text) => warnings.push(text),
  });
  return { rows, warnings };
}

const ROWS = [
  [0, 1.5],
  [0.25, 40],
  [0.25, 0],
  [90, 7],
];

test.each([
  't,power\n0,1.5\n0.25,40\n0.25,0\n90,7',
  'Watts,Time (s)\n1.5,0\n40,0.25\n0,0.25\n7,90',
  'Logger,ACME 3\nRate,fast\n\nSample,Elapsed time [s],Power [W]\n1,0,1.5\n2,0.25,40\n3,0.25,0\n4,90,7',
  'Time,P\n23:59:30,1.5\n23:59:30.25,40\n23:59:30.25,0\n00:01:00,7',
  'stamp,P\n2025-03-30T00:59:30.5Z,1.5\n2025-03-30T01:59:30.75+01:00,40\n2025-03-30T01:59:30.75+01:00,0\n2025-03-30T03:01:00.5+02:00,7',
  'Datum;Zeit;P\n01.02.2025;23:59:30;1,5\n01.02.2025;23:59:30,25;40\n01.02.2025;23:59:30,25;0\n02.02.2025;00:01:00;7',
  'when,volts,power\n1/31/2025 11:59:30 PM,9,1.5\n1/31/2025 11:59:30.25 PM,9,40\n1/31/2025 11:59:30.25 PM,8,0\n2/1/2025 12:01:00 AM,9,7',
  Buffer.from('Zeit;Wärme bei 20 °C\r\n0;1,5\r\n0,25;40\r\n0,25;0\r\n90;7\r\n', 'latin1'),
])('the log %j reads as a clean one', (data) => {
  expect(read(data)).toEqual({ rows: ROWS, warnings: [] });
});

test.each([
  ['t,power\nNaN,1\n1,2\n2,3', /^log.csv:2: the argument is "NaN"/],
  ['t,power\n#DIV/0!,1\n1,2\n2,3', /^log.csv:2: the argument is "#DIV/],
  ['t,power\n0,1\n2,2\n1,3', /^log.csv:4: the arguments must be in order/],
  ['12:00:00,1\n12:00:01,1\nlate,3', /^log.csv:3: "late" is not a time/],
  ['01/02/2025 12:00:00,1\n03/05/2025 12:00:00,2', /^log.csv:2: .*write dates as/],
  ['when,volts,amps\n12:00:00,1,2\n12:00:01,1,3', /head their columns t and power/],
])('the log %j is refused', (data, message) => {
  expect(() => read(data)).toThrow(message);
});

test('times in another unit, and a guessed column, are mentioned', () => {
  expect(read('time [ms],power\n0,1\n5,2').warnings).toEqual([expect.stringMatching(/times are in ms/)]);
  expect(read('n,clock,power\n1,0,1\n2,5,2').warnings).toEqual([expect.stringMatching(/from column 1/)]);
});

test('a model file holds a long table, and takes another', async () => {
  const table = Array.from({ length: 200_001 }, (_, k) => [k / 1e5, k / 1e5]);
  const problem = defineProblem({
    mesh: { box: { from: [0], to: [1], cells: [4] }, regions: { half: 'x < 0.5' } },
    time: { end: 2, steps: 200 },
    parameters: { a: [1, 2] },
    fields: { T: { degree: 1, initial: 0 } },
    define: { q: { table, of: 't' } },
    equations: { T: { storage: 'T', flux: '-grad(T)', source: 'a * q' } },
    outputs: { energy: { integrate: '2 * T', over: 'half' } },
  });
  const model = readModel(writeModel(await train(problem, { samples: 2 })));
  expect(solve(model.problem, { a: 1 }).outputs.energy).toBeCloseTo(2, 3);
  const steady = [
    [0, 3],
    [1, 3],
  ];
  const other = readModel(writeModel(withHistory(model, { tables: { q: steady }, end: 5 })));
  expect(other.problem.time).toEqual({ end: 5, steps: 500 });
  expect(solve(other.problem, { a: 1 }).outputs.energy).toBeCloseTo(15, 8);
});
