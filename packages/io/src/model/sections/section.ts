import type * as z from 'zod';
import type { ArrayReader, Arrays, Type } from '../container.ts';
import { stored } from '../header.ts';

/** The schema of a stored array of this type. It gives a view of the file; `what` names it in messages. */
export type ArraySchema = <T extends Type>(type: T, what: string) => z.ZodType<Arrays[T]>;

/** The schema of an optional part of a model. The part is plain data, and is stored as it stands. */
export type Section<Part> = (array: ArraySchema) => z.ZodType<Part>;

export function arraySchema(read: ArrayReader, section: string): ArraySchema {
  return (type, what) => stored.transform((place) => read(place, type, `${section}.${what}`));
}
