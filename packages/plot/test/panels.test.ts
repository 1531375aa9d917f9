import { fileURLToPath } from 'node:url';
import { boxMesh } from '@cggl/mesh';
import { build } from 'esbuild';
import * as fc from 'fast-check';
import { decode } from 'fast-png';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import {
  cellPanel,
  chartPanel,
  colorAt,
  colorBarPanel,
  fieldPanel,
  figure,
  legendPanel,
  meshPanel,
} from '../src/index.ts';
import { makeTicks } from '../src/ticks.ts';
import { fieldOn, unitBox } from './fixtures.ts';

const select = (panel, query) => [
  ...new DOMParser().parseFromString(figure([panel]), 'image/svg+xml').querySelectorAll(query),
];
const texts = (panel) => select(panel, 'text').map((node) => node.textContent);
const square = unitBox('quad', 2);
const ramp = fieldOn(square, 1, (x) => x);

test('a field panel embeds the colours of its field, on its own scale or a shared one', () => {
  const colorOfLastColumn = (panel) => {
    const png = decode(Buffer.from(select(panel, 'image')[0].getAttribute('href').split(',')[1], 'base64'));
    return `#${Buffer.from(png.data.slice(4 * png.width - 4, 4 * png.width - 1)).toString('hex')}`;
  };
  expect(colorOfLastColumn(fieldPanel(ramp))).toBe(colorAt('sequential', 1));
  expect(colorOfLastColumn(fieldPanel(ramp, { scale: { range: [0, 3] } }))).toBe(
    colorAt('sequential', 1 / 3),
  );
  expect(colorOfLastColumn(cellPanel(square, [1, 1, 5, 0]))).toBe(colorAt('sequential', 0));
});

test('a slice names its plane and its axes', () => {
  const panel = fieldPanel(
    fieldOn(unitBox('hex', 1), 1, (...point) => point, 'v'),
    {
      title: 'Flow',
      component: 2,
      slice: { axis: 0, position: 0.25 },
    },
  );
  expect(texts(panel)).toEqual(expect.arrayContaining(['Flow (x = 0.25)', 'y', 'z', 'v (z)']));
});

test('only local patches are marked, at their centres', () => {
  const panel = meshPanel(square, { patches: [0, 1, 2, 3], levels: [0, 4, 0, 0], axes: false, width: 100 });
  expect(texts(panel)).toEqual(['4']);
  expect(select(panel, 'circle').map((node) => ['cx', 'cy'].map((key) => node.getAttribute(key)))).toEqual([
    ['75', '75'],
  ]);
});

test('a long domain has its colour bar underneath', () => {
  const long = fieldOn(boxMesh({ from: [0, 0], to: [1000, 1], cells: [4, 1] }), 1, (x) => x);
  const [picture, bar] = select(fieldPanel(long), 'image');
  expect(Number(picture.getAttribute('height'))).toBeGreaterThan(20);
  expect(bar.getAttribute('width')).toBe(picture.getAttribute('width'));
});

test('text stays text', async () => {
  const name = `<b a="1">&'\u0000`;
  const panels = [
    fieldPanel(
      fieldOn(square, 1, (x) => x, name),
      { title: name, axes: [name, name] },
    ),
    await chartPanel({
      title: name,
      x: { label: name, categories: [name] },
      series: [{ label: name, x: [0], y: [1], color: '"/><b a="' }],
      references: [{ axis: 'y', value: 1, label: name }],
    }),
  ];
  expect(figure(panels, { title: name })).not.toMatch(/<b |\0/);
  expect(panels.map((panel) => texts(panel).filter((text) => text === `<b a="1">&'\uFFFD`).length)).toEqual([
    4, 5,
  ]);
});

test('a chart puts points where its log axis says, and skips those that have no place', async () => {
  const panel = await chartPanel({
    width: 100,
    height: 200,
    x: { range: [0, 4] },
    y: { log: true, range: [1e-4, 1] },
    series: [{ kind: 'points', x: [1, 2, 3, 3], y: [1e-1, 0, 1e-3, Number.NaN], error: [0.9, 0, 1e-2, 0] }],
  });
  const numbers = (query, keys) =>
    select(panel, query).map((node) => keys.map((key) => Math.round(node.getAttribute(key))));
  expect(numbers('circle', ['cx', 'cy'])).toEqual([
    [25, 50],
    [75, 150],
  ]);
  expect(numbers('line', ['y1', 'y2'])).toEqual([
    [200, 0],
    [200, 98],
  ]);
  expect(texts(panel)).toEqual(expect.arrayContaining(['10−4', '10−2']));
  expect(panel.markup).not.toMatch(/NaN|<style|foreignObject| id=/);
});

