import { readFileSync } from 'node:fs';
import { predict, train } from '@cggl/adapt';
import { InputError, seededRandom } from '@cggl/core';
import { defineProblem, plate } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { readModel, writeModel } from '../src/index.ts';
import { checksum } from '../src/model/checksum.ts';
import { mutations, unlessRefused } from './mutate-bytes.ts';

/** A channel of two regions, in triangles and quads, with a vector field and a pressure; trained at two points. */
const FIXTURE = new Uint8Array(readFileSync(new URL('model-version-1.cggl', import.meta.url)));
const QUERY = { speed: 1.5, drag: 3 };

const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset);
const dataStart = (bytes) => 32 + viewOf(bytes).getUint32(24, true);
const headerOf = (bytes) => JSON.parse(new TextDecoder().decode(bytes.subarray(32, dataStart(bytes))));

/** A file with true lengths and checksum round any header and data. */
function sealed(header, data = FIXTURE.subarray(dataStart(FIXTURE))) {
  const text = header instanceof Uint8Array ? header : new TextEncoder().encode(JSON.stringify(header));
  const start = 32 + 8 * Math.ceil(text.length / 8);
  const bytes = new Uint8Array(start + data.length).fill(0x20, 32, start);
  bytes.set(FIXTURE.subarray(0, 12));
  bytes.set(text, 32);
  bytes.set(data, start);
  viewOf(bytes).setUint32(16, bytes.length, true);
  viewOf(bytes).setUint32(24, start - 32, true);
  viewOf(bytes).setUint32(12, checksum(bytes.subarray(16)), true);
  return bytes;
}

function edited(edit) {
  const header = headerOf(FIXTURE);
  edit(header);
  return sealed(header);
}

test('the checksum is XXH32', () => {
  // From libxxhash 0.8.1.
  const bytes = Uint8Array.from({ length: 100_008 }, (_, index) => (index * index) % 251);
  expect([16, 40, 100_008].map((length) => checksum(bytes.subarray(0, length)))).toEqual([
    2976621187, 1036842987, 3763643402,
  ]);
});

test('a model of format version 1 opens, and its modes still lie on the right nodes', () => {
  const model = readModel(FIXTURE);
  const trainedAt = { speed: model.training.parameters.get(1, 0), drag: model.training.parameters.get(1, 1) };
  const known = predict(model, trainedAt, { estimate: false, eqp: false, verify: true });
  expect(known.reference.solutionError).toBeLessThan(1e-7);
  expect([...model.quadrature.patches, model.quadrature.domain]).not.toContain(undefined);
  for (const quadrature of [model.quadrature, { patches: model.quadrature.patches }]) {
    const sampled = predict({ ...model, quadrature }, trainedAt, { estimate: false });
    expect(sampled.outputs.pressure / known.reference.outputs.pressure).toBeCloseTo(1, 4);
  }
  const { converged, outputs } = predict(model, QUERY, { tol: 1e-3 });
  expect(converged).toBe(true);
  // What enters leaves: the inflow 4 · speed · y (1 − y) integrates to 2/3 · speed.
  expect(outputs.outflow).toBeCloseTo(1, 3);
});

test('a model comes back as it was, without its built-in mesh', async () => {
  const model = await train(plate({ refine: 1, patches: 4 }), { samples: 2 });
  const bytes = writeModel(model);
  const copy = readModel(bytes);
  expect(copy.problem.definition.mesh).toEqual({ refine: 1 });
  expect(copy.problem.mesh).toEqual(model.problem.mesh);
  expect(copy.quadrature).toEqual(model.quadrature);
  expect(Buffer.from(writeModel(copy)).equals(bytes)).toBe(true);
  const query = { power: 20, cx: 3.4, cy: 1.5, clamp_temperature: 0 };
  const [before, after] = [model, copy].map((each) => predict(each, query, { estimate: false }).outputs.spot);
  expect(after / before).toBeCloseTo(1, 10);
});

test('arrays are views of the bytes, shared or not, and unaligned bytes are read too', () => {
  const shared = new Uint8Array(new SharedArrayBuffer(FIXTURE.length + 8), 8);
  shared.set(FIXTURE);
  const model = readModel(shared);
  expect(model.basis.modes.data.buffer).toBe(shared.buffer);
  const odd = Buffer.concat([Buffer.alloc(3), FIXTURE]).subarray(3);
  expect(predict(readModel(odd), QUERY).outputs).toEqual(predict(model, QUERY).outputs);
});

test('full rules, no quadrature, no modes and no parameters are stored', async () => {
  const model = readModel(FIXTURE);
  const quadrature = { patches: model.quadrature.patches.with(0, undefined) };
  expect(readModel(writeModel({ ...model, quadrature })).quadrature).toEqual(quadrature);
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [2, 2] } },
    fields: { u: { degree: 1 } },
    equations: { u: { flux: '-grad(u)', source: '1 - u' } },
    outputs: { mean: { integrate: 'u' } },
  });
  const bare = readModel(writeModel(await train(problem, { samples: 1, modes: 0, quadrature: false })));
  expect(bare.quadrature).toBeUndefined();
  expect(predict(bare, {}).outputs.mean).toBeCloseTo(1, 10);
});

