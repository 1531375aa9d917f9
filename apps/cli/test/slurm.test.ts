import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import type { ExecutorFlags } from '../src/options/executor.ts';
import type { Job } from '../src/pool/job.ts';
import { WorkFolder } from '../src/resume/folder.ts';
import { JournalReader, JournalWriter } from '../src/resume/journal.ts';
import { Cluster, cancelLeftovers } from '../src/slurm/cluster.ts';
import type { Pace } from '../src/slurm/watch.ts';
import { EXACT_CASE, scratchFolder } from './cli.ts';
import { linesOf, rowsOf, start, until } from './sweeps.ts';

const { folder: scratch, path, refusal } = scratchFolder({ 'exact.yaml': EXACT_CASE });
const JOB: Job = { id: '', bytes: new Uint8Array(1), kind: 'solve', options: {}, details: false };
const QUICK: Pace = { files: [2, 2], queue: [5, 5], outage: 60_000, late: [0, 60_000] };
const USER = `--user=${userInfo().username}`;
let made = 0;

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** Slurm's programs as scripts, which note their arguments. Each call runs the next reply, and the last repeats. */
function mockSlurm(replies: { sbatch?: string[]; squeue?: string[]; scancel?: string[] }) {
  const bin = path(`slurm-${made++}`);
  mkdirSync(bin);
  const usual = { sbatch: ['echo 7'], squeue: ['echo RUNNING None'], scancel: [':'] };
  for (const [program, list] of Object.entries({ ...usual, ...replies })) {
    const cases = list.map((reply, k) => `${k + 1 < list.length ? k + 1 : '*'}) ${reply};;`).join('\n');
    const log = `"${bin}/${program}.log"`;
    const count = `echo "$*" >> ${log}; n=0; while read -r _; do n=$((n + 1)); done < ${log}`;
    writeFileSync(join(bin, program), `#!/bin/sh\n${count}\ncase $n in\n${cases}\nesac\n`, { mode: 0o755 });
  }
  return { bin, calls: (program: string) => linesOf(join(bin, `${program}.log`)) };
}

/** A cluster with `count` rows to do, whose results come when the test calls `finish`. */
async function setUp(replies: Parameters<typeof mockSlurm>[0], count = 3) {
  const { bin, calls } = mockSlurm(replies);
  vi.stubEnv('PATH', bin);
  let said = '';
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    said += text;
    return true;
  });
  const folder = await WorkFolder.open(join(bin, 'out.csv'));
  const journal = { folder: folder.path, run: 'run' };
  const rows = Array.from({ length: count }, (_, index) => ({ index }));
  const missing = () => {
    const reader = new JournalReader(journal, 0);
    return rows.filter(({ index }) => !reader.take(index));
  };
  const run = async (flags: ExecutorFlags = {}, pace: Partial<Pace> = {}) => {
    const cluster = new Cluster(folder, flags, { ...QUICK, ...pace });
    await cluster.run(JOB, { journal, missing, merge() {}, onProgress() {} });
    return cluster.submitted;
  };
  const finish = () => new JournalWriter(journal).append(rows);
  const after = (program: string, times: number) =>
    until(`${times} calls of ${program}`, () => calls(program).length >= times, 2);
  return { folder, calls, run, finish, after, said: () => said };
}

const fails = (message: string) => `echo "${message}" >&2; exit 1`;
const TIMEOUT = fails('Socket timed out on send/recv operation');

test("a sweep that starts again takes no row from the last one's tasks", async () => {
  // The first job is never run; the second sbatch lets it write, in the midst of the second sweep.
  const task = 'shift $(($# - 4)); SLURM_ARRAY_TASK_ID=0 sh';
  const { bin } = mockSlurm({
    sbatch: [
      `shift $(($# - 1)); cp -r "$1" old; ${fails('no funds')}`,
      `${task} "$1" "$2" "$3" "$(cp -r old "$4-old"; echo "$4-old")"; (sleep 0.3; SLURM_ARRAY_TASK_ID=0 sh "$@") >&- 2>&- & echo 8`,
    ],
  });
  const sweep = (more: string) =>
    start(scratch, `sweep exact.yaml --samples 4 --tasks 1 --executor slurm -o again.csv ${more}`, {
      PATH: `${bin}:${process.env.PATH}`,
    }).ended;
  expect((await sweep('--seed 1')).status).toBe(2);
  expect((await sweep('--force')).status).toBe(0);
  const rows = rowsOf(path('again.csv'));
  expect(rows).toHaveLength(4);
  for (const row of rows) expect(Number(row.mean)).toBeCloseTo(+row.a / 6 + +row.b / 2, 12);
  expect(existsSync(path('again.csv.cggl-work'))).toBe(false);
});

test('the results end the wait, with no call on the controller', async () => {
  const { run, finish, after, calls, folder } = await setUp({});
  const done = run({ sbatch: ['--quiet', '--qos=short'] }, { queue: [60_000, 60_000] });
  await after('sbatch', 1);
  finish();
  expect(await done).toEqual(['7']);
  expect(calls('sbatch')[0]).toMatch(/--no-requeue --qos=short /);
  expect([calls('squeue'), calls('scancel')]).toEqual([[], []]);
  expect(folder.names().filter((name) => name.startsWith('cggl-'))).toEqual([]);
});

