import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { packagesIn, ROOT } from '../../scripts/workspace.js';
import { checkCommandLine, checkImports, checkMainJob, checkOwnMarker, project } from './project.ts';

const packages = [...packagesIn('packages'), ...packagesIn('apps')].filter(
  ({ manifest }) => !manifest.private,
);
const store = project();
const tarballs = (...names: string[]) =>
  packages
    .filter(({ name }) => names.includes(name))
    .map(({ name, manifest }) => store.path(`cggl-${name}-${manifest.version}.tgz`));

beforeAll(() => {
  store.run('node', join(ROOT, 'scripts/pack.js'), '.');
});

describe('all the tarballs', () => {
  const all = project();
  beforeAll(() => {
    all.install(...tarballs(...packages.map(({ name }) => name)));
  });

  test('install once each, with a licence and a README', () => {
    all.run('npm', 'ls', '--all');
    for (const { manifest } of packages) {
      const folder = all.path(`node_modules/${manifest.name}`);
      expect(readdirSync(folder)).toEqual(expect.arrayContaining(['LICENSE', 'README.md']));
      expect(existsSync(join(folder, 'node_modules/@cggl'))).toBe(false);
    }
  });

  test('give a cggl that trains, predicts, plots, sweeps and explores', () => checkCommandLine(all));

  test('sweep and serve a 3D part', () => checkMainJob(all));

  test('import with their types', () => {
    const importable = packages.filter(({ manifest }) => manifest.exports);
    checkImports(
      all,
      importable.map(({ manifest }) => manifest.name),
    );
  });
});

const alone = project();
test("the command line's tarball needs no other", () => {
  alone.install(...tarballs('cli'));
  expect(readdirSync(alone.path('node_modules/@cggl'))).toEqual(['cli']);
  checkCommandLine(alone);
});

const fem = project('fem-project');
test('a strict project on mesh and fem alone solves Poisson', () => {
  fem.install(...tarballs('mesh', 'fem'));
  expect(Object.keys(JSON.parse(fem.read('package.json')).dependencies)).toEqual(['@cggl/fem', '@cggl/mesh']);
  // The torsion constant of the unit square, from its Fourier series.
  let exact = 1 / 3;
  for (let n = 1; n < 100; n += 2) exact -= (64 * Math.tanh((n * Math.PI) / 2)) / (n * Math.PI) ** 5;
  expect(JSON.parse(fem.run('npm', 'start', '--silent')).constant).toBeCloseTo(exact, 6);
});

const adapt = project('adapt-project');
test('a strict project on adapt brings its own problem and marker', () => {
  adapt.install(...tarballs('mesh', 'fem', 'adapt'));
  checkOwnMarker(adapt.run('npm', 'start', '--silent'));
});

const queries = project();
test('a program that only asks needs no HiGHS', () => {
  queries.install('--omit=optional', ...tarballs('problems', 'adapt'));
  expect(readdirSync(queries.path('node_modules'))).not.toContain('highs');
  const program = `
    import { predict, train } from '@cggl/adapt';
    import { poisson } from '@cggl/problems';
    const model = await train(poisson(), { samples: 1, quadrature: false });
    console.log(predict(model, { a: 1, sigma: 1, c1: 1, c2: 1 }).converged);
    await train(poisson(), { samples: 1 }).catch(({ message }) => console.log(message));`;
  expect(queries.run('node', '--input-type=module', '-e', program)).toMatch(
    /^true\n.*optional package @cggl\/eqp/,
  );
});
