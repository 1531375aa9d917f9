import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from './cli.ts';

const FOLDER = new URL('../../../examples/power-module/', import.meta.url);
const files = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER))]),
);
const { json, read } = scratchFolder(files);

test("the power module's commands run, and its model gives the full solve under another cycle", () => {
  const commands = Array.from(files['README.md'].toString().matchAll(/^cggl (.*)$/gm), ([, line]) => line);
  for (const command of commands) expect(json(command).warnings ?? []).toEqual([]);
  const [header, row] = read('peaks.csv')
    .toString()
    .split('\n', 2)
    .map((line) => line.split(','));
  const mu = header.slice(0, 3).map((name, k) => `${name}=${row[k]}`);
  const { junction } = json(`solve module.yaml --mu ${mu} --table duty=climb.csv --end 10`).outputs;
  expect(Math.abs(row[header.indexOf('junction')] / junction - 1)).toBeLessThan(1e-3);
});