test('a problem with plain functions cannot be stored', () => {
  const model = readModel(FIXTURE);
  const { definition: _, ...plain } = model.problem;
  expect(() => writeModel({ ...model, problem: plain })).toThrow(/made of functions.*defineProblem/);
  const changed = { ...model.problem, outputs: [{ name: 'one', value: () => 1 }] };
  expect(() => writeModel({ ...model, problem: changed })).toThrow('changed after its definition');
});

test('keys from a later release are passed over', () => {
  const bytes = edited((header) =>
    Object.assign(header, { later: [1], basis: { ...header.basis, more: 2 } }),
  );
  expect(readModel(bytes).basis.modes.data).toEqual(readModel(FIXTURE).basis.modes.data);
});

describe('refusals', () => {
  const everything = { type: 'int32', offset: 0, length: (FIXTURE.length - dataStart(FIXTURE)) / 4 };
  test.each([
    ['the file is empty', () => new Uint8Array(0)],
    ['not a cggl model file', () => new TextEncoder().encode('mesh: {}')],
    ['cut off after 20 bytes', () => FIXTURE.subarray(0, 20)],
    [`it has 999 of ${FIXTURE.length} bytes`, () => FIXTURE.subarray(0, 999)],
    ['copied as text', () => FIXTURE.filter((_, index) => index !== 5)],
    ['format version 4, newer', () => FIXTURE.with(8, 4)],
    ['checksum', () => FIXTURE.with(-100, FIXTURE.at(-100) ^ 1)],
    ['not JSON', () => sealed(new Uint8Array(8))],
    ['(modelHeaderBytes)', () => sealed(new Uint8Array(2 ** 23))],
    ['no valid basis.count', () => edited((header) => (header.basis.count = -1))],
    ['does not lie within', () => edited((header) => (header.mesh.points.length = 2 ** 40))],
    ['overlap', () => edited((header) => (header.mesh.regions.members = everything))],
    ['(unknowns)', () => edited((header) => (header.case.mesh.refine = 10_000))],
    ['unknown', () => edited((header) => (header.case.equations.p.source = 'process(1)'))],
  ])('%s', (message, make) => {
    const attempt = () => readModel(make(), { file: 'm.cggl' });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(/^m\.cggl: /);
  });
});

describe('mutations', () => {
  const TOKENS = ['0', '-1', '7', '1e9', '99999999999', '"', 'null', '[]', '{}', '"int32"', '0.5', '(', 'x'];

  test('any change to the bytes is refused', () => {
    for (const bytes of mutations(FIXTURE, TOKENS, 40))
      if (!Buffer.from(bytes).equals(FIXTURE)) expect(() => readModel(bytes)).toThrow(InputError);
  });

  /** Some must load, or the checks behind the checksum were never reached. */
  function expectLoadedOrRefused(files) {
    const loaded = files.filter((bytes) => unlessRefused(() => readModel(bytes))).length;
    expect(loaded).toBeGreaterThan(0);
    expect(loaded).toBeLessThan(files.length);
  }

  test("a change to the header's text, under a mended checksum, loads or is refused", () => {
    const header = FIXTURE.subarray(32, dataStart(FIXTURE));
    expectLoadedOrRefused(Array.from(mutations(header, TOKENS, 400), (text) => sealed(text)));
  });

  test('so does each value of the header, replaced', () => {
    const paths = (value, path) =>
      typeof value === 'object' && value !== null
        ? Object.keys(value).flatMap((key) => [[...path, key], ...paths(value[key], [...path, key])])
        : [];
    const replace = (path, value) => (header) => {
      path.slice(0, -1).reduce((part, key) => part[key], header)[path.at(-1)] = value;
    };
    const values = [null, 0, 2 ** 31, 'x'];
    expectLoadedOrRefused(
      paths(headerOf(FIXTURE), []).flatMap((path) => values.map((value) => edited(replace(path, value)))),
    );
  });

  test('so does a change to each array', () => {
    const random = seededRandom(3);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const header = headerOf(FIXTURE);
    const arrays = [];
    JSON.stringify(header, (_, value) => {
      if (value?.offset !== undefined) arrays.push(value);
      return value;
    });
    const files = Array.from({ length: 250 }, () => {
      const data = FIXTURE.slice(dataStart(FIXTURE));
      const { type, offset, length } = pick(arrays);
      const Type = { float64: Float64Array, int32: Int32Array, uint8: Uint8Array }[type];
      const value = pick([-2, -1, 0, 1, 3, 1000, 2 ** 31 - 1, 1e300, Number.NaN]);
      new Type(data.buffer, offset, length)[Math.floor(random() * length)] = value;
      return sealed(header, data);
    });
    expectLoadedOrRefused(files);
  });
});
