// Trains a model, asks it about a source that it has never seen, and draws the answer.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.js';
import { ROOT } from './workspace.js';

function cggl(purpose, line) {
  console.log(`\n# ${purpose}\n$ pnpm cggl ${line}\n`);
  run(process.execPath, ['apps/cli/bin/cggl.js', ...line.split(' ')], { cwd: ROOT });
}

mkdirSync(join(ROOT, 'out'), { recursive: true });
cggl(
  'Train on nine sources, all well inside a square.',
  'train poisson --params examples/poisson-train.csv -o out/poisson.cggl',
);
cggl(
  'Ask about a source in the corner. Patches turn local until the error bar meets the tolerance.',
  'predict out/poisson.cggl --mu a=1,sigma=1,c1=0.5,c2=0.5 --tol 1e-3 --strategy bulk --verify --plot out/poisson.png',
);
cggl('Write the model as a web page with sliders.', 'explore out/poisson.cggl -o out/poisson.html');
console.log(`\nThe picture: ${join(ROOT, 'out', 'poisson.png')}`);
console.log(`The page:    ${join(ROOT, 'out', 'poisson.html')}`);
