import { spawnSync } from 'node:child_process';

/** Runs a program in this terminal, and ends this process with its status if it fails. */
export function run(program, words, options = {}) {
  const { status, error } = spawnSync(program, words, { stdio: 'inherit', ...options });
  if (error) console.error(`error: cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs `npm` or `npx`, which on Windows are batch files that only a shell can start. */
export function runNpm(program, words, options = {}) {
  const shell = process.platform === 'win32';
  run(program, shell ? words.map((word) => `"${word}"`) : words, { shell, ...options });
}
