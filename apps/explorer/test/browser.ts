import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, expect } from 'vitest';
import { needTool } from '../../../test/tools.ts';
import { CHROMIUM, launchChromium } from '../scripts/browsers.js';

let browser: ReturnType<typeof launchChromium> | undefined;

/** Each file of tests calls this once. */
export function closeBrowserAtEnd() {
  afterAll(async () => {
    await (await browser)?.close();
    browser = undefined;
  });
}

export function needChromium(context) {
  needTool(context, CHROMIUM, 'there is no chromium on PATH');
  browser ??= launchChromium();
}

export async function newPage(context, options = {}) {
  needChromium(context);
  const page = await (await browser).newPage({ viewport: { width: 1200, height: 700 }, ...options });
  page.setDefaultTimeout(90_000);
  context.onTestFinished(() => page.close());
  return page;
}

/** Opens a file from disk. The test fails if the page logs anything, throws, or asks for anything but itself. */
export async function openPage(context, file: string, fragment = '', options = {}) {
  const page = await newPage(context, options);
  const url = pathToFileURL(file).href;
  const complaints: string[] = [];
  // With no graphics card, Chromium remarks on its own copying of a WebGL canvas.
  page.on('console', (message) => {
    if (!message.text().includes('GPU stall due to ReadPixels'))
      complaints.push(`console: ${message.text()}`);
  });
  page.on('pageerror', (error) => complaints.push(`error: ${error.message}`));
  page.on('request', (request) => {
    if (request.url() !== url && !request.url().startsWith('blob:'))
      complaints.push(`request: ${request.url()}`);
  });
  context.onTestFinished(() => expect(complaints).toEqual([]));
  await page.goto(url + fragment);
  return page;
}

/** Waits for a status, and for the page to have caught up with it. */
export async function reach(page, status: string) {
  await page.waitForSelector(`[data-status=${status}] [aria-busy=false]`);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

export const slider = (page, name: string) => page.getByRole('slider', { name, exact: true });
export const box = (page, name: string) => page.getByRole('spinbutton', { name, exact: true });

/** The first output, or one of the facts under it, with all its digits. */
export async function shown(page, fact?: string) {
  const data = page.locator(fact ? `dt:text-is("${fact}") + dd data` : '.value').first();
  return Number(await data.getAttribute('value'));
}

/** The fragment, once it holds `entry`. */
export async function fragmentWith(page, entry: string): Promise<string> {
  await page.waitForFunction((text) => location.hash.includes(text), entry);
  return new URL(page.url()).hash;
}

export async function download(page, format: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Download ${format}` }).click(),
  ]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

/** Red, green, blue and alpha at shares of the way across and up a canvas. */
export function pixelAt(page, canvas: string, across: number, up: number): Promise<number[]> {
  return page.locator(canvas).evaluate(
    (source, [x, y]) => {
      const copy = new OffscreenCanvas(1, 1).getContext('2d');
      copy.drawImage(source, -Math.floor(x * source.width), -Math.floor((1 - y) * source.height));
      return [...copy.getImageData(0, 0, 1, 1).data];
    },
    [across, up],
  );
}

export const imageOf = (page, canvas: string) =>
  page.locator(canvas).evaluate((source) => source.toDataURL());
