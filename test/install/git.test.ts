import { pathToFileURL } from 'node:url';
import { beforeAll, test } from 'vitest';
import { packagesIn, ROOT } from '../../scripts/workspace.js';
import { checkCommandLine, checkImports, checkMainJob, checkOwnMarker, compile, project } from './project.ts';

const user = project();

// This installs the last commit, not the working tree.
beforeAll(() => {
  user.install(`git+${pathToFileURL(ROOT)}`);
});

test('git gives a cggl that trains, predicts, plots, sweeps and explores', () => checkCommandLine(user));

test('it sweeps and serves a 3D part', () => checkMainJob(user));

test('every library imports as cggl/NAME, with its types', () => {
  checkImports(
    user,
    packagesIn('packages').map(({ name }) => `cggl/${name}`),
  );
});

test('a program brings its own problem and marker', () => {
  user.copy('adapt-project', 'main.ts');
  user.write('main.mts', user.read('main.ts').replaceAll('@cggl/', 'cggl/'));
  compile(user, 'main.mts');
  checkOwnMarker(user.run('node', 'main.mjs'));
});
