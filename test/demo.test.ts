import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../scripts/workspace.js';

test('the demo needs no outside tool, and its answers are right and beat full solves', (context) => {
  const out = mkdtempSync(join(tmpdir(), 'cggl-demo-'));
  context.onTestFinished(() => rmSync(out, { recursive: true }));
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'scripts/demo.js'), out], {
    encoding: 'utf8',
    env: { ...process.env, PATH: '' },
  });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^step 1: [1-9]\d* local patches/m);
  expect(stdout).toContain('3,000 converged');
  expect(stdout).toContain('get the sampled check');
  expect(stdout).toContain('and 10 are within their bars');
  expect(Number(/worst true error is (\S+) %/.exec(stdout)[1])).toBeLessThan(0.1);
  expect(Number(/checked answers .* (\S+) times as fast/.exec(stdout)[1])).toBeGreaterThan(2);
  for (const file of ['poisson.png', 'cooler.png', 'poisson.html'])
    expect(statSync(join(out, file)).size).toBeGreaterThan(10_000);
}, 300_000);
