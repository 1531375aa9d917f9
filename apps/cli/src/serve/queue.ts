import { counted } from '../format.ts';
import { Refusal } from './refusal.ts';

/** A request's connection. */
export interface Client {
  readonly destroyed: boolean;
}

interface Waiting {
  readonly client: Client;
  start(): void;
  refuse(refusal: Refusal): void;
}

const unavailable = (message: string): Refusal => new Refusal('InvalidOutput', message, 503);

/** Lets work start in order of arrival, `width` at once. Work whose client has left never starts. */
export class Queue {
  private readonly width: number;
  private readonly length: number;
  private running = 0;
  private waiting: Waiting[] = [];
  private closed = false;

  constructor(width: number, length: number) {
    this.width = width;
    this.length = length;
  }

  async run<T>(client: Client, work: () => Promise<T>): Promise<T> {
    this.checkOpen();
    if (this.running < this.width) this.running++;
    else await this.turn(client);
    try {
      return await work();
    } finally {
      this.handOn();
      this.checkOpen();
    }
  }

  /** Refuses what waits, and what runs once it ends. */
  close(): void {
    this.closed = true;
    for (const { refuse } of this.waiting.splice(0)) refuse(unavailable('the server is stopping'));
  }

  private checkOpen(): void {
    if (this.closed) throw unavailable('the server is stopping');
  }

  private turn(client: Client): Promise<void> {
    if (this.waiting.length >= this.length)
      this.waiting = this.waiting.filter((one) => !one.client.destroyed);
    if (this.waiting.length >= this.length)
      throw unavailable(
        `the server is busy, with ${counted(this.length, 'request')} waiting; try again, or raise --queue`,
      );
    return new Promise((start, refuse) => this.waiting.push({ client, start, refuse }));
  }

  private handOn(): void {
    let next = this.waiting.shift();
    while (next?.client.destroyed) next = this.waiting.shift();
    if (next) next.start();
    else this.running--;
  }
}
