import { expect, test, vi } from 'vitest';

test('the example finds the hole of equal stress, as far as a finite plate has it', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { best } = await import('../../../examples/optimise-shape.ts');
  expect(log.mock.calls.length).toBeLessThan(9);
  expect(Math.abs(best.a / 20 - 1)).toBeLessThan(0.05);
  expect(Math.abs(best.peak / 150 - 1)).toBeLessThan(0.03);
});
