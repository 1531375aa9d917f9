// Takes the manual's picture, from a page of the poisson model.
// Usage: node apps/explorer/scripts/screenshot.js poisson.html docs/images/explorer.png
import { pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.js';

const [file, path] = process.argv.slice(2);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1320, height: 856 } });
  await page.goto(
    `${pathToFileURL(file)}#mu.sigma=0.5&mu.c2=6.4&tol=2e-3&strategy=bulk&show=patches,mesh,sampled`,
  );
  // The first query also sets the problem up, so the picture shows a later one.
  for (const c1 of ['1.2', '1.4', '1.6']) {
    await page.getByRole('spinbutton', { name: 'c1' }).fill(c1);
    await page.waitForSelector('[data-status=converged]');
  }
  await page.getByRole('button', { name: 'Run the full solve' }).click();
  await page.getByText(/unknowns in/).waitFor();
  await page.mouse.move(0, 0);
  await page.waitForSelector('[aria-busy=false]');
  await page.screenshot({ path });
} finally {
  await browser.close();
}
