import { existsSync, readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';

export interface Machine {
  readonly processor: string;
  readonly cores: number;
  readonly memoryBytes: number;
  readonly system: string;
  readonly node: string;
  /** Over the minute before the run. Times mean little unless it is near 0. */
  readonly load: number;
  readonly date: string;
}

export function thisMachine(): Machine {
  return {
    processor: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${type()} ${arch()}`,
    node: process.versions.node,
    load: loadavg()[0],
    date: new Date().toISOString().slice(0, 10),
  };
}

export function describeMachine({
  processor,
  cores,
  memoryBytes,
  system,
  node,
  load,
  date,
}: Machine): string {
  const memory = `${(memoryBytes / 1e9).toFixed(0)} GB`;
  return `${processor}, ${cores} cores, ${memory}, ${system}, Node ${node}; ${date}, load ${load.toFixed(1)} at the start.`;
}

/** The most resident memory that this process has had. On Linux, maxRSS would count the parent's too. */
export function peakBytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
