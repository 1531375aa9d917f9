import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { needTool } from '../../../test/tools.ts';

const PYTHON = '/usr/bin/python3';

export function needModule(context, module: string) {
  const probe = `import importlib.util, sys; sys.exit(importlib.util.find_spec('${module}') is None)`;
  needTool(context, spawnSync(PYTHON, ['-c', probe]).status === 0, `${PYTHON} has no module ${module}`);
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
