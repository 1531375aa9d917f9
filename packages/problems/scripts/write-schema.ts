// npx tsx --conditions=cggl-source packages/problems/scripts/write-schema.ts && pnpm format
import { writeFileSync } from 'node:fs';
import { caseJsonSchema } from '../src/schema.ts';

writeFileSync(new URL('../case.schema.json', import.meta.url), JSON.stringify(caseJsonSchema()));
