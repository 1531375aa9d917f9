import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, packagesIn, ROOT } from '../scripts/workspace.js';

const pages = [
  ...['README.md', 'CONTRIBUTING.md'].map((name) => join(ROOT, name)),
  ...filesIn(join(ROOT, 'docs')).map((name) => join(ROOT, 'docs', name)),
  ...[...packagesIn('packages'), ...packagesIn('apps')].map(({ folder }) => join(folder, 'README.md')),
].filter((path) => path.endsWith('.md') && existsSync(path));

const proseOf = (path: string) => readFileSync(path, 'utf8').replaceAll(/^```.*?^```/gms, '');

/** As GitHub makes them of headings. */
const anchorsOf = (path: string) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link of the manual leads to a file and a heading', () => {
  const links = pages.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => ({ page, link })),
  );
  const broken = links.filter(({ page, link }) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(pages.length);
  expect(broken.map(({ page, link }) => `${relative(ROOT, page)}: ${link}`)).toEqual([]);
});
