import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text as textOf } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { train } from '@cggl/adapt';
import { readCase, writeModel } from '@cggl/io';
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { needModule } from '../../../packages/io/test/python.ts';
import { checkLocal } from '../src/serve/guard.ts';
import { Queue } from '../src/serve/queue.ts';
import { EXACT_CASE, MOVING_CASE, scratchFolder } from './cli.ts';
import { FAULT, start, until } from './sweeps.ts';

/** mean = a / 6 + b / 2, and middle = a / 4 + b / 2. */
const EXACT = EXACT_CASE.replace('integrate: u }', 'integrate: u }, middle: { value: u, at: [0.5, 0.5] }');
/** One parameter and one output: mean = a / 6. */
const SINGLE = EXACT_CASE.replace(', b: [0, 1]', '').replace('value: b', 'value: 0');
const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));
const { folder, path, write, refusal } = scratchFolder({
  'exact.yaml': EXACT,
  'single.yaml': SINGLE,
  'fault.cjs': FAULT,
});
const children = [];
afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
});

async function writeTrained(file, text, samples) {
  write(file, writeModel(await train(readCase(Buffer.from(text), { file }), { samples, quadrature: false })));
}

async function serve(words, env = {}) {
  const server = start(folder, `serve ${words} --port 0 --jobs 1`, {
    NODE_OPTIONS: '-r ./fault.cjs',
    ...env,
  });
  children.push(server.child);
  const [url, port] = await until('the server', () => /http:\/\/127\.0\.0\.1:(\d+)/.exec(server.seen.stdout));
  const send = (route, body, options = {}) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      request(url + route, { method, ...options }, async (response) => {
        const { statusCode: status, headers } = response;
        resolve({ status, headers, body: JSON.parse((await textOf(response)) || '{}') });
      })
        .on('error', reject)
        .end(typeof body === 'object' ? JSON.stringify(body) : body);
    });
  return { ...server, url, port: Number(port), send };
}

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const error = (status, type, message = /./) => ({
  status,
  body: { error: { type, message: expect.stringMatching(message) } },
});
const AT = { name: 'exact', input: [[3, 0.5]], inWrt: 0, outWrt: 0 };

