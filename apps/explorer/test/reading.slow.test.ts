// What the page says about its numbers: how they were checked, when they are for, and when they are old.
import { expect, test } from 'vitest';
import { box, download, fragmentWith, newPage, openPage, pixelAt, reach, shown, slider } from './browser.ts';
import { casesFolder, expectSame, expectShade } from './cases.ts';

const { cli, pageOf } = casesFolder();

/** Holds back the page's calls of these names to its workers, until `window.release()`. */
const holdCalls = (page, ...names: string[]) =>
  page.evaluate((held) => {
    const { postMessage } = Worker.prototype;
    const waiting = [];
    Worker.prototype.postMessage = function (message) {
      const send = () => postMessage.call(this, message);
      return held.includes(message.name) ? waiting.push(send) : send();
    };
    window.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of waiting) send();
    };
  }, names);

test('old numbers are marked, a full solve outlasts a new tolerance, and a failure names the range', async (context) => {
  const page = await openPage(context, pageOf(context, 'cube.json'), '#mu.k=200&slice=y:0.5');
  await reach(page, 'converged');
  expect(await page.textContent('#parameters')).toContain('above the range');
  await holdCalls(page, 'quick', 'firstStep');
  await box(page, 'k').fill('500');
  await page.getByText('are old: they are for k = 200').waitFor();
  expect(await page.textContent('#warnings')).toBe('k = 500 is outside its range [0.01, 100]');
  expect(await page.getByRole('button', { name: 'Download CSV' }).isDisabled()).toBe(true);
  await page.evaluate(() => window.release());
  await reach(page, 'converged');
  expect(await page.textContent('#checked')).toContain('Checked by a proof');

  await holdCalls(page, 'fullSolve');
  await page.getByRole('button', { name: 'Run the full solve' }).click();
  await box(page, 'Tolerance').fill('1e-4');
  await page.getByRole('combobox', { name: 'Strategy' }).selectOption('levels');
  await page.getByText('Checked on the whole mesh').waitFor();
  await page.evaluate(() => window.release());
  expectSame(await shown(page, 'Full solve'), 1 / 500);

  await box(page, 'k').fill('0');
  await page.getByText('The solve failed, so there is no field to show.').waitFor();
  expect(await page.textContent('#failures')).toMatch(/^The solve failed: k = 0 is outside its range[^;]*$/);
});

test('a page that accepts only a proof solves in full where there is none, and says so', async (context) => {
  pageOf(context, 'step');
  cli.text('explore step.cggl --check proof -o strict.html');
  const page = await openPage(context, cli.path('strict.html'));
  await reach(page, 'converged');
  expect(await page.textContent('#checked')).toContain('This is the full solve');
  expect(await page.textContent('#limit')).toContain('only a proof');
});

test('in time, labels and files say which time they are for, and colours keep one scale', async (context) => {
  const page = await openPage(context, pageOf(context, 'glow.json'), '#mu.a=2&show=');
  await reach(page, 'converged');
  expect(await page.locator('.output .note').allTextContents()).toEqual([
    'at the end, t = 1',
    'integral over time',
  ]);
  await slider(page, 'Time').fill('0.45');
  await page.getByRole('combobox', { name: 'against time' }).selectOption('dose');
  expect(await fragmentWith(page, 'chart=dose')).not.toContain('output=');
  await page.getByText('The field at t = 0.5, where dose is 0.500000.').waitFor();
  await reach(page, 'converged');
  await expectShade(page, '#field-canvas', 0.8, 0.5, 0.4);
  expect(await page.textContent('#extremes')).toMatch(/greatest 1\.0000$/);
  await page.locator('#picture').hover();
  expect(await page.textContent('#reading')).toMatch(/^u = 0\.(49|50)\d+ at x = 0\.(5|49)/);

  const [vtu, csv, history] = [
    await download(page, 'VTU'),
    await download(page, 'CSV'),
    await download(page, 'history'),
  ];
  expect([vtu.name, csv.name, history.name]).toEqual([
    'glow_json_t0.5.vtu',
    'glow_json_t0.5.csv',
    'glow_json_history.csv',
  ]);
  const [names, cells] = csv.text.split('\n').map((line) => line.split(','));
  const values = ['t', 'last_at_t', 't_end', 'last'].map((name) => Number(cells[names.indexOf(name)]));
  expect(values).toEqual([0.5, 1, 1, 2].map((value) => expect.closeTo(value, 6)));
  expect(history.text).toMatch(/^t,last,dose\n(.+\n){5}$/);
});

test('a solid is read under the pointer, stays in its frame, and is grey where it is zero', async (context) => {
  const small = { viewport: { width: 800, height: 600 } };
  const page = await openPage(
    context,
    pageOf(context, 'bar.json'),
    '#mu.E=2&mu.pull=1&eye=0,89.9&cut=z:0.3&show=',
    small,
  );
  const go = async (fragment: string, entry: string) => {
    await page.evaluate((hash) => location.replace(hash), fragment);
    await fragmentWith(page, entry);
    await reach(page, 'converged');
  };
  await reach(page, 'converged');
  await page.locator('#solid-canvas').hover();
  expect(await page.textContent('#reading')).toBe('|u| = 0.15000 under the pointer');

  await go('#mu.pull=1&cut=z:0', 'auto&field=u&show=patches&cut=z:0');
  expect(await page.textContent('#caption')).toContain('leaves nothing');

  await go('#mu.E=1&mu.pull=1&deform=3&field=u[0]', 'u[0]&show=patches&deform=3');
  expect(await page.textContent('#extremes')).toBe('u[0] is 0 everywhere, to rounding');
  const [red, green, blue, alpha] = await pixelAt(page, '#solid-canvas', 0.5, 0.7);
  expect([alpha, Math.max(red, green, blue) - Math.min(red, green, blue) < 30]).toEqual([255, true]);
  expect((await pixelAt(page, '#solid-canvas', 0.5, 0.99))[3]).toBe(0);
});

test('on a phone, the answer is in sight of the sliders, and Tab goes down the page', async (context) => {
  const page = await newPage(context, { viewport: { width: 360, height: 640 } });
  await page.goto(`file://${pageOf(context, 'wall.json')}#mu.h=2`);
  await reach(page, 'converged');
  let last = 0;
  for (let stop = 0; stop < 11; stop++) {
    await page.keyboard.press('Tab');
    const { top, bottom } = await page.evaluate(() =>
      document.activeElement.getBoundingClientRect().toJSON(),
    );
    const [scrolled, strip] = [
      await page.evaluate(() => scrollY),
      await page.locator('#glance').boundingBox(),
    ];
    expect(top + scrolled).toBeGreaterThanOrEqual(last - 10);
    expect(bottom <= strip.y && strip.y + strip.height <= 641).toBe(true);
    last = top + scrolled;
  }
  expect(await page.textContent('#glance')).toMatch(/moment[34]\.[09]/);
});
