import * as z from 'zod';
import type { Section } from './section.ts';

export const branches: Section<boolean> = () => z.boolean();
