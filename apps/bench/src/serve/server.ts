import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { type Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { SolveError } from '@cggl/core';
import { repositoryPath } from '../files.ts';

export interface Server {
  /** With no `agent`, each request opens a connection of its own. */
  evaluate(input: readonly number[], agent: Agent | false): Promise<number[]>;
  /** NaN where the system does not say. */
  residentBytes(): number;
}

function post(url: string, body: object, agent: Agent | false): Promise<string> {
  return new Promise((resolve, reject) =>
    request(url, { method: 'POST', agent }, (response) => resolve(text(response)))
      .on('error', reject)
      .end(JSON.stringify(body)),
  );
}

/** Runs `cggl serve` on a free port while `work` lasts. */
export async function withServer<T>(
  folder: string,
  words: string,
  work: (server: Server) => Promise<T>,
): Promise<T> {
  const line = `serve ${words} --port 0 --json`;
  const child = spawn(process.execPath, [repositoryPath('apps/cli/bin/cggl.js'), ...line.split(' ')], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  try {
    const [announced] = await Promise.race([once(child.stdout, 'data'), ended.then(() => [])]);
    if (!announced) throw new SolveError(`cggl ${line} did not start`);
    const { url, models } = JSON.parse(announced);
    const status = `/proc/${child.pid}/status`;
    return await work({
      async evaluate(input, agent) {
        const reply = await post(`${url}/Evaluate`, { name: models[0].name, input: [input] }, agent);
        const { output, error } = JSON.parse(reply);
        if (error) throw new SolveError(`cggl ${line} gave no answer: ${error.message}`);
        return output[0];
      },
      residentBytes: () =>
        existsSync(status)
          ? 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(status, 'utf8'))?.[1])
          : Number.NaN,
    });
  } finally {
    child.kill();
    await ended;
  }
}
