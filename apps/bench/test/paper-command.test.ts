import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FIGURES } from '../src/paper/figures/index.ts';
import { run } from '../src/paper/run.ts';

let typedIn = '';
const read = (name) => readFileSync(join(typedIn, 'figures', name), 'utf8');

beforeEach(() => {
  typedIn = mkdtempSync(join(tmpdir(), 'cggl-paper-'));
  vi.stubEnv('INIT_CWD', typedIn);
  for (const stream of ['log', 'error']) vi.spyOn(console, stream).mockImplementation(() => {});
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  rmSync(typedIn, { recursive: true });
});

test('single figures go to the folder that the command was typed in, and join those already there', async () => {
  expect(FIGURES).toHaveLength(23);
  await run({ out: 'figures', figure: ['20,1'] });
  writeFileSync(join(typedIn, 'figures', 'figure-01.json'), '{"title": 3}');
  await run({ out: 'figures', figure: ['03'] });
  expect(readdirSync(join(typedIn, 'figures')).filter((name) => name.endsWith('.svg'))).toEqual([
    'figure-01.svg',
    'figure-03.svg',
    'figure-20.svg',
  ]);
  expect(read('index.html').match(/figure-\d+\.svg/g)).toEqual(['figure-03.svg', 'figure-20.svg']);
  expect(read('comparison.csv')).toContain('20,cells of the reference mesh,1067,1149,82,');
  expect(read('figure-03.csv').trim().split('\n')).toHaveLength(1 + 9 + 16 + 16);
  expect(
    new Resvg(read('figure-20.svg'), { font: { loadSystemFonts: false } }).render().width,
  ).toBeGreaterThan(760);
});

test('a bad choice or folder is refused before any work', async () => {
  await expect(run({ out: 'figures', figure: ['24'] })).rejects.toThrow(
    'there is no figure "24"; choose 1 to 23',
  );
  await expect(run({ out: 'figures', study: ['steps'] })).rejects.toThrow(/study "steps"/);
  expect(readdirSync(typedIn)).toEqual([]);
  writeFileSync(join(typedIn, 'taken'), '');
  await expect(run({ out: 'taken' })).rejects.toThrow(/cannot write .*taken: it is a file/);
});
