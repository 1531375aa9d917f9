import type { Rehearsal } from '@cggl/adapt';
import * as z from 'zod';
import type { Section } from './section.ts';

export const rehearsal: Section<Rehearsal> = (array) => {
  const trial = (name: string) =>
    z.object({ bars: array('float64', `${name}.bars`), costs: array('float64', `${name}.costs`) });
  return z.object({
    distances: array('float64', 'distances'),
    outputs: array('float64', 'outputs'),
    levels: trial('levels').optional(),
    relaxation: z
      .object({
        inverse: z.enum(['cycle', 'factor']),
        safety: z.number(),
        fastSafety: z.number().optional(),
        ...trial('relaxation').shape,
      })
      .optional(),
  });
};
