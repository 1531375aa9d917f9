import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/cggl.js', import.meta.url));

/** A scratch folder that lasts for the test file, in which the built command line runs. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cggl-cli-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, contents: string | Uint8Array) => writeFileSync(path(name), contents);
  for (const [name, contents] of Object.entries(files)) write(name, contents);

  /** `line` is split at spaces; `more` are passed as they are. */
  function run(line: string, ...more: string[]) {
    const words = [...line.split(' ').filter(Boolean), ...more];
    return spawnSync(process.execPath, [BIN, ...words], { cwd: folder, encoding: 'utf8' });
  }

  /** The standard output of a command that must succeed. */
  function text(line: string, ...more: string[]) {
    const { status, stdout, stderr } = run(line, ...more);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** The one line of error from a command that must fail with `status`. */
  function refusal(line: string, status = 2) {
    const result = run(line);
    expect(result.status, result.stderr).toBe(status);
    expect(result.stdout).toBe('');
    expect(result.stderr).toMatch(/^error: [^\n]+\n$/);
    return result.stderr;
  }

  const json = (line: string, ...more: string[]) => JSON.parse(text(line, ...more, '--json'));
  const read = (name: string) => readFileSync(path(name));
  return { folder, path, write, read, run, text, json, refusal };
}

/** −Δu = 2a on the unit square, whose solution u = a x (1 − x) + b x the elements hold exactly. */
export const EXACT_CASE = `
mesh:
  box: { from: [0, 0], to: [1, 1], cells: [4, 4] }
  refine: 2
  patches: [2, 2]
parameters: { a: [1, 4], b: [0, 1] }
fields: { u: { degree: 2 } }
equations: { u: { flux: -grad(u), source: 2 * a } }
boundary: { left: { u: { value: 0 } }, right: { u: { value: b } } }
outputs: { mean: { integrate: u } }
`;

/** A source that moves, so that a query far from training has to adapt. */
export const MOVING_CASE = `
mesh:
  box: { from: [0, 0], to: [1, 1], cells: [8, 8] }
  refine: 2
  patches: [2, 2]
parameters: { a: [1, 4], c: [0.1, 0.9] }
fields: { u: { degree: 2 } }
define:
  f: a * exp(-((x - c)^2 + (y - c)^2) / 0.1^2)
equations: { u: { flux: -grad(u), source: f } }
boundary: { all: { u: { value: 0 } } }
outputs: { J: { integrate: u * f }, mean: { integrate: u } }
`;
