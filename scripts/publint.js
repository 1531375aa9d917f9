// Checks the tarballs as users get them: that every entry point, type and command that a manifest names is there.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { run } from './run.js';
import { ROOT } from './workspace.js';

const folder = mkdtempSync(join(tmpdir(), 'cggl-publint-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
run(process.execPath, ['scripts/pack.js', folder], { cwd: ROOT });

for (const file of readdirSync(folder)) {
  const tarball = new Uint8Array(readFileSync(join(folder, file))).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
  // A tarball names its siblings by file on purpose.
  for (const message of messages.filter(({ code }) => code !== 'LOCAL_DEPENDENCY')) {
    console.error(`${file}: ${formatMessage(message, pkg)}`);
    process.exitCode = 1;
  }
}
