import type { Conditioning } from '@cggl/adapt';
import * as z from 'zod';
import type { Section } from './section.ts';

export const conditioning: Section<Conditioning> = (array) =>
  z.object({
    relativeNoise: array('float64', 'relativeNoise'),
    absoluteNoise: array('float64', 'absoluteNoise'),
    warnings: z.array(z.string()),
    mayLock: z.boolean().optional(),
    amplification: z.number().optional(),
  });
