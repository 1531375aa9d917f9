// Checks the parts of a request's body.
import type { Check } from '@cggl/adapt';
import { unknownName } from '@cggl/core/internal';
import { counted } from '../format.ts';
import type { Served } from './models.ts';
import { Refusal } from './refusal.ts';

export type Body = Readonly<Record<string, unknown>>;

export interface Config {
  readonly tol?: number;
  readonly atol?: number;
  readonly check?: Check;
  readonly errorBars?: boolean;
  /** Makes an error of an answer that has a warning. */
  readonly strict?: boolean;
}

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const TOLERANCE: Rule = ['a number from 0 up', (value) => Number.isFinite(value) && Number(value) >= 0];
const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
const CHECK: Rule = [
  'sample, mesh or proof',
  (value) => ['sample', 'mesh', 'proof'].includes(value as string),
];
const CONFIG_RULES = new Map(
  Object.entries({ tol: TOLERANCE, atol: TOLERANCE, check: CHECK, errorBars: SWITCH, strict: SWITCH }),
);

const invalid = (message: string): Refusal => new Refusal('InvalidInput', message);
const isObject = (value: unknown): value is Body =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** R writes every number, switch and text as a list of one. */
const scalarOf = (value: unknown): unknown => (Array.isArray(value) && value.length === 1 ? value[0] : value);
/** MATLAB writes a vector of one as a bare number. */
const listOf = (value: unknown): unknown => (typeof value === 'number' ? [value] : value);

export function parseBody(text: string): Body {
  let body: unknown;
  try {
    body = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw invalid(`the body is not JSON: ${(error as Error).message}`);
  }
  if (isObject(body)) return body;
  throw invalid('the body must be a JSON object');
}

export function modelIn(body: Body, models: ReadonlyMap<string, Served>): Served {
  const name = scalarOf(body.name);
  if (typeof name !== 'string') throw invalid(`name must be one of ${JSON.stringify([...models.keys()])}`);
  const model = models.get(name);
  if (model) return model;
  throw new Refusal('ModelNotFound', unknownName('model', name, models.keys()));
}

/** An unknown key is refused, since a misspelt tolerance would else give a coarse answer in silence. */
export function configIn({ config }: Body, { job }: Served): Config {
  // R and MATLAB write an empty object as an empty list.
  if (config === undefined || config === null || (Array.isArray(config) && config.length === 0)) return {};
  if (!isObject(config)) throw invalid('config must be an object');
  const entries = Object.entries(config).map(([key, value]) => [key, scalarOf(value)] as const);
  for (const [key, value] of entries) {
    const rule = CONFIG_RULES.get(key);
    if (!rule) throw invalid(`config: ${unknownName('key', key, CONFIG_RULES.keys())}`);
    if (!rule[1](value)) throw invalid(`config.${key} must be ${rule[0]}`);
    if (job.options.estimate === false && key !== 'strict' && value !== false)
      throw new Refusal(
        'UnsupportedFeature',
        `config.${key} needs an estimate, but the server has --no-estimate`,
      );
  }
  return Object.fromEntries(entries);
}

/** A list with one finite number for each of `names`. */
export function vectorOf(what: string, sent: unknown, names: readonly string[]): number[] {
  const value = listOf(sent);
  if (!Array.isArray(value) || value.length !== names.length) {
    const found = Array.isArray(value) ? `, not ${value.length}` : '';
    throw invalid(
      `${what} must be a list of ${counted(names.length, 'number')} (${names.join(', ')})${found}`,
    );
  }
  const entries = value.map(scalarOf);
  const bad = entries.findIndex((entry) => !Number.isFinite(entry));
  if (bad >= 0) throw invalid(`${what}[${bad}], for ${names[bad]}, must be a finite number`);
  return entries as number[];
}

export function inputIn({ input }: Body, { parameters }: Served): number[] {
  if (Array.isArray(input) && input.length === 1) return vectorOf('input[0]', input[0], parameters);
  throw invalid(`input must be a list of one vector: [[${parameters.join(', ')}]]`);
}

/** Checks that a derivative is that of the outputs by the parameters. */
export function checkWrt(body: Body, { errorBars }: Config): void {
  const [inWrt, outWrt] = [body.inWrt, body.outWrt].map(scalarOf);
  if (inWrt !== 0) throw invalid('inWrt must be 0: it chooses the one input vector, and not a parameter');
  if (outWrt === 1 && errorBars)
    throw new Refusal('UnsupportedFeature', 'the error bars have no derivatives');
  if (outWrt !== 0) throw invalid('outWrt must be 0: it chooses the vector of outputs, and not one of them');
}
