import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BIN, MOVING_CASE, scratchFolder } from '../test/cli.ts';
import { FAULT, movingTable, rowsOf, start, until } from '../test/sweeps.ts';
import { startSlurm } from './one-node.ts';

const { folder, path, read, text } = scratchFolder({
  'moving.yaml': MOVING_CASE,
  'smooth.yaml': readFileSync(new URL('../../bench/smooth/radiator.yaml', import.meta.url)),
  'table.csv': movingTable(12),
  'train.csv': movingTable(4),
  'fault.cjs': FAULT,
});
const SWEEP = 'sweep moving.cggl --params table.csv';
const TRAIN = 'train moving.yaml --params train.csv --no-eqp';
let slurm: Awaited<ReturnType<typeof startSlurm>>;
let local: Record<string, string>[];

/** With `hang`, the first task to reach row 7 hangs there, and leaves its process number in that file. */
function submit(line: string, more: string[] = [], hang?: string) {
  const fault = hang && { NODE_OPTIONS: `--require ${path('fault.cjs')}`, AT: '2.006', ONCE: path(hang) };
  return start(folder, [...line.split(' '), '--executor', 'slurm', ...more], { ...slurm.env, ...fault });
}

const hungTask = (name: string) =>
  until('a task to hang', () => existsSync(path(name)) && Number(read(name)));
const queueEmpties = () => until('an empty queue', () => slurm.ask('squeue', '--noheader') === '', 200);

beforeAll(async () => {
  text(`${TRAIN} -o moving.cggl`);
  text(`${SWEEP} -o local.csv`);
  local = rowsOf(path('local.csv'));
  slurm = await startSlurm();
});

afterAll(async () => {
  if (!slurm) return;
  slurm.ask('scancel', '--user=root');
  await queueEmpties().finally(slurm.stop);
});

test('a task killed midway is submitted again for its missing rows alone, in a folder of any name', async () => {
  const odd = `it's "a" $HOME \`id\` 100%j \\ ;\r\n#SBATCH --hold`;
  mkdirSync(path(odd));
  const flags = '--tasks 2 --partition other --account physics --time 7 --mem 900M --json'.split(' ');
  const { ended } = submit(SWEEP, [...flags, '-o', `${odd}/r %a.csv`], 'killed');
  const pid = await hungTask('killed');
  expect(slurm.ask('squeue', '--noheader', '--format=%P %a %l %m')).toMatch(/^other physics 7:00 900M$/m);
  process.kill(pid, 'SIGKILL');
  const { status, stdout, stderr } = await ended;
  expect(status, stderr).toBe(0);
  // The task had rows 1, 3, …, 11. It died at 7, and row 5 may have been in the same batch.
  expect(stderr).toMatch(/12 rows in 2 tasks.*[34] results are missing.*[34] rows in 2 tasks/s);
  expect(JSON.parse(stdout).slurmJobs).toHaveLength(2);
  expect(rowsOf(path(`${odd}/r %a.csv`))).toEqual(local);
  expect(readdirSync(path(odd))).toEqual(['r %a.csv', 'r %a.csv.cggl-sweep']);
});

test('Ctrl-C cancels the job and keeps its rows, and this machine can finish the table', async () => {
  const { child, ended } = submit(`${SWEEP} --tasks 1 -o stopped.csv`, [], 'stopped');
  await hungTask('stopped');
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  await queueEmpties();
  expect(rowsOf(path('stopped.csv')).length).toBeGreaterThan(0);
  text(`${SWEEP} -o stopped.csv --resume`);
  expect(rowsOf(path('stopped.csv'))).toEqual(local);
});

test('after kill -9, --resume takes over the job that is still running', async () => {
  const line = `${SWEEP} --tasks 2 -o adopted.csv`;
  const first = submit(line, [], 'adopted');
  const pid = await hungTask('adopted');
  first.child.kill('SIGKILL');
  await first.ended;
  const second = submit(line, ['--resume']);
  await until('the job to be found', () => second.seen.stderr.includes('which an earlier run submitted'));
  process.kill(pid, 'SIGKILL');
  const { status, stderr } = await second.ended;
  expect([status, stderr]).toEqual([0, expect.stringMatching(/job \d+: [34] rows/)]);
  expect(rowsOf(path('adopted.csv'))).toEqual(local);
});

