import type { TimeRehearsal } from '@cggl/adapt';
import * as z from 'zod';
import type { Section } from './section.ts';

export const timeRehearsal: Section<TimeRehearsal> = (array) =>
  z.object({
    fitsModes: z.boolean(),
    points: z.int().min(0).max(1000),
    outputs: array('float64', 'outputs'),
    trials: z.array(
      z.object({
        route: z.enum(['modes', 'levels', 'relaxation']),
        setting: z.number(),
        cost: z.number(),
        safety: z.number(),
        bars: array('float64', 'trials.bars'),
      }),
    ),
  });
