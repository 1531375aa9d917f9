import type { Proof } from '@cggl/proof';
import { PROOF_ARRAYS } from '@cggl/proof/internal';
import * as z from 'zod';
import type { Section } from './section.ts';

export const proof: Section<Proof> = (array) => {
  const arrays = Object.entries(PROOF_ARRAYS).map(([name, type]) => [name, array(type, name)]);
  return z.object(Object.fromEntries(arrays)) as unknown as z.ZodType<Proof>;
};

/** It is printed as one line. */
export const obstacle: Section<string> = () => z.string().transform((text) => text.replace(/\p{Cc}/gu, ' '));
