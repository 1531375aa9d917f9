import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needTool } from '../../../test/tools.ts';
import { scratchFolder } from './cli.ts';

const page = readFileSync(new URL('../../../docs/tutorial.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((match) => match[1]);
const cli = scratchFolder({ 'pond.geo': blocks('geo')[0], 'pond.yaml': blocks('yaml')[0] });

test('the tutorial runs as written, and does what it says', (context) => {
  needTool(context, spawnSync('gmsh', ['--version']).status === 0, 'there is no gmsh on PATH');
  const results = {};
  for (const line of blocks('sh').join('').trim().split('\n')) {
    const [program, ...words] = line.split(' ');
    if (program === 'gmsh') expect(spawnSync(program, words, { cwd: cli.folder }).status).toBe(0);
    else if (['info', 'solve', 'predict'].includes(words[0])) results[words[0]] = cli.json(words.join(' '));
    else cli.text(words.join(' '));
  }
  const { info, solve, predict } = results;
  expect(info.measure).toBeCloseTo(60 + 4.5 * Math.PI, 3);
  expect(Math.abs(solve.estimates.in_water)).toBeLessThan(1e-4 * solve.outputs.in_water);
  expect(predict.converged).toBe(true);
  for (const [name, truth] of Object.entries(predict.reference.outputs)) {
    expect(Math.abs(predict.steps[0].outputs[name] / truth - 1)).toBeGreaterThan(0.05);
    expect(Math.abs(predict.outputs[name] / truth - 1)).toBeLessThan(1e-3);
  }
  expect(
    cli
      .read('results.csv')
      .toString()
      .match(/,true,/g),
  ).toHaveLength(20);
  for (const file of ['full.png', 'answer.png', 'pond.html'])
    expect(cli.read(file).length).toBeGreaterThan(10_000);
});
