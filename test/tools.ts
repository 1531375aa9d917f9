import type { TestContext } from 'vitest';

/** Skips a test, with the reason, unless its outside tool was `found`. CI installs every tool, so there it fails. */
export function needTool(context: Pick<TestContext, 'skip'>, found: unknown, reason: string): void {
  if (found) return;
  if (process.env.CI === 'true') throw new Error(reason);
  context.skip(reason);
}
