import { checkLimit, unknownName } from '@cggl/core/internal';
import { atPlace } from '@cggl/expr/internal';
import type * as z from 'zod';
import type { CaseDefinition } from './definition.ts';
import { type Path, refuse, refuseKey } from './paths.ts';
import { caseSchema } from './schema.ts';
import { mapTables, packedIfLong } from './tables.ts';

type Issue = z.core.$ZodIssue;

const DEEPEST = 12;
const KINDS: Readonly<Record<string, string>> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'keys with values',
  record: 'names, each with its entry',
};

/** Bounds the data before zod, which recurses freely and skips a key `__proto__` without a word. */
function checkBounds(data: unknown): void {
  let values = 0;
  let characters = 0;
  function visit(value: unknown, path: Path): void {
    checkLimit('caseValues', ++values, 'values in the case');
    if (typeof value === 'string') characters += value.length;
    checkLimit('caseFileBytes', characters, 'characters in the case');
    if (typeof value !== 'object' || value === null) return;
    if (path.length > DEEPEST) refuse(path, `this is nested more than ${DEEPEST} deep`);
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (key === '__proto__') refuseKey([...path, key], '"__proto__" cannot be a name');
      visit(item, [...path, key]);
    }
  }
  atPlace({ path: [] }, () => visit(data, []));
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'an empty value';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object') return 'keys with values';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value).slice(0, 60);
}

/** Whether a union's alternative failed on the kind of value alone, and so is not what was meant. */
function isOtherKind(issues: readonly Issue[], input: unknown): boolean {
  return issues.some((issue) => {
    if (issue.path.length > 0) return false;
    if (issue.code === 'invalid_union') return issue.errors.every((branch) => isOtherKind(branch, input));
    return issue.code === 'invalid_type' || (issue.code === 'invalid_value' && typeof input !== 'string');
  });
}

function reasonFor(issue: Issue): string {
  const { input } = issue;
  switch (issue.code) {
    case 'invalid_type':
      if (issue.expected === 'number' && typeof input === 'string' && /^-?\d{1,20}(\.\d+)?$/.test(input))
        return `expected a number; remove the quotes round ${describe(input)}`;
      return `expected ${KINDS[issue.expected] ?? issue.expected}, not ${describe(input)}`;
    case 'invalid_union':
      return `expected ${issue.message}, not ${describe(input)}`;
    case 'invalid_value':
      if (typeof input === 'string' && issue.values.every((value) => typeof value === 'string'))
        return unknownName('choice', input, issue.values);
      return `expected ${issue.values.join(' or ')}, not ${describe(input)}`;
    case 'too_small':
    case 'too_big': {
      if (issue.exact) return issue.message;
      const bound = issue.code === 'too_small' ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
      if (Array.isArray(input)) return `expected a list of ${bound}, not of ${input.length}`;
      return input === '' ? 'this is empty' : `expected ${bound}, not ${describe(input)}`;
    }
    default:
      return issue.message;
  }
}

function report(issues: readonly Issue[], base: Path): never {
  // A misspelt key also leaves one missing; the spelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...base, ...(issue.path as (string | number)[])];
  if (issue.code === 'unrecognized_keys') refuseKey([...path, issue.keys[0]], issue.message);
  if (issue.input === undefined && typeof path.at(-1) === 'string')
    refuseKey(path.slice(0, -1), `the key "${path.at(-1)}" is missing`);
  const unknownKeys = (branch: readonly Issue[]): number =>
    branch.reduce(
      (sum, each) =>
        sum + (each.code === 'unrecognized_keys' && each.path.length === 0 ? each.keys.length : 0),
      0,
    );
  const [meant] =
    issue.code === 'invalid_union'
      ? issue.errors
          .filter((branch) => !isOtherKind(branch, issue.input))
          .sort((a, b) => unknownKeys(a) - unknownKeys(b))
      : [];
  return meant ? report(meant, path) : refuse(path, reasonFor(issue));
}

/** A copy of `data` as plain JSON, but for long tables, once it has the layout of a case. Names and expressions are not checked here. */
export function parseDefinition(data: unknown): CaseDefinition {
  const long = new Map<string, Float64Array>();
  const short = mapTables(data as CaseDefinition, (table, name) => {
    const packed = packedIfLong(table, name);
    if (packed) long.set(name, packed);
    return packed ? 'packed' : table.table;
  });
  checkBounds(short);
  const result = caseSchema.safeParse(short, { reportInput: true, jitless: true });
  if (!result.success) report(result.error.issues, []);
  return mapTables(JSON.parse(JSON.stringify(result.data)), ({ table }, name) => long.get(name) ?? table);
}