test('after kill -9, --force cancels the job and takes none of its rows', async () => {
  const first = submit('sweep moving.cggl --samples 100000 --tasks 2 -o forced.csv');
  const work = path('forced.csv.cggl-work');
  await until('rows', () => existsSync(work) && readdirSync(work).some((name) => name.startsWith('done-')));
  first.child.kill('SIGKILL');
  await first.ended;
  const { status, stderr } = await submit(`${SWEEP} --tasks 2 -o forced.csv --force`).ended;
  expect(status, stderr).toBe(0);
  expect(rowsOf(path('forced.csv'))).toEqual(local);
  await queueEmpties();
});

test('an array past MaxArraySize shrinks, and is waited for while it is held', async () => {
  const { ended, seen } = submit(`${SWEEP} -o held.csv --sbatch=--hold --sbatch=--quiet --retries 0`);
  await until('the hold to be noticed', () => seen.stderr.includes('is held'));
  slurm.ask('scontrol', 'release', /Slurm job (\d+)/.exec(seen.stderr)[1]);
  const { status, stderr } = await ended;
  expect([status, stderr]).toEqual([0, expect.stringMatching(/MaxArraySize.*12 rows in 3 tasks/s)]);
  expect(rowsOf(path('held.csv'))).toEqual(local);
});

test('a task that is requeued and held is not submitted twice', async () => {
  const { ended, seen } = submit(
    `${SWEEP} --tasks 1 -o requeued.csv --sbatch=--requeue --json`,
    [],
    'requeued',
  );
  await hungTask('requeued');
  const [, number] = /Slurm job (\d+)/.exec(seen.stderr);
  slurm.ask('scontrol', 'requeuehold', 'State=SpecialExit', number);
  await until('the hold to be noticed', () => seen.stderr.includes('is held'));
  slurm.ask('scontrol', 'release', number);
  slurm.ask('scontrol', 'update', `JobId=${number}`, 'StartTime=now');
  const { status, stdout, stderr } = await ended;
  expect([status, JSON.parse(stdout).slurmJobs], stderr).toEqual([0, [number]]);
  expect(rowsOf(path('requeued.csv'))).toEqual(local);
});

test('tasks work under the ulimit -v that Slurm hands on to them', () => {
  const words = [
    process.execPath,
    BIN,
    ...`${SWEEP} --executor slurm --tasks 1 -j 2 -o limited.csv`.split(' '),
  ];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', ...words], {
    cwd: folder,
    env: { ...process.env, ...slurm.env },
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  expect(rowsOf(path('limited.csv'))).toEqual(local);
});

test('training on the cluster gives the same model', async () => {
  const { status, stderr } = await submit(`${TRAIN} --tasks 2 -o cluster.cggl`).ended;
  expect([status, stderr]).toEqual([0, expect.stringContaining('4 rows in 2 tasks')]);
  expect(readFileSync(path('cluster.cggl')).equals(read('moving.cggl'))).toBe(true);
});

test('training to a tolerance, and the audit of its sweep, give the same on the cluster', async () => {
  const train = 'train smooth.yaml --tol 1e-2 --no-proof';
  text(`${train} -o smooth.cggl`);
  const trained = await submit(`${train} --tasks 2 -o smooth-cluster.cggl`).ended;
  expect(trained.status, trained.stderr).toBe(0);
  const sweep = '--samples 40 --tol 1e-2 --details';
  text(`sweep smooth.cggl ${sweep} -o smooth.csv`);
  const swept = await submit(`sweep smooth-cluster.cggl ${sweep} --tasks 2 -o smooth-cluster.csv`).ended;
  expect(swept.status, swept.stderr).toBe(0);
  const rows = rowsOf(path('smooth-cluster.csv'));
  expect(rows).toEqual(rowsOf(path('smooth.csv')));
  expect(new Set(rows.map((row) => row.checked_by))).toEqual(new Set(['sample']));
});

test('a refused job, and tasks that always die, end in a clear error', async () => {
  const refused = await submit(`${SWEEP} --tasks 1 --partition none -o failed.csv`).ended;
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringMatching(/^error: sbatch failed: invalid partition.*\n$/),
  ]);
  writeFileSync(path('dies.cjs'), "console.error('error: no licence'); process.exit(1);");
  const broken = `--sbatch=--export=ALL,NODE_OPTIONS=--require=${path('dies.cjs')}`;
  const { status, stderr } = await submit(`${SWEEP} --tasks 1 --retries 1 -o failed.csv`, [broken]).ended;
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/12 results are missing after 2 Slurm jobs.*no licence/),
  ]);
});