test('a held or requeued job is waited for, and so are the late rows of one that has completed', async () => {
  const states = ['REQUEUE_HOLD', 'SPECIAL_EXIT', 'REQUEUED', 'RESV_DEL_HOLD', 'REVOKED', 'NEW_STATE'];
  const squeue = [...states.map((state) => `echo FAILED x; echo ${state} None`), 'echo COMPLETED None'];
  const { run, finish, after, calls, said } = await setUp({ squeue });
  const done = run({ retries: 0 });
  await after('squeue', squeue.length);
  setTimeout(finish, 100);
  expect(await done).toEqual(['7']);
  expect(calls('squeue')[0].split(' ')).toEqual(expect.arrayContaining([USER, '--states=all']));
  expect(said()).toMatch(/is held \(REQUEUE_HOLD.*scontrol release/);
});

test.each([
  ['SBATCH_CLUSTERS', []],
  ['SLURM_CLUSTERS', []],
  ['UNRELATED', ['--clusters=east,west']],
])('a job that %s %s sends elsewhere is followed there, by later runs too', async (variable, sbatch) => {
  const { run, calls, folder } = await setUp({ sbatch: ['echo "7;west"'], squeue: [TIMEOUT] });
  vi.stubEnv(variable, 'east,west');
  await expect(run({ sbatch }, { outage: 0 })).rejects.toThrow(/timed out.*--resume takes it over/);
  vi.stubEnv(variable, 'north');
  await cancelLeftovers(folder);
  expect(calls('sbatch')[0]).toMatch(/^--clusters=east,west (?!.*--clusters)/);
  expect(calls('squeue')[0]).toMatch(/^--clusters=west /);
  expect(calls('scancel')).toEqual([expect.stringContaining(`--clusters=west ${USER} --name=cggl-`)]);
});

test('a resumed run outlasts errors of squeue, and submits nothing twice', async () => {
  const { run, finish, after, calls } = await setUp({
    squeue: [TIMEOUT, TIMEOUT, TIMEOUT, 'echo RUNNING None'],
  });
  await expect(run({}, { outage: 0 })).rejects.toThrow('squeue failed');
  const done = run();
  await after('squeue', 4);
  finish();
  expect([await done, calls('sbatch').length]).toEqual([[], 1]);
});

test.each([TIMEOUT, ':'])('a job that sbatch gave no number for is found by its name: %s', async (reply) => {
  const { run, finish, after, calls } = await setUp({
    sbatch: [reply],
    squeue: ['echo "12_[0-2]"', 'echo RUNNING None'],
  });
  const done = run();
  await after('squeue', 2);
  finish();
  expect([await done, calls('sbatch').length]).toEqual([['12'], 1]);
});

test('a job in doubt that is not found is cancelled, or else kept on record', async () => {
  const { run, calls, folder, said } = await setUp({
    sbatch: [TIMEOUT],
    squeue: [':'],
    scancel: [':', TIMEOUT],
  });
  await expect(run()).rejects.toThrow(/^sbatch failed: Socket timed out on send\/recv operation$/);
  expect(calls('scancel')[0]).toContain(/cggl-\w{8}/.exec(calls('sbatch')[0])[0]);
  expect(folder.names()).toEqual([]);
  await expect(run()).rejects.toThrow('--resume looks for the job again');
  expect(said()).toContain(`${folder.names()[0]} may still be running`);
});

test('an array that is too large shrinks until Slurm takes it, and still holds every row', async () => {
  const refused = fails('Batch job submission failed: Invalid job array specification');
  const { run, finish, after, calls, folder } = await setUp({ sbatch: [refused, 'echo 7'] }, 1100);
  const done = run({ tasks: 5000 });
  await after('sbatch', 2);
  const place = folder.file(folder.names()[0]);
  const shares = readdirSync(place).filter((name) => name.startsWith('rows-'));
  expect([shares.length, shares.flatMap((name) => linesOf(join(place, name))).length]).toEqual([1001, 1100]);
  finish();
  await done;
  expect(calls('sbatch').map((call) => /--array=(\S+)/.exec(call)[1])).toEqual(['0-1099', '0-1000']);
});

test('a task that is killed for its memory is submitted again with fewer threads', async () => {
  const { run, after, folder, calls } = await setUp({ squeue: ['echo OUT_OF_MEMORY x', TIMEOUT] });
  const stopped = expect(run({ jobs: 4 }, { outage: 0 })).rejects.toThrow('squeue failed');
  await after('sbatch', 2);
  await stopped;
  expect(JSON.parse(readFileSync(join(folder.file(folder.names()[0]), 'job.json'), 'utf8')).threads).toBe(2);
  expect(calls('sbatch')[1]).toContain('--cpus-per-task=4');
});

test('an option of sbatch that would hide the job is refused, however it is shortened', () => {
  expect(refusal('sweep exact.yaml --samples 2 -o x.csv --executor slurm --sbatch=--job=x')).toMatch(
    /could not follow/,
  );
});
