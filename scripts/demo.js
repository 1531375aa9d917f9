// Draws patches turning local, and then times a sweep of checked answers on a 3D part against its full solves.
// Usage: node scripts/demo.js [FOLDER]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ROOT } from './workspace.js';

const [ROWS, SOLVED_ROWS, TOLERANCE] = [3000, 10, '1e-3'];
const out = resolve(process.argv[2] ?? join(ROOT, 'out'));
const example = (name) => join(ROOT, 'examples', name);
const heading = (text) => console.log(`\n# ${text}`);
const percent = (share) => `${Number((100 * share).toPrecision(2))} %`;
const mean = (list) => list.reduce((a, b) => a + b) / list.length;

/** Runs the command in `out`. Gives the seconds of its whole process and, for `--json`, what it printed. */
function cggl(line) {
  console.log(`$ cggl ${line}`);
  const isQuiet = line.includes('--json');
  const began = performance.now();
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(ROOT, 'apps/cli/bin/cggl.js'), ...line.split(' ')],
    { cwd: out, encoding: 'utf8', stdio: ['ignore', isQuiet ? 'pipe' : 'inherit', 'inherit'] },
  );
  if (status !== 0) process.exit(status ?? 1);
  return { seconds: (performance.now() - began) / 1000, json: isQuiet ? JSON.parse(stdout) : undefined };
}

/** The rows of a sweep's table, as numbers by column. */
function rowsOf(name) {
  const lines = readFileSync(join(out, name), 'utf8').trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(header.map((column, k) => [column, Number(cells[k])])));
}

function showPatches() {
  heading('Train on nine heat sources in the middle of a square, and ask about one in a corner.');
  cpSync(example('poisson-train.csv'), join(out, 'poisson-train.csv'));
  cggl('train poisson --params poisson-train.csv -o poisson.cggl --json');
  const { steps, reference } = cggl(
    `predict poisson.cggl --mu a=1,sigma=1,c1=0.5,c2=0.5 --tol ${TOLERANCE} --strategy bulk --verify --plot poisson.png --json`,
  ).json;
  for (const [step, { localPatches, outputs, errorBars }] of steps.entries()) {
    const truth = reference.outputs.J;
    console.log(
      `step ${step}: ${localPatches} local patches, true error ${percent(Math.abs(outputs.J / truth - 1))}, ` +
        `error bar ${percent(errorBars.J / truth)}`,
    );
  }
  cggl('explore poisson.cggl -o poisson.html');
}

/** Gives the seconds of the training and of the sweep. */
function sweepCooler() {
  heading('A pin-fin cooler with convection and radiation, on the mesh that gmsh made of it.');
  cpSync(example('own-meshes/cooler.yaml'), join(out, 'cooler.yaml'));
  // From `gmsh -3 -clscale 1.4 cooler.geo`, so that the demo needs no gmsh.
  writeFileSync(join(out, 'cooler.msh'), gunzipSync(readFileSync(example('own-meshes/cooler-demo.msh.gz'))));
  const training = cggl(`train cooler.yaml --tol ${TOLERANCE} --jobs 1 -o cooler.cggl`).seconds;
  cggl('predict cooler.cggl --mu power=30,h=50,k_pins=150,emissivity=0.8 --plot cooler.png --json');
  heading(`Answer ${ROWS} designs to ${percent(Number(TOLERANCE))}, each with an error bar.`);
  const sweep = cggl(
    `sweep cooler.cggl --samples ${ROWS} --tol ${TOLERANCE} --jobs 1 --details --force -o cooler.csv`,
  ).seconds;
  return { training, sweep };
}

function compareWithFullSolves({ training, sweep }) {
  heading(`Solve the first ${SOLVED_ROWS} of them in full, for their time and the true errors.`);
  cggl(`sweep cooler.yaml --samples ${SOLVED_ROWS} --jobs 1 --force -o cooler-full.csv`);
  const [answers, solved] = [rowsOf('cooler.csv'), rowsOf('cooler-full.csv')];
  const errors = solved.map(({ rise }, row) => Math.abs(answers[row].rise - rise));
  const worst = Math.max(...errors.map((error, row) => error / solved[row].rise));
  const covered = errors.filter((error, row) => error <= answers[row].rise_error_bar).length;
  // The first solve also sets up what the others share, which a long sweep would not feel.
  const each = mean(solved.slice(1).map(({ seconds }) => seconds));
  const full = ROWS * each;
  const line = (label, seconds, note) =>
    console.log(`${label.padEnd(20)}${seconds.toFixed(1).padStart(7)} s   ${note}`);
  heading('On this machine, with one worker:');
  line(`${ROWS} full solves`, full, `at the ${each.toFixed(2)} s each that was just measured`);
  line(`${ROWS} checked answers`, sweep, `${(full / sweep).toFixed(1)} times as fast`);
  line('with the training', sweep + training, `${(full / (sweep + training)).toFixed(1)} times as fast`);
  console.log(
    `Of the ${SOLVED_ROWS} that were solved, the worst true error is ${percent(worst)}, and ${covered} are within their bars.`,
  );
}

mkdirSync(out, { recursive: true });
showPatches();
compareWithFullSolves(sweepCooler());
console.log(`\nIn ${out}: the pictures poisson.png and cooler.png, the page poisson.html, and cooler.csv.`);
