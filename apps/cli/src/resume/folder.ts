import * as fs from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@cggl/core';
import { destinationOf } from '../destination.ts';
import { onFile } from '../files.ts';

const LOCK = /^lock\.(\d+)\.(\d*)\.(.*)$/;
const LOCK_TRIES = 3;

/** When a process started, which tells it from a later one of the same number; '' where the system does not say. */
function startOf(pid: number): string | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    try {
      process.kill(pid, 0);
      return '';
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EPERM' ? '' : undefined;
    }
  }
}

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');

/** Unfinished work, beside the output that it is for. One process holds it at a time. */
export class WorkFolder {
  readonly path: string;
  /** False for a device or a pipe, whose work lies in a temporary folder. */
  readonly lasts: boolean;
  private readonly lock = `lock.${process.pid}.${startOf(process.pid)}.${thisHost()}`;

  private constructor(output: string) {
    const target = destinationOf(output).file;
    this.lasts = target !== undefined;
    this.path = target === undefined ? fs.mkdtempSync(join(tmpdir(), 'cggl-')) : `${target}.cggl-work`;
  }

  /** Each process leaves its own mark and then looks for others', so two can never both go on. */
  static async open(output: string): Promise<WorkFolder> {
    const folder = onFile('write', output, () => new WorkFolder(output));
    for (let tries = 1; ; tries++) {
      const holder = onFile('write', folder.path, () => {
        fs.mkdirSync(folder.path, { recursive: true });
        fs.writeFileSync(folder.file(folder.lock), '');
        return folder.otherHolder();
      });
      if (holder === undefined) return folder;
      fs.rmSync(folder.file(folder.lock), { force: true });
      if (tries === LOCK_TRIES) throw new InputError(`${output} is being written by ${holder}`);
      await sleep(100 * Math.random());
    }
  }

  file(name: string): string {
    return join(this.path, name);
  }

  /** The names of what it holds. */
  names(): string[] {
    return onFile('read', this.path, () => fs.readdirSync(this.path)).filter((name) => !LOCK.test(name));
  }

  remove(name: string): void {
    try {
      fs.rmSync(this.file(name), { recursive: true, force: true, maxRetries: 2 });
    } catch {
      // A task that is ending may still hold a file. What stays is named after its run, and misleads no other.
    }
  }

  clear(): void {
    for (const name of this.names()) this.remove(name);
  }

  /** Lets go of the folder, and removes it if it holds nothing. */
  release(): void {
    try {
      if (!this.lasts) this.clear();
      fs.rmSync(this.file(this.lock), { force: true });
      fs.rmdirSync(this.path);
    } catch {
      // It still holds work, for --resume.
    }
  }

  private otherHolder(): string | undefined {
    for (const name of fs.readdirSync(this.path)) {
      const [, pid, start, host] = LOCK.exec(name) ?? [];
      if (pid === undefined || name === this.lock) continue;
      if (host !== thisHost())
        return `process ${pid} on ${host}; if that has ended, remove ${this.file(name)}`;
      const now = startOf(Number(pid));
      if (now === '' || now === start) return `process ${pid}; wait for it, or stop it`;
      fs.rmSync(this.file(name), { force: true });
    }
    return undefined;
  }
}
