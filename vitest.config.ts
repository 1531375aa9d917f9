import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = new URL('./packages/', import.meta.url);

export default defineConfig({
  // Tests see every package's source, so they need no build and may use packages further up.
  resolve: {
    alias: readdirSync(packages).map((name) => ({
      find: new RegExp(`^@cggl/${name}$`),
      replacement: fileURLToPath(new URL(`${name}/src/index.ts`, packages)),
    })),
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
