import { expect, test, vi } from 'vitest';

test('the fitting example recovers its parameters in a few steps', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { fitted, truth } = await import('../../../examples/fit-parameters.ts');
  expect(log.mock.calls.length).toBeLessThan(8);
  log.mockRestore();
  for (const name of Object.keys(truth)) expect(Math.abs(fitted[name] / truth[name] - 1)).toBeLessThan(1e-3);
});
