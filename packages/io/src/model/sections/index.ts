import type { Model } from '@cggl/adapt';
import { sampledCheckOf } from '@cggl/adapt/internal';
import type { ArrayReader } from '../container.ts';
import { parsed } from '../header.ts';
import { branches } from './branches.ts';
import { conditioning } from './conditioning.ts';
import { obstacle, proof } from './proof.ts';
import { rehearsal } from './rehearsal.ts';
import { sampled } from './sampled.ts';
import { arraySchema, type Section } from './section.ts';
import { timeRehearsal } from './time-rehearsal.ts';

/** The optional parts of a model, by their key in it and in the header. `checkModel` sees that they fit. */
const SECTIONS = {
  branches,
  conditioning,
  proof,
  obstacle,
  rehearsal,
  timeRehearsal,
  sampled,
  samplingObstacle: obstacle,
} satisfies {
  [Key in keyof Model]?: Section<Model[Key]>;
};

type Parts = Pick<Model, keyof typeof SECTIONS>;
const KEYS = Object.keys(SECTIONS) as (keyof Parts)[];

export function sectionsOf(model: Model): Parts {
  // In a file the check would pass for one of the problem beside it.
  return { ...Object.fromEntries(KEYS.map((key) => [key, model[key]])), sampled: sampledCheckOf(model) };
}

export function readSections(header: Partial<Record<keyof Parts, unknown>>, array: ArrayReader): Parts {
  return Object.fromEntries(
    KEYS.filter((key) => header[key] !== undefined).map((key) => [
      key,
      parsed<unknown>(SECTIONS[key](arraySchema(array, key)), header[key], key),
    ]),
  );
}
