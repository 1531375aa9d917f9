import { beforeAll, expect, test } from 'vitest';
import { EXACT_CASE, scratchFolder } from './cli.ts';

// The output is a / 6 + b / 2.
const cli = scratchFolder({
  'case.yaml': EXACT_CASE.replace('a: [1, 4]', 'a: { range: [1, 4], distribution: { normal: [3, 0.2] } }'),
  'readings.csv': 'Test of 3 May\nrun;b [m];mean;note\n1;0,2;0,6;first\n2;0,4;;lost\n3;0,8;0,9;\n',
});
beforeAll(() => void cli.text('train case.yaml --samples 3 -o model.cggl'));

test('uncertainty gives one result with any workers, and draws it', () => {
  const [one, two] = [1, 2].map((jobs) =>
    cli.json(
      `uncertainty case.yaml --samples 200 --sobol --mu b=0 -j ${jobs} --plot u.svg --chance mean>0.5`,
    ),
  );
  expect(two).toEqual(one);
  expect(one.outputs.mean).toMatchObject({ mean: expect.closeTo(0.5, 2), sd: expect.closeTo(0.2 / 6, 2) });
  expect(one.chances[0].value).toBeCloseTo(0.5, 1);
  expect(String(cli.read('u.svg'))).toContain('first order');
});

test("a sweep's sample follows the distribution", () => {
  cli.text('sweep model.cggl --samples 200 --log a -j 1 -o rows.csv');
  const values = String(cli.read('rows.csv')).trim().split('\n').slice(1).map(Number.parseFloat);
  expect(values.filter((a) => Math.abs(a - 3) < 0.2).length / 200).toBeCloseTo(0.683, 1.7);
});

test('optimise finds a design on a case, and exits with 3 where there is none', () => {
  const { parameters, feasible } = cli.json(
    'optimize case.yaml --maximize a --subject-to mean<=0.5 -j 2 --plot o.svg',
  );
  expect([parameters, feasible]).toEqual([{ a: expect.closeTo(3, 4), b: 0 }, true]);
  const { status, stdout } = cli.run('optimise model.cggl --minimise a --subject-to mean>=2 -j 1');
  expect([status, stdout]).toEqual([3, expect.stringContaining('mean>=2 fails by 0.833')]);
});

test("calibrate reads a spreadsheet's table, and names the place of a mistake", () => {
  const { parameters, residuals } = cli.json('calibrate model.cggl --data readings.csv -j 1 --plot c.svg');
  expect([parameters, residuals.length]).toEqual([{ a: expect.closeTo(3, 6) }, 2]);
  for (const [table, message] of [
    ['mean,bb\n1,2\n', 'bad.csv:1: unknown column "bb"; did you mean "b"?'],
    ['mean,b\n1,0\n\n1x,1\n', 'bad.csv:4: mean is "1x", which is not a number'],
    ['mean,mean_sd\n1,1\n1,-1\n', 'bad.csv:3: mean_sd must be above 0'],
  ]) {
    cli.write('bad.csv', table);
    expect(cli.refusal('calibrate model.cggl --data bad.csv -j 1')).toContain(message);
  }
});
