#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/main.js', import.meta.url);
if (existsSync(main)) await import(main.href);
else {
  console.error('error: cggl is not built yet; run "pnpm build"');
  process.exitCode = 2;
}
