import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PYTHON = '/usr/bin/python3';

/** Skips the test, with the reason, where Python lacks `module`. In CI it fails instead. */
export function needModule(context, module: string) {
  const probe = `import importlib.util, sys; sys.exit(importlib.util.find_spec('${module}') is None)`;
  if (spawnSync(PYTHON, ['-c', probe]).status === 0) return;
  const reason = `${PYTHON} has no module ${module}`;
  if (process.env.CI === 'true') throw new Error(reason);
  context.skip(reason);
}

/** Runs a script in a folder that holds `files`. Gives the JSON that it prints, and the files that it leaves. */
export function runPython(script: string, files: Record<string, Uint8Array> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'cggl-python-'));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
    const output = execFileSync(PYTHON, ['-c', script], { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 });
    const left = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]);
    return { printed: JSON.parse(output || 'null'), files: Object.fromEntries(left) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
