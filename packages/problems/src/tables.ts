import type { Syntax } from '@cggl/expr/internal';
import type { TableDefinition } from './definition.ts';
import { type Path, refuse } from './paths.ts';

/** A table's rows may rise or fall, but must keep to one of the two. */
export function tableSyntax({ table }: TableDefinition, argument: Syntax, path: Path): Syntax {
  if (typeof table === 'string')
    refuse([...path, 'table'], 'defineProblem reads no files; give the rows themselves');
  const direction = Math.sign(table[table.length - 1][0] - table[0][0]) || 1;
  table.slice(1).forEach(([next, value], k) => {
    const [last, before] = table[k];
    const row = [...path, 'table', k + 1];
    if (next === last) refuse(row, `the argument ${next} has two rows; for a step, put them a little apart`);
    if (direction * (next - last) < 0)
      refuse(row, `the arguments must be in order, but ${next} follows ${last}`);
    if (!Number.isFinite((value - before) / (next - last))) refuse(row, `the table is too steep at ${next}`);
  });
  return { kind: 'table', rows: direction > 0 ? table : table.toReversed(), argument, place: { path } };
}
