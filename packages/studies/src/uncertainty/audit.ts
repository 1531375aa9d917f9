import type { ParameterValues } from '@cggl/fem';
import type { Reply } from '../reply.ts';
import { brief, type Study } from '../study.ts';

const ROWS = 3;

/** Asks a few of the rows that the sampled check answered again, on the mesh. Gives what is wrong with the first that fails. */
export async function audit(
  study: Study,
  points: readonly ParameterValues[],
  replies: readonly Reply[],
  outputs: readonly string[],
): Promise<string | undefined> {
  const rows = replies
    .flatMap((reply, k) =>
      reply.error === undefined && reply.checkedBy === 'sample' ? [{ reply, point: points[k] }] : [],
    )
    .slice(0, ROWS);
  const checks = await study.ask(
    rows.map(({ point }) => point),
    { outputs, check: 'mesh' },
    { extra: true },
  );
  for (const [row, check] of checks.entries()) {
    if (check.error !== undefined) return check.error;
    const { outputs: values, bars } = rows[row].reply;
    for (const [k, { name }] of study.problem.outputs.entries()) {
      const gap = Math.abs(values[k] - check.outputs[k]);
      if (outputs.includes(name) && gap > bars[k] + check.bars[k])
        return `${name} is off by ${brief(gap, 2)}, with a bar of ${brief(bars[k], 2)}`;
    }
  }
  return undefined;
}
