import { unknownName } from '@cggl/core/internal';
import { DefinitionError, type Place } from '@cggl/expr';
import type { Ordered } from './definition.ts';

export type Path = Place['path'];

/** Refuses the value at `path`. */
export function refuse(path: Path, reason: string): never {
  throw new DefinitionError(reason, { path });
}

/** Refuses the last key of `path`. */
export function refuseKey(path: Path, reason: string): never {
  throw new DefinitionError(reason, { path, offset: 'key' });
}

/** Refuses the last key of `path` unless `known` has it. */
export function requireKey(
  path: Path,
  kind: string,
  known: Pick<ReadonlyMap<string, unknown>, 'has' | 'keys'>,
): void {
  const name = String(path.at(-1));
  if (!known.has(name)) refuseKey(path, unknownName(kind, name, known.keys()));
}

/** The entries of an object, or of a list of objects, in order and each with its path. */
export function entriesOf<T>(
  entries: Ordered<T> | undefined,
  path: Path,
): [name: string, value: T, path: Path][] {
  if (Array.isArray(entries)) return entries.flatMap((part, i) => entriesOf<T>(part, [...path, i]));
  return Object.entries<T>((entries ?? {}) as Record<string, T>).map(([name, value]) => [
    name,
    value,
    [...path, name],
  ]);
}