describe('a server of two cases and two models', () => {
  let server: Awaited<ReturnType<typeof serve>>;
  const body = async (route, sent) => (await server.send(route, sent)).body;
  beforeAll(async () => {
    await writeTrained('proved.cggl', `name: 熱 model${EXACT}`, 3);
    await writeTrained('moving.cggl', MOVING_CASE, 2);
    server = await serve('exact.yaml proved.cggl moving.cggl single.yaml --max-steps 0', {
      AT: '2.5',
      FAULT: 'crash',
    });
  });

  test('describes its models', async () => {
    expect(await body('/Info')).toEqual({
      protocolVersion: 1,
      models: ['exact', '熱 model', 'moving', 'single'],
    });
    expect((await server.send('/', undefined, { method: 'HEAD' })).status).toBe(200);
    expect(await body('/ModelInfo', AT)).toEqual({
      support: { Evaluate: true, Gradient: true, ApplyJacobian: true, ApplyHessian: false },
    });
    expect(await body('//InputSizes', AT)).toEqual({ inputSizes: [2] });
    expect(await body('/OutputSizes', { ...AT, config: [] })).toEqual({ outputSizes: [2] });
    expect(await body('/OutputSizes', { ...AT, config: { errorBars: true } })).toEqual({
      outputSizes: [2, 2],
    });
  });

  test.each(['exact', '熱 model'])('%s has the exact outputs and derivatives', async (name) => {
    const reply = await server.send('/Evaluate', { ...AT, name, config: { errorBars: true } });
    expect(reply.body.output[0]).toEqual(near([0.75, 1]));
    expect(Math.max(...reply.body.output[1])).toBeLessThan(1e-3);
    expect(reply.headers['cggl-proved']).toBe(String(name !== 'exact'));
    expect(reply.headers['cggl-checked-by']).toBe(name === 'exact' ? 'solve' : 'proof');
    expect(await body('/Gradient', { ...AT, name, sens: [6, 4] })).toEqual({ output: near([2, 5]) });
    expect(await body('/ApplyJacobian', { ...AT, name, vec: [12, 2] })).toEqual({ output: near([3, 4]) });
  });

  test('takes the scalars of R, which are lists, and the vectors of one of MATLAB, which are numbers', async () => {
    const config = { tol: [1e-3], errorBars: [false] };
    const fromR = { name: ['exact'], input: [[[3], [0.5]]], inWrt: [0], outWrt: [0], sens: [6, 4], config };
    expect(await body('/Evaluate', fromR)).toEqual({ output: [near([0.75, 1])] });
    expect(await body('/Gradient', fromR)).toEqual({ output: near([2, 5]) });
    const fromMatlab = { ...AT, name: 'single', input: [3], sens: 12, vec: 18, config: {} };
    expect(await body('/Evaluate', fromMatlab)).toEqual({ output: [near([0.5])] });
    expect(await body('/Gradient', fromMatlab)).toEqual({ output: near([2]) });
    expect(await body('/ApplyJacobian', fromMatlab)).toEqual({ output: near([3]) });
  });

  test('an answer short of its tolerance is an error, also after a looser one', async () => {
    const far = { ...AT, name: 'moving', input: [[2, 0.15]], sens: [1, 0] };
    for (const route of ['/Evaluate', '/Gradient']) {
      expect((await server.send(route, { ...far, config: { atol: 1e3 } })).status).toBe(200);
      expect(await server.send(route, far)).toMatchObject(
        error(500, 'InvalidOutput', /short of the tolerance.*J is/),
      );
    }
  });

  test('a warning reaches the client and the terminal, or fails a strict request', async () => {
    const outside = (a, config) => server.send('/Evaluate', { ...AT, input: [[a, 0]], config });
    const { headers, body } = await outside(6);
    expect(body).toEqual({ output: [near([1, 1.5])] });
    expect(JSON.parse(headers['cggl-warnings'])).toEqual(['a = 6 is outside its range [1, 4]']);
    expect(await outside(7, { strict: true })).toMatchObject(error(500, 'InvalidOutput', /a = 7 is outside/));
    await until('the warning', () => server.seen.stderr.includes('warning: exact: a = 6 is outside'));
  });

  test.each([
    ['/Evaluate', { name: 'exakt' }, error(400, 'ModelNotFound', /did you mean "exact"/)],
    ['/ModelInfo', { name: 'constructor' }, error(400, 'ModelNotFound')],
    ['/ApplyHessian', { name: 'exact' }, error(400, 'UnsupportedFeature')],
    ['/Evaluate', { ...AT, input: [[1, 2, 3]] }, error(400, 'InvalidInput', /2 numbers \(a, b\), not 3/)],
    ['/Evaluate', { ...AT, input: [[1, '2']] }, error(400, 'InvalidInput', /for b/)],
    ['/Evaluate', '{"name":"exact","input":[[1e999,0]]}', error(400, 'InvalidInput', /finite/)],
    ['/Evaluate', { ...AT, config: { toll: 1 } }, error(400, 'InvalidInput', /did you mean "tol"/)],
    ['/Evaluate', { ...AT, config: { tol: -1 } }, error(400, 'InvalidInput', /config.tol/)],
    ['/Evaluate', { ...AT, config: { tol: [1, 2] } }, error(400, 'InvalidInput', /config.tol/)],
    ['/Gradient', { ...AT, sens: 1 }, error(400, 'InvalidInput', /2 numbers/)],
    ['/Gradient', { ...AT, sens: [1] }, error(400, 'InvalidInput', /sens/)],
    ['/Gradient', { ...AT, sens: [1, 1], inWrt: 1 }, error(400, 'InvalidInput', /inWrt/)],
    ['/Gradient', { ...AT, sens: [1, 1], outWrt: 1 }, error(400, 'InvalidInput', /outWrt/)],
    ['/Gradient', { ...AT, outWrt: 1, config: { errorBars: true } }, error(400, 'UnsupportedFeature')],
    ['/Evaluate', '{"name":', error(400, 'InvalidInput', /not JSON/)],
    ['/Evaluate', undefined, error(405, 'InvalidInput')],
    ['/Other', undefined, error(404, 'UnsupportedFeature')],
  ])('%s refuses %j', async (route, sent, expected) => {
    expect(await server.send(route, sent)).toMatchObject(expected);
  });

  test('any value under any key gets an answer or an error of the protocol', async () => {
    const keys = fc.constantFrom('name', 'input', 'config', 'sens', 'outWrt');
    const property = fc.asyncProperty(keys, fc.jsonValue(), async (key, value) => {
      const { status, body } = await server.send('/Gradient', { ...AT, sens: [6, 4], [key]: value });
      if (status === 200) expect(body.output).toHaveLength(2);
      else expect([status, Object.keys(body.error)]).toEqual([400, ['type', 'message']]);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('refuses a foreign Host or Origin, and a large body with or without its length', async () => {
    for (const headers of [{ host: 'other.test' }, { origin: 'http://other.test' }])
      expect(await server.send('/Evaluate', AT, { headers })).toMatchObject(error(403, 'InvalidInput'));
    for (const headers of [{}, { 'transfer-encoding': 'chunked' }])
      expect(await server.send('/Evaluate', ' '.repeat(3e6), { headers })).toMatchObject(
        error(413, 'InvalidInput'),
      );
  });

  test('outlives broken HTTP, a dropped client and a crashed worker', async () => {
    for (const bytes of [
      '\0 nonsense\r\n\r\n',
      'POST /Evaluate HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{',
    ])
      await once(connect(server.port, '127.0.0.1').end(bytes).resume(), 'close');
    const fatal = await server.send('/Evaluate', { ...AT, input: [[2.5, 0]] });
    expect(fatal).toMatchObject(error(500, 'InvalidOutput', /worker crashed/));
    expect(await body('/Evaluate', { ...AT, input: [[1.5, 0]] })).toEqual({ output: [near([0.25, 0.375])] });
  });

  test('a port in use and two models of one name are refused', () => {
    expect(refusal(`serve exact.yaml --port ${server.port}`)).toContain('address already in use');
    expect(refusal('serve exact.yaml exact.yaml --port 0')).toContain('both named "exact"');
  });

  test('counts the warnings that it held back when it is stopped', async () => {
    server.child.kill();
    const { status, stderr } = await server.ended;
    expect(status).toBe(0);
    expect(stderr).toMatch(/a = 7 is outside its range \[1, 4\] \(2 like this in all\)/);
    expect(stderr).toMatch(/Stopped after \d+ answers and 4 failures/);
  });
});

test('a full queue refuses, and Ctrl-C ends a solve and tells those who wait', async () => {
  const { send, child, ended } = await serve('exact.yaml --queue 1 --output middle', {
    AT: '2.5',
    ONCE: 'hung',
  });
  expect((await send('/Evaluate', AT)).body).toEqual({ output: [near([1])] });
  const hung = send('/Evaluate', { ...AT, input: [[2.5, 0]] });
  await until('the solve', () => existsSync(path('hung')));
  const others = [send('/Evaluate', AT), send('/Evaluate', AT)];
  expect(await Promise.race(others)).toMatchObject(error(503, 'InvalidOutput', /busy/));
  expect((await send('/Info')).status).toBe(200);
  child.kill('SIGINT');
  const replies = await Promise.all([hung, ...others]);
  expect(replies.filter(({ body }) => body.error.message === 'the server is stopping')).toHaveLength(2);
  expect((await ended).status).toBe(0);
});

test('work whose client has left gives up its place, and never starts', async () => {
  const queue = new Queue(1, 2);
  const started = [];
  const clients = Array.from({ length: 4 }, () => ({ destroyed: false }));
  const run = (k) => queue.run(clients[k], async () => started.push(k));
  for (const k of [0, 1, 2]) run(k);
  clients[1].destroyed = true;
  const last = run(3);
  clients[2].destroyed = true;
  await last;
  expect(started).toEqual([0, 3]);
});

test('only names of this machine are local', () => {
  for (const host of ['localhost', 'LOCALHOST:1', '127.0.0.1:4242', '127.1.2.3', '[::1]:80', 'mine:1'])
    expect(() => checkLocal({ host, origin: `http://${host}` }, 'mine')).not.toThrow();
  for (const host of [
    '',
    'null',
    'localhost.test',
    '127.0.0.1.test',
    'localhost:1@a.test',
    'a.test/localhost',
  ]) {
    expect(() => checkLocal({ host }, 'mine')).toThrow('Host');
    for (const origin of [host, `http://${host}`])
      expect(() => checkLocal({ host: 'localhost', origin }, 'mine')).toThrow('Origin');
  }
});

test('the Python example prints the temperatures that were measured, and a gradient', async (context) => {
  needModule(context, 'json');
  const { url } = await serve(example('heater.yaml'));
  const { stdout, stderr } = spawnSync('/usr/bin/python3', [example('client.py'), url], { encoding: 'utf8' });
  expect(stderr).toBe('');
  const [temperatures, gradient] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([temperatures[2], gradient.length]).toEqual([expect.closeTo(1.72349, 4), 3]);
});
