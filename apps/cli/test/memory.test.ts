import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { groupLimit } from '../src/memory.ts';
import { BIN, EXACT_CASE, scratchFolder } from './cli.ts';
import { FAULT, linesOf, rowsOf, start, until } from './sweeps.ts';

const { folder, path, read, json, refusal } = scratchFolder({
  'exact.yaml': EXACT_CASE,
  'table.csv': `a,b\n${[2.1, 2.2, 2.3, 2.4, 2.5, 2.6].map((a) => `${a},0.5\n`).join('')}`,
  'fault.cjs': FAULT,
});
const SWEEP = 'sweep exact.yaml --params table.csv';
const faulty = (env: object) => ({ NODE_OPTIONS: '--require ./fault.cjs', ...env });

function expectExact(table: string) {
  const rows = rowsOf(path(table));
  expect(rows).toHaveLength(6);
  for (const row of rows) expect(Number(row.mean)).toBeCloseTo(+row.a / 6 + +row.b / 2, 12);
}

test('a row that runs out of memory beside others is tried alone, and fewer workers go on', async () => {
  const fault = faulty({ AT: '2.2', FAULT: 'memory', ONCE: 'starved' });
  const { status, stderr } = await start(folder, `${SWEEP} -o fewer.csv --jobs 2`, fault).ended;
  expect([status, stderr]).toEqual([0, expect.stringContaining('going on with 1 worker')]);
  expectExact('fewer.csv');
});

test('a row that runs out of memory even alone fails, and --resume solves it and no other', async () => {
  const line = `${SWEEP} -o later.csv --jobs 1`;
  const failed = await start(folder, line, faulty({ AT: '2.3', FAULT: 'memory' })).ended;
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringMatching(/row 3 failed.*--resume/s)]);
  const before = linesOf(path('later.csv'));
  const { status, stdout } = await start(folder, `${line} --resume --json`).ended;
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { rows: 6, resumed: 5, converged: 6, failed: 0 }]);
  expectExact('later.csv');
  expect(linesOf(path('later.csv')).toSpliced(3, 1)).toEqual(before.toSpliced(3, 1));
});

const canFit =
  process.platform === 'linux' && process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler');

describe.runIf(canFit)('under ulimit -v 8000000', () => {
  const limited = (line: string) => [
    '-c',
    `ulimit -v 8000000; exec "$@" ${line}`,
    'sh',
    process.execPath,
    BIN,
  ];

  test('training and a sweep in workers give the exact answers, with a table on a descriptor', () => {
    for (const line of [
      'train exact.yaml --refine 1 --patches 1 --samples 3 -o exact.cggl',
      'sweep exact.cggl --params /dev/fd/7 --no-eqp --jobs 2 -o limited.csv 7< table.csv',
    ]) {
      const { status, stderr } = spawnSync('sh', limited(line), { cwd: folder, encoding: 'utf8' });
      expect(status, stderr).toBe(0);
    }
    expectExact('limited.csv');
  });

  test.each([
    ['SIGTERM', [143, null]],
    ['SIGKILL', [null, 'SIGKILL']],
  ] as const)('%s ends the work too', async (signal, ending) => {
    const env = { ...process.env, ...faulty({ AT: '2.1', ONCE: signal }) };
    const child = spawn('sh', limited(`${SWEEP} --jobs 1 -o ${signal}.csv`), { cwd: folder, env });
    const worker = await until('a row to hang', () => existsSync(path(signal)) && Number(read(signal)));
    expect(worker).not.toBe(child.pid);
    child.kill(signal);
    // The pipes close only when the second process has ended as well.
    const began = performance.now();
    child.stdout.resume();
    child.stderr.resume();
    expect(await once(child, 'close')).toEqual(ending);
    expect(performance.now() - began).toBeLessThan(30_000);
  });
});

test.each([
  [
    '0::/job/step\n',
    { '/sys/fs/cgroup/job/memory.max': '3000\n', '/sys/fs/cgroup/job/step/memory.max': 'max\n' },
    3000,
  ],
  ['5:cpu:/a\n4:memory:/a\n', { '/sys/fs/cgroup/memory/a/memory.limit_in_bytes': '2000\n' }, 2000],
  ['0::/\n', { '/sys/fs/cgroup/memory.max': '1000\n' }, 1000],
  ['', {}, Infinity],
])('the memory limit of the control group %j, or of one above it, is found', (groups, files, limit) => {
  expect(groupLimit((file) => ({ '/proc/self/cgroup': groups, ...files })[file] ?? '')).toBe(limit);
});

test('--solver reaches solves and workers, and what cannot fit is refused with status 2', () => {
  const took = ['the direct solver took over, since p is a constraint, as a pressure is'];
  expect(json('solve step --mu Re=2 --solver iterative').warnings).toEqual(took);
  expect(json('sweep step --samples 1 --solver iterative -o solver.csv').warnings.join()).toContain(took[0]);
  expect(refusal('train heat-sink --refine 8 --solver direct -o large.cggl')).toMatch(
    /would need about .* GB/,
  );
});
