import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { EXACT_CASE } from '../../apps/cli/test/cli.ts';
import { ROOT } from '../../scripts/workspace.js';

/** The environment of a user's shell: nothing in it leads back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_PATH|NODE_ENV|INIT_CWD|npm_(?!config_(registry|cache|userconfig)$)|pnpm_)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};

/** A project outside the checkout, which lasts for the test file: empty, or a copy of one in examples/. */
export function project(example?: string) {
  const parent = mkdtempSync(join(tmpdir(), 'cggl-install-'));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  const folder = join(parent, 'my projéct');
  mkdirSync(folder);
  const path = (name: string) => join(folder, name);
  const read = (name: string) => readFileSync(path(name), 'utf8');
  const write = (name: string, text: string | Uint8Array) => writeFileSync(path(name), text);
  const copy = (name: string, ...files: string[]) => {
    for (const file of files) cpSync(join(ROOT, 'examples', name, file), path(file));
  };
  if (example) copy(example, 'package.json', 'tsconfig.json', 'main.ts');

  function run(program: string, ...words: string[]) {
    const { status, stdout, stderr, error } = spawnSync(program, words, {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    expect(status, `${error ?? ''}${stdout}${stderr}`).toBe(0);
    return stdout;
  }

  const install = (...specs: string[]) =>
    run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
  const cggl = (line: string) => JSON.parse(run('node_modules/.bin/cggl', ...line.split(' '), '--json'));
  return { path, read, write, copy, run, install, cggl };
}

type Project = ReturnType<typeof project>;

/** Uses everything that an install could lose: HiGHS, the workers, the PNG renderer, the page and built-in meshes. */
export function checkCommandLine({ path, read, write, cggl }: Project) {
  write('case.yaml', EXACT_CASE);
  cggl('train case.yaml --samples 4 --jobs 2 -o model.cggl');

  const { outputs } = cggl('predict model.cggl --mu a=3,b=0.5 --plot answer.png');
  expect(outputs.mean).toBeCloseTo(3 / 6 + 0.5 / 2, 4);
  expect(readFileSync(path('answer.png')).toString('latin1', 1, 4)).toBe('PNG');

  write('table.csv', 'a,b\n1,0\n2,1\n4,0.25\n');
  cggl('sweep model.cggl --params table.csv --jobs 2 -o results.csv');
  const [header, ...rows] = read('results.csv').trim().split(/\r?\n/);
  expect(header).toMatch(/^a,b,mean,/);
  expect(rows).toHaveLength(3);
  for (const [a, b, mean] of rows.map((row) => row.split(',').map(Number)))
    expect(mean).toBeCloseTo(a / 6 + b / 2, 4);

  cggl('explore model.cggl -o page.html');
  expect(read('page.html')).toContain(readFileSync(path('model.cggl')).toString('base64'));
  expect(cggl('info step').cells).toBeGreaterThan(0);
}

/** The main job: trains on a nonlinear 3D part from gmsh with no `refine`, sweeps it, and serves it. */
export async function checkMainJob(user: Project) {
  const { read, write, copy, cggl } = user;
  copy('own-meshes', 'cooler.yaml');
  write('cooler.msh', gunzipSync(readFileSync(join(ROOT, 'examples/own-meshes/cooler-demo.msh.gz'))));
  expect(cggl('train cooler.yaml --samples 4 -o cooler.cggl').outlook[0].route).toBe('relaxation');
  expect(cggl('sweep cooler.cggl --samples 8 --tol 1e-3 -o cooler.csv').converged).toBe(8);

  // The last row is no snapshot.
  const [power, h, k, emissivity, rise] = read('cooler.csv').trim().split(/\r?\n/)[8].split(',').map(Number);
  const { outputs } = cggl(
    `solve cooler.yaml --mu power=${power},h=${h},k_pins=${k},emissivity=${emissivity}`,
  );
  expect(Math.abs(rise / outputs.rise - 1)).toBeLessThan(1e-3);

  const { url, stop } = await serve(user, 'cooler.cggl --tol 1e-3');
  const body = JSON.stringify({ name: 'cooler', input: [[power, h, k, emissivity]] });
  const reply = await fetch(`${url}/Evaluate`, { method: 'POST', body });
  expect(await reply.json()).toEqual({ output: [[expect.closeTo(rise, 9)]] });
  expect(await stop()).toBe(0);
}

/** Starts the installed server on a free port. `stop` is Ctrl-C, and gives the exit status. */
async function serve({ path }: Project, words: string) {
  const child = spawn('node_modules/.bin/cggl', `serve ${words} --port 0 --json`.split(' '), {
    cwd: path('.'),
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  const exit = once(child, 'exit');
  let printed = '';
  child.stdout.on('data', (chunk) => {
    printed += chunk;
  });
  const { url } = await vi.waitFor(() => JSON.parse(printed), { timeout: 60_000 });
  const stop = async () => {
    child.kill('SIGINT');
    return (await exit)[0];
  };
  return { url, stop };
}

/** Compiles a module that imports all of `names`, strictly and with their declarations checked, and runs it. */
export function checkImports({ write, run }: Project, names: string[]) {
  write('all.mts', names.map((name, index) => `export * as p${index} from '${name}';\n`).join(''));
  compile({ run }, 'all.mts');
  run('node', 'all.mjs');
}

export function compile({ run }: Pick<Project, 'run'>, file: string) {
  const tsc = join(ROOT, 'node_modules/@typescript/native/bin/tsc');
  run('node', tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', '--skipLibCheck', 'false', file);
}

/** Checks what examples/adapt-project prints. */
export function checkOwnMarker(printed: string) {
  const { heat, full, converged, levels } = JSON.parse(printed);
  expect(converged).toBe(true);
  expect(Math.abs(heat / full - 1)).toBeLessThan(1e-2);
  // No built-in marker takes one patch a step straight to the top level.
  expect(levels.length).toBeGreaterThan(2);
  for (const [step, list] of levels.entries()) expect(list.filter(Boolean)).toEqual(Array(step).fill(2));
}
