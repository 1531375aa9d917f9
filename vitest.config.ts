import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

export default defineConfig({
  // Tests see every package's source, so they need no build and may use packages further up.
  resolve: {
    alias: [
      { find: /^@cggl\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@cggl\/(\w+)\/internal$/, replacement: `${packages}/$1/src/internal.ts` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
