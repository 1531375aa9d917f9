// Measures how many new answers a page shows each second while a slider moves.
// Usage: node apps/explorer/scripts/frame-rate.js PAGE.html [PARAMETER]
import { cpus } from 'node:os';
import { pathToFileURL } from 'node:url';
import { launchChromium } from './browsers.js';

const RUNS = 5;
const RUN_MS = 3000;

/** Runs in the page. Moves the slider at every frame, and counts the frames with both a new picture and a new value. */
async function drag(slider, duration) {
  const { prototype } = CanvasRenderingContext2D;
  const { putImageData } = prototype;
  let painted = false;
  prototype.putImageData = function (...pixels) {
    painted = true;
    putImageData.apply(this, pixels);
  };
  const gl = WebGL2RenderingContext.prototype;
  const { drawElements } = gl;
  gl.drawElements = function (...call) {
    painted = true;
    drawElements.apply(this, call);
  };
  const [low, high] = [slider.min, slider.max].map(Number);
  const start = await new Promise(requestAnimationFrame);
  let [now, frames, longest, shown] = [start, 0, 0, undefined];
  let [answers, last] = [0, undefined];
  while (now - start < duration) {
    slider.value = low + ((high - low) * (now - start)) / duration;
    slider.dispatchEvent(new Event('input'));
    const next = await new Promise(requestAnimationFrame);
    [longest, now] = [Math.max(longest, next - now), next];
    const value = document.querySelector('.value')?.value;
    if (value !== last) [answers, last] = [answers + 1, value];
    if (!painted || value === shown) continue;
    [frames, painted, shown] = [frames + 1, false, value];
  }
  prototype.putImageData = putImageData;
  gl.drawElements = drawElements;
  return { rate: (1000 * frames) / (now - start), answers: (1000 * answers) / (now - start), longest };
}

const [file, parameter] = process.argv.slice(2);
if (!file) {
  console.error('usage: frame-rate.js PAGE.html [PARAMETER]');
  process.exit(2);
}
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });
  await page.goto(pathToFileURL(file).href);
  const slider = page.getByRole('slider', { name: parameter, exact: true }).first();
  const rates = [];
  for (let run = 1; run <= RUNS; run++) {
    await page.waitForSelector('[data-status=converged] [aria-busy=false]');
    const { rate, answers, longest } = await slider.evaluate(drag, RUN_MS);
    console.log(
      `run ${run}: ${rate.toFixed(1)} frames and ${answers.toFixed(1)} answers a second; longest stall ${longest.toFixed(0)} ms`,
    );
    rates.push(rate);
  }
  const median = rates.sort((a, b) => a - b)[RUNS >> 1].toFixed(1);
  console.log(
    `median ${median}; Chromium ${browser.version()}, no GPU, ${cpus().length} × ${cpus()[0].model}`,
  );
} finally {
  await browser.close();
}
