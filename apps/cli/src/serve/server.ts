import { once } from 'node:events';
import {
  createServer,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  type Server,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '@cggl/core';
import type { ServeFlags } from '../commands/serve.ts';
import { systemReason } from '../files.ts';
import { formatBytes } from '../format.ts';
import { warn } from '../terminal.ts';
import type { Answer, Answers } from './answers.ts';
import { checkLocal, isLoopback } from './guard.ts';
import type { Reply, Route } from './protocol.ts';
import { Refusal } from './refusal.ts';
import { parseBody } from './request.ts';

/** Room for some thousands of parameters. */
const BODY_BYTES = 100_000;
/** Clients refuse long headers. */
const [MOST_WARNINGS, LONGEST_WARNING] = [8, 400];
/** Connections beyond those of the queue. */
const SPARE_CONNECTIONS = 2048;
/** In milliseconds: for a request to arrive, which leaves its solve unlimited, and for a connection to idle. */
const TIMEOUTS = { requestTimeout: 30_000, headersTimeout: 30_000, keepAliveTimeout: 300_000 };
/** How long last replies may take to leave. */
const CLOSING_MS = 500;

/** The rest of a body that is too large is read and dropped, so that its client gets to see the refusal. */
function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const refuse = (): void => {
      request.removeAllListeners('data').resume();
      reject(new Refusal('InvalidInput', `the body is larger than ${formatBytes(BODY_BYTES)}`, 413));
    };
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > BODY_BYTES) refuse();
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', () => reject(new Refusal('InvalidInput', 'the request was cut off')));
    if (Number(request.headers['content-length']) > BODY_BYTES) refuse();
  });
}

function headersOf({ proved, checkedBy, warnings }: Answer): OutgoingHttpHeaders {
  const headers: OutgoingHttpHeaders = {
    'Cggl-Proved': String(proved),
    'Cggl-Checked-By': checkedBy ?? 'none',
  };
  if (warnings.length === 0) return headers;
  const shown = warnings.slice(0, MOST_WARNINGS).map((warning) => warning.slice(0, LONGEST_WARNING));
  headers['Cggl-Warnings'] = JSON.stringify(shown).replace(
    /[^ -~]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return headers;
}

function send(response: ServerResponse, status: number, body: object, headers: OutgoingHttpHeaders): void {
  const text = JSON.stringify(body);
  headers['Content-Type'] = 'application/json';
  headers['Content-Length'] = Buffer.byteLength(text);
  response.writeHead(status, headers).end(text);
}

/** The protocol's routes over HTTP. */
export class ModelServer {
  private readonly server: Server;
  private readonly routes: ReadonlyMap<string, Route>;
  private readonly answers: Answers;
  /** The name that it listens by, if that is on loopback. */
  private localName?: string;

  constructor(routes: ReadonlyMap<string, Route>, answers: Answers) {
    this.routes = routes;
    this.answers = answers;
    this.server = createServer(TIMEOUTS, (request, response) => void this.handle(request, response));
  }

  /** Gives the URL. */
  async listen({ host, port, queue }: ServeFlags): Promise<string> {
    const { server } = this;
    server.maxConnections = queue + SPARE_CONNECTIONS;
    try {
      await once(server.listen({ host, port, backlog: server.maxConnections }), 'listening');
    } catch (error) {
      throw new InputError(`cannot listen on ${host}, port ${port}: ${systemReason(error as Error)}`);
    }
    server.on('error', (error) => warn(`a connection was lost: ${systemReason(error)}`));
    const { address, family, port: bound } = server.address() as AddressInfo;
    if (isLoopback(address)) this.localName = host;
    else warn(`anyone who can reach ${host} can use this server: it has no password and no encryption`);
    return `http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`;
  }

  /** Takes no more connections, and ends the open ones once `last` has let their replies go. */
  async close(last: () => Promise<void>): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    await last();
    const timer = setTimeout(() => this.server.closeAllConnections(), CLOSING_MS);
    await closed;
    clearTimeout(timer);
  }

  private async reply(request: IncomingMessage): Promise<Reply> {
    const { method, url = '/', headers, socket } = request;
    if (this.localName !== undefined) checkLocal(headers, this.localName);
    // A client that is given a URL with a last slash doubles it.
    const route = this.routes.get(url.replace(/^\/+/, '/').replace(/\?.*/s, ''));
    if (!route)
      throw new Refusal(
        'UnsupportedFeature',
        `the routes are ${[...this.routes.keys()].slice(1).join(', ')}`,
        404,
      );
    if (route.method !== (method === 'HEAD' ? 'GET' : method))
      throw new Refusal('InvalidInput', `this route takes ${route.method}, not ${method}`, 405);
    const body = method === 'POST' ? parseBody(await readBody(request)) : {};
    return route.reply(body, (question) => this.answers.to(question, socket));
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      const { body, answer } = await this.reply(request);
      send(response, 200, body, answer ? headersOf(answer) : {});
    } catch (error) {
      const { type, message, status } =
        error instanceof Refusal ? error : new Refusal('InvalidOutput', (error as Error).message);
      if (!(error instanceof Refusal)) warn(`a request failed: ${message}`);
      send(response, status, { error: { type, message } }, status === 503 ? { 'Retry-After': 1 } : {});
    }
  }
}
