import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { explorerPage } from '../src/index.ts';
import {
  box,
  download,
  fragmentWith,
  imageOf,
  newPage,
  openPage,
  pixelAt,
  reach,
  shown,
  slider,
} from './browser.ts';
import { CUBE, casesFolder, expectSame, expectShade, HOSTILE, OUTPUT } from './cases.ts';

const { cli, pageOf } = casesFolder();

test("poisson follows a dragged slider unchecked, then converges to the command line's number", async (context) => {
  const page = await openPage(context, pageOf(context, 'poisson'), '#mu.sigma=0.6&strategy=bulk');
  await reach(page, 'converged');
  await page.evaluate(() => {
    window.seen = new Set();
    new MutationObserver(() => {
      const [unknowns] = document.querySelectorAll('#cost dd');
      window.seen.add(`${document.body.dataset.status} ${unknowns.textContent}`);
    }).observe(document.querySelector('#cost'), { childList: true });
  });
  const { x, y, width, height } = await slider(page, 'c1').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (let move = 0; !(await page.evaluate(() => window.seen.has('unchecked 3'))); move++) {
    expect(move).toBeLessThan(200);
    await page.mouse.move(x + width * (0.3 + 0.01 * (move % 10)), y + height / 2);
  }
  await page.mouse.move(x + width / 4, y + height / 2);
  await page.mouse.up();
  await reach(page, 'converged');

  const c1 = await box(page, 'c1').inputValue();
  expect(Number(c1)).toBeCloseTo(2, 0);
  const mu = `a=5.5,sigma=0.6,c1=${c1},c2=4`;
  const answer = cli.json(`predict poisson.cggl --mu ${mu} --strategy bulk --verify --vtu poisson.vtu`);
  expectSame(await shown(page), answer.outputs.J);
  expect(await shown(page, 'Estimate')).toBeCloseTo(answer.estimates.J, 6);
  expect(answer.steps.length).toBeGreaterThan(2);
  expect(await page.locator('#history-plot circle.estimate').count()).toBe(answer.steps.length);
  const adapting = await page.evaluate(() => [...window.seen].filter((text) => text.startsWith('adapting')));
  expect(adapting.length).toBeGreaterThan(1);

  await page.getByRole('button', { name: 'Run the full solve' }).click();
  expect(await shown(page, 'True error')).toBeCloseTo(answer.outputs.J - answer.reference.outputs.J, 6);
  expect(await page.textContent('#full-cost')).toMatch(/^21,025 unknowns in [\d.]+\sm?s$/);

  const csv = await download(page, 'CSV');
  const [header, row] = csv.text.split('\n').map((line) => line.split(','));
  expect(header.join()).toBe(
    'a,sigma,c1,c2,J,J_estimate,J_error_bar,converged,unknowns,seconds,proved,checked_by',
  );
  expect([row[2], Number(row[4]), row[7]]).toEqual([c1, await shown(page), 'true']);
  const vtu = await download(page, 'VTU');
  const layout = (text: string) => text.replace(/(Float64"[^>]*>)[^<]*/g, '$1');
  expect(vtu.name).toBe('poisson.vtu');
  expect(layout(vtu.text) === layout(String(cli.read('poisson.vtu')))).toBe(true);

  await slider(page, 'Show step').fill('0');
  await reach(page, 'earlier');
  expectSame(await shown(page), answer.steps[0].outputs.J);
  const images = new Set([await imageOf(page, '#overlay-canvas')]);
  for (const name of ['Mesh', 'Sampled cells', 'Estimate', 'Patches']) {
    await page.getByRole('checkbox', { name }).click();
    await reach(page, 'earlier');
    images.add(await imageOf(page, '#overlay-canvas'));
  }
  expect(images.size).toBe(5);
});

test("step works by keyboard at phone width, and converges to the command line's number", async (context) => {
  const phone = { viewport: { width: 360, height: 740 }, colorScheme: 'dark' };
  const page = await openPage(context, pageOf(context, 'step'), '', phone);
  await reach(page, 'converged');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await box(page, 'Re').focus();
  await press('Tab', 'End', 'PageDown', 'ArrowLeft');
  expect(await box(page, 'Re').inputValue()).toBe('133.6');
  await press('Tab', 'Tab', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft');
  expect(await box(page, 'Tolerance').inputValue()).toBe('0.001');
  await fragmentWith(page, 'mu.Re=133.6&tol=0.001');
  await reach(page, 'converged');
  expectSame(await shown(page), cli.json('predict step.cggl --mu Re=133.6 --tol 1e-3').outputs.J);

  const speed = await imageOf(page, '#field-canvas');
  await page.getByRole('button', { name: 'Download CSV' }).focus();
  await press('Tab', 'ArrowDown', 'ArrowDown', 'Tab', 'Tab', 'Space');
  await fragmentWith(page, 'field=v[1]&show=patches,mesh');
  await reach(page, 'converged');
  expect(await page.textContent('#field-name')).toBe('v[1]');
  expect(await imageOf(page, '#field-canvas')).not.toBe(speed);
  expect((await pixelAt(page, '#field-canvas', 0.05, 0.2))[3], 'under the step').toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

describe('a cube with an exact solution', () => {
  test('names stay text', async (context) => {
    const page = await openPage(context, pageOf(context, 'cube.json'));
    await reach(page, 'converged');
    expect(await page.textContent('#status')).toBe('Proved');
    expect(await page.title()).toBe(HOSTILE);
    expect(await page.textContent('h1')).toBe(HOSTILE);
    expect(await page.textContent('#description')).toBe(CUBE.description);
    expect(await page.textContent('h3')).toBe(OUTPUT);
    expect(await page.locator('img').count()).toBe(0);
    const { name, text } = await download(page, 'CSV');
    expect(name).toMatch(/^[\w-]+\.csv$/);
    expect(text).toContain("'=</script>");
  });

  test('the fragment restores a log slider and a slice, whose colours are right', async (context) => {
    const page = await openPage(context, pageOf(context, 'cube.json'), '#mu.k=<b>&tol=-1&slice=w:9&%E0%A4%A');
    await reach(page, 'converged');
    expectSame(await shown(page), 1);
    await slider(page, 'k').fill('1');
    await slider(page, 'Slice at z').fill('0.25');
    const fragment = await fragmentWith(page, 'slice=z:0.25');
    expect(fragment).toBe(
      '#mu.k=10&mu.constructor=2&tol=0.01&strategy=auto&field=u&show=patches&slice=z:0.25',
    );

    await page.reload();
    await reach(page, 'converged');
    expectSame(await shown(page), 0.1);
    await expectShade(page, '#field-canvas', 0.3, 0.8, 0.25);
    await page.evaluate(() => location.replace('#slice=x:1e9'));
    await fragmentWith(page, 'slice=x:1');
    await slider(page, 'Slice at x').waitFor();
    await reach(page, 'converged');
    await expectShade(page, '#field-canvas', 0.3, 0.8, 0.8);
  });

  test('a failed solve is shown, and the page recovers', async (context) => {
    const page = await openPage(context, pageOf(context, 'cube.json'), '#mu.k=0');
    await page.getByRole('alert').getByText('The solve failed').waitFor();
    expect(await page.locator('.value').count()).toBe(0);
    await box(page, 'k').fill('200');
    await reach(page, 'converged');
    expectSame(await shown(page), 0.005);
    expect(await page.textContent('#failures')).toBe('');
    expect(await page.textContent('#warnings')).toContain('k = 200 is outside its range');
  });

  test.for(['cube.json', 'poisson'])('a damaged page of %s says so', async (name, context) => {
    const text = readFileSync(pageOf(context, name), 'utf8');
    cli.write(
      'damaged.html',
      text.replace(/(<script type="application\/octet-stream">.{400}).{8}/, '$1////////'),
    );
    const page = await newPage(context);
    await page.goto(pathToFileURL(cli.path('damaged.html')).href);
    await page.getByText(/The model cannot be opened: .*damaged/).waitFor();
    cli.write('short.html', text.slice(0, text.lastIndexOf('</script>')));
    await page.goto(page.url().replace('damaged', 'short'));
    await page.getByText('The model cannot be opened: the page is cut off').waitFor();
  });
});

test("a body's shape follows the slider, in a frame that holds them all", async (context) => {
  const page = await openPage(context, pageOf(context, 'wall.json'), '#mu.h=1&show=');
  await reach(page, 'converged');
  await expectShade(page, '#field-canvas', 0.5, 0.25, 0.5);
  expect((await pixelAt(page, '#field-canvas', 0.5, 0.75))[3]).toBe(0);
  await slider(page, 'h').fill('2');
  await fragmentWith(page, 'mu.h=2');
  await reach(page, 'converged');
  await expectShade(page, '#field-canvas', 0.5, 0.75, 0.75);
  expectSame(await shown(page), 4);
});

test('the time slider shows the field and an output at each time', async (context) => {
  const page = await openPage(context, pageOf(context, 'turn.json'), '#mu.a=2&show=&strategy=paper');
  await reach(page, 'converged');
  expectSame(await shown(page), 1);
  await expectShade(page, '#field-canvas', 0.25, 0.75, 0.75);
  await slider(page, 'Time').fill('0');
  await fragmentWith(page, 't=0');
  await page.getByText('The field at t = 0, where probe is 2.00000.').waitFor();
  await reach(page, 'converged');
  await expectShade(page, '#field-canvas', 0.25, 0.75, 0.25);
  expect(await page.locator('#strategy option').count()).toBe(3);
});

describe('a bar with an exact solution', () => {
  const small = { viewport: { width: 800, height: 600 } };
  /** Shares of the picture's height, on its middle line, that the body covers. */
  const heightOf = (page) =>
    page.locator('#solid-canvas').evaluate((source) => {
      const copy = new OffscreenCanvas(1, source.height).getContext('2d');
      copy.drawImage(source, -source.width / 2, 0);
      const { data } = copy.getImageData(0, 0, 1, source.height);
      return data.filter((value, at) => at % 4 === 3 && value > 0).length / source.height;
    });

  test('its surface has the right colours and shape when turned, cut, zoomed and deformed', async (context) => {
    const page = await openPage(
      context,
      pageOf(context, 'bar.json'),
      '#mu.E=2&mu.pull=1&eye=0,80&show=',
      small,
    );
    const settled = async (entry: string) => {
      await fragmentWith(page, entry);
      await reach(page, 'converged');
    };
    await settled('eye=0,80,1,');
    await page.locator('#solid-canvas').press('ArrowDown');
    await settled('eye=0,89.9,');
    await expectShade(page, '#solid-canvas', 0.5, 0.5, 1);
    await page.getByRole('combobox', { name: 'View' }).selectOption('Cut');
    await slider(page, 'Cut at z').fill('0.3');
    await settled('cut=z:0.3');
    await expectShade(page, '#solid-canvas', 0.5, 0.5, 0.3);

    await page.evaluate(() => location.replace('#mu.E=2&mu.pull=1&eye=0,0,0.5'));
    await settled('eye=0,0,0.5,');
    const unmoved = await heightOf(page);
    await page.getByRole('checkbox', { name: 'Deformed' }).check();
    await settled('deform=0.3');
    await box(page, 'Deformation factor').fill('1');
    await settled('deform=1');
    expect((await heightOf(page)) / unmoved).toBeCloseTo(1.5, 1);
    await slider(page, 'pull').fill('0.4');
    await settled('mu.pull=0.4');
    expect((await heightOf(page)) / unmoved).toBeCloseTo(1.2, 1);

    await page.locator('#solid-canvas').hover();
    await page.mouse.wheel(0, -500);
    await page.waitForFunction(() => !location.hash.includes('eye=0,0,0.5,'));
    expect((await heightOf(page)) / unmoved).toBeGreaterThan(1.3);
    await page.mouse.down();
    await page.mouse.move(300, 300);
    await page.mouse.up();
    await page.waitForFunction(() => !location.hash.includes('eye=0,'));
    await page.getByRole('button', { name: 'Reset view' }).click();
    await page.waitForFunction(() => !location.hash.includes('eye='));
  });

  test('a shape that grows is drawn taller, and is cut where the plane meets it', async (context) => {
    const page = await openPage(
      context,
      pageOf(context, 'tower.json'),
      '#mu.E=1&mu.pull=0.1&eye=0,0,0.5',
      small,
    );
    await reach(page, 'converged');
    const low = await heightOf(page);
    await slider(page, 'pull').fill('1');
    await fragmentWith(page, 'mu.pull=1');
    await reach(page, 'converged');
    expect((await heightOf(page)) / low).toBeGreaterThan(1.6);
    await page.evaluate(() => location.replace('#mu.E=1&mu.pull=1&eye=0,89.9&cut=z:1.5&show='));
    await fragmentWith(page, 'eye=0,89.9,1,');
    await reach(page, 'converged');
    await expectShade(page, '#solid-canvas', 0.5, 0.5, 0.75);
  });

  test('every answer is proved while a slider moves, and with no WebGL there is the slice', async (context) => {
    const page = await newPage(context, small);
    await page.addInitScript(() => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind) {
        return kind === '2d' ? getContext.call(this, kind) : null;
      };
      // With timers stopped the inputs never come to rest, so no answer can have waited for that.
      const { setTimeout: later } = window;
      window.setTimeout = (work, delay) => (delay >= 100 ? 0 : later(work, delay));
    });
    await page.goto(`${pathToFileURL(pageOf(context, 'bar.json'))}#mu.E=2`);
    await reach(page, 'converged');
    expect(await page.getByRole('combobox', { name: 'View' }).inputValue()).toBe('flat');
    await page.evaluate(() => {
      window.labels = [];
      const status = document.querySelector('#status');
      new MutationObserver(() => window.labels.push(status.textContent)).observe(status, { childList: true });
    });
    for (const pull of [0.2, 0.9]) {
      await slider(page, 'pull').fill(String(pull));
      await reach(page, 'converged');
      expectSame(await shown(page), pull / 4);
    }
    expect([await page.textContent('#status'), await page.evaluate(() => window.labels)]).toEqual([
      'Proved',
      [],
    ]);
  });
});

test('a page shows how much of it has come', async (context) => {
  pageOf(context, 'poisson');
  const text = new TextDecoder().decode(explorerPage(cli.read('poisson.cggl')));
  const half = text.indexOf('application/octet-stream">') + 300_000;
  let finish: () => void;
  const server = createServer((_, response) => {
    response.setHeader('Content-Type', 'text/html').write(text.slice(0, half));
    finish = () => response.end(text.slice(half));
  }).listen(0, '127.0.0.1');
  context.onTestFinished(() => void server.close());
  await once(server, 'listening');
  const page = await newPage(context);
  await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'commit' });
  await page.locator('progress[value^="0."]').waitFor();
  finish();
  await page.getByRole('heading', { name: 'poisson' }).waitFor();
});

test("the manual's web app bundles, and converges to the command line's number", async (context) => {
  pageOf(context, 'poisson');
  const manual = readFileSync(new URL('../../../docs/explorer.md', import.meta.url), 'utf8');
  const block = (language: string) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0];
  const { outputFiles } = await build({
    stdin: { contents: block('js'), resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    external: [manual.match(/--external:(\S+)/)[1]],
    write: false,
  });
  const files = {
    '/': block('html'),
    '/worker.js': outputFiles[0].text,
    '/poisson.cggl': cli.read('poisson.cggl'),
  };
  const server = createServer(({ url }, response) => response.end(files[url])).listen(0, '127.0.0.1');
  context.onTestFinished(() => void server.close());
  await once(server, 'listening');

  const page = await newPage(context);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const text = await page.locator('output', { hasText: /^(?!.*adapting)./ }).textContent();
  const answer = cli.json('predict poisson.cggl --mu a=1,sigma=1,c1=0.5,c2=0.5 --tol 1e-3');
  expectSame(Number(text.split(' ')[2]), answer.outputs.J);
});

test('the command refuses what is not a model', () => {
  expect(cli.refusal('explore cube.json -o page.html')).toContain('not a trained model');
});