test('a legend takes room outside the plot area', async () => {
  const series = [1, 2, 3, 4, 5, 6].map((k) => ({ label: `series number ${k}`, x: [0, 1], y: [0, k] }));
  const [none, below, right] = await Promise.all(
    ['none', 'below', 'right'].map((legend) => chartPanel({ series, legend })),
  );
  expect(below.height - none.height).toBeGreaterThan(3 * 16);
  expect(right.width - none.width).toBeGreaterThan(100);
});

test('a hundred thousand points make a small chart', async () => {
  const x = Float64Array.from({ length: 1e5 }, (_, index) => index);
  const panel = await chartPanel({ series: [{ kind: 'points', x, y: x, error: x }] });
  expect(panel.markup.length).toBeLessThan(200_000);
});

test('a figure lines up plot areas, and no panel overlaps another', () => {
  const panel = (width, origin) => ({ width, height: 50, origin, markup: '<path/>' });
  const svg = figure([panel(100, [30, 0]), panel(40, [0, 20]), panel(100, [10, 0])], { columns: 2 });
  expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg" width="196" height="156"/);
  expect(svg).toContain('<rect width="196" height="156" fill="#fff"/>');
  expect(svg.match(/(?<=translate\()[^)]*/g)).toEqual(['12 32', '144 12', '32 94']);
});

test('tick labels state the value at their place, on any range', () => {
  const size = fc.integer({ min: -300, max: 300 }).map((tenths) => 10 ** (tenths / 10));
  const spread = fc.integer({ min: -80, max: 120 }).map((tenths) => 10 ** (tenths / 10));
  fc.assert(
    fc.property(size, spread, fc.boolean(), fc.boolean(), (size, spread, log, negative) => {
      const low = negative && !log ? -size : size;
      const high = low + size * spread;
      const ticks = makeTicks([low, high], 260, { log, vertical: true }).filter((tick) => tick.label);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      for (const { label, exponent, fraction } of ticks) {
        const written = exponent ? `${label === '10' ? 1 : label.replace('×10', '')}e${exponent}` : label;
        const value = Number(written.replaceAll('−', '-'));
        const place = log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
        expect(fraction).toBeCloseTo(place, 4);
        expect(Math.abs(fraction - 0.5)).toBeLessThan(0.5001);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('bad input is named', async () => {
  expect(() => fieldPanel(ramp, { field: 'v' })).toThrow(/unknown field "v"/);
  expect(() => fieldPanel(ramp, { lines: true })).toThrow(/baseMesh/);
  expect(() => meshPanel(square, { boundaries: ['lef'] })).toThrow(/did you mean "left"/);
  expect(() => meshPanel(square, { patches: [0, 0, 0, 1], levels: [1] })).toThrow(/level of patch 1/);
  await expect(chartPanel({ series: [{ x: [1], y: [] }] })).rejects.toThrow(/1 x values but 0 y values/);
});

test('a bundle of the raster functions holds no SVG or PNG library', async () => {
  const { metafile } = await build({
    stdin: {
      contents: "export { colorAt, colorScale, createRaster, meshSegments, paintInto } from './index.ts';",
      resolveDir: fileURLToPath(new URL('../src', import.meta.url)),
    },
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    conditions: ['cggl-source'],
  });
  const inputs = Object.keys(Object.values(metafile.outputs)[0].inputs).join('\n');
  expect(inputs).toContain('raster.ts');
  expect(inputs).not.toMatch(/observablehq|linkedom|fast-png/);
});

test('marks stand at their coordinates, as dots or as text', () => {
  const marks = [{ at: [0.25, 0.75] }, { at: [0.5, 0.5], label: 'a < b' }];
  const panel = meshPanel(square, { width: 200, axes: false, marks });
  const dots = select(panel, 'circle').map((dot) => [dot.getAttribute('cx'), dot.getAttribute('cy')]);
  expect(dots).toEqual([['50', '50']]);
  expect(texts(panel)).toEqual(['a < b']);
  expect(() => meshPanel(square, { marks: [{ at: [1] }] })).toThrow('a mark needs 2 coordinates, not 1');
});

test('a shared legend and colour bar make the figure grow to hold them', async () => {
  const keys = [
    await legendPanel([{ label: 'one' }, {}, { label: 'two' }]),
    colorBarPanel({ range: [0, 4] }, 'u'),
  ];
  expect(texts(keys[0])).toEqual(['one', 'two']);
  expect(texts(keys[1])).toEqual(expect.arrayContaining(['0', '4.0', 'u']));
  const size = (svg) =>
    svg
      .match(/width="(\d+)" height="(\d+)"/)
      .slice(1)
      .map(Number);
  const panels = [meshPanel(square, { width: 60 })];
  const [plain, keyed] = [size(figure(panels)), size(figure(panels, { keys }))];
  expect(keyed[0]).toBeGreaterThan(keys[1].width);
  expect(keyed[1]).toBeGreaterThan(plain[1] + keys[0].height + keys[1].height);
});
