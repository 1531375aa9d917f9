import type { Calls, Opening, Reply, Request } from '../protocol.ts';

/** The bundled worker, which the build puts in: compressed by gzip, in base 64. */
declare const WORKER_SOURCE: string;

/** How long abandoned work may go on. A new worker must set the problem up again, so a short wait is cheaper. */
const GRACE_MS = 400;

let workerUrl = '';

/** It must end before the first channel is made. */
export async function unpackWorker(): Promise<void> {
  const packed = new Blob([Uint8Array.from(atob(WORKER_SOURCE), (sign) => sign.charCodeAt(0))]);
  const source = await new Response(
    packed.stream().pipeThrough(new DecompressionStream('gzip')),
  ).arrayBuffer();
  workerUrl = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}

interface Job extends Request {
  settle?(reply: Reply): void;
}

/** A worker with the model, which runs one call at a time and is replaced if it breaks or overstays. */
export class Channel {
  readonly #opening: Opening;
  #worker?: Worker;
  #running?: Job;
  #waiting: Job[] = [];

  constructor(file: Blob, { solves = true }: { solves?: boolean } = {}) {
    this.#opening = { file, solves };
    this.#start();
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...[argument]: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply): void =>
        'value' in reply ? resolve(reply.value as ReturnType<Calls[Name]>) : reject(new Error(reply.failure));
      this.#waiting.push({ name, argument, settle });
      this.#advance();
    });
  }

  /** Drops every call made so far. Their promises never settle. */
  abandon(): void {
    this.#waiting = [];
    const job = this.#running;
    if (!job?.settle) return;
    job.settle = undefined;
    setTimeout(() => {
      if (this.#running === job) this.#start();
    }, GRACE_MS);
  }

  #start(): void {
    this.#worker?.terminate();
    const worker = new Worker(workerUrl);
    const receive = (reply: Reply): void => {
      if (worker === this.#worker) this.#finish(reply);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      receive({ failure: event.message || 'the worker stopped', expected: false });
    };
    this.#worker = worker;
    this.#run({ name: 'open', argument: this.#opening });
  }

  #run(job: Job): void {
    this.#running = job;
    this.#worker?.postMessage({ name: job.name, argument: job.argument } satisfies Request);
  }

  #finish(reply: Reply): void {
    const job = this.#running;
    this.#running = undefined;
    job?.settle?.(reply);
    if ('failure' in reply && !reply.expected) {
      this.#worker?.terminate();
      this.#worker = undefined;
      if (job?.name === 'open') for (const waiting of this.#waiting.splice(0)) waiting.settle?.(reply);
    }
    this.#advance();
  }

  #advance(): void {
    if (this.#running || this.#waiting.length === 0) return;
    if (this.#worker) this.#run(this.#waiting.shift() as Job);
    else this.#start();
  }
}
