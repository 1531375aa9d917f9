// The number box, key by key, in each browser. Puppeteer drives them, since Playwright needs a Firefox of its own.
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { afterAll, describe, expect, test } from 'vitest';
import { needTool } from '../../../test/tools.ts';
import { CHROMIUM, FIREFOX, QUIET_FLAGS, QUIET_PREFERENCES } from '../scripts/browsers.js';
import { casesFolder } from './cases.ts';

const { pageOf } = casesFolder();
const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

describe.for([
  { browser: 'chrome', executablePath: CHROMIUM, args: [...QUIET_FLAGS, ...asRoot] },
  { browser: 'firefox', executablePath: FIREFOX, extraPrefsFirefox: QUIET_PREFERENCES },
])('$browser', (options) => {
  let browser: ReturnType<typeof launch> | undefined;
  afterAll(async () => (await browser)?.close());

  async function open(context, model: string, fragment = '') {
    needTool(context, options.executablePath, `there is no ${options.browser} on PATH`);
    const url = pathToFileURL(pageOf(context, model)).href + fragment;
    browser ??= launch(options);
    const page = await (await browser).newPage();
    context.onTestFinished(() => page.close());
    await page.goto(url);
    const converged = () => page.waitForSelector('[data-status=converged] [aria-busy=false]');
    await converged();

    const box = (label: string) => `input.number[aria-label="${label}"]`;
    const text = (label: string) => page.$eval(box(label), (input) => input.value);
    const message = (label: string) =>
      page.$eval(
        box(label),
        (input) => document.getElementById(input.getAttribute('aria-describedby')).textContent,
      );
    /** Types over a box's text, which must be exactly the keys so far after each one. */
    async function type(label: string, keys: string) {
      await page.focus(box(label));
      await page.$eval(box(label), (input) => input.select());
      for (const [k, key] of [...keys].entries()) {
        await page.keyboard.type(key);
        expect(await text(label)).toBe(keys.slice(0, k + 1));
      }
    }
    const inUse = (entry: string) =>
      page.waitForFunction((own) => location.hash.slice(1).split('&').includes(own), {}, entry);
    return { page, type, text, inUse, message, converged };
  }

  test('a number is the one that was meant, or is refused by its box', async (context) => {
    const { page, type, text, inUse, message, converged } = await open(context, 'cube.json', '#slice=z:0.5');
    for (const [label, keys, entry] of [
      ['Tolerance', '10^-3', 'tol=0.001'],
      ['Tolerance', '1%', 'tol=0.01'],
      ['Tolerance', '0,001', 'tol=0.001'],
      ['Slice at z', '2e-3', 'slice=z:0.002'],
      ['k', '1,5', 'mu.k=1.5'],
      ['k', '1/8', 'mu.k=0.125'],
    ]) {
      await type(label, keys);
      await inUse(entry);
      expect(await message(label)).toBe('');
    }
    for (const [keys, reason] of [
      ['abc', '“abc” is not a number.'],
      ['25 mm', '“25 mm” is not a number.'],
      ['1,500', 'Type 1.5 or 1500, whichever you mean.'],
    ]) {
      await type('k', keys);
      await page.keyboard.press('Enter');
      expect([await message('k'), await text('k')]).toEqual([`${reason} The value is still 0.125.`, '0.125']);
    }
    await inUse('mu.k=0.125');
    await converged();
    await expect
      .poll(() => page.$eval('.value', (data) => Number(data.value)), { timeout: 20_000 })
      .toBeCloseTo(8);

    await type('Tolerance', '10');
    await expect.poll(() => message('Tolerance'), { timeout: 20_000 }).toContain('A tolerance is a share');
    await type('Tolerance', '5e-4');
    await page.keyboard.press('ArrowUp');
    expect([await text('Tolerance'), await message('Tolerance')]).toEqual(['0.001', '']);
  });

  test('a time is left as it is typed, and the keys step by frames', async (context) => {
    const { page, type, inUse } = await open(context, 'turn.json');
    await type('Time', '5e-1');
    await inUse('t=0.5');
    await page.keyboard.press('ArrowUp');
    await inUse('t=0.75');
  });
});
