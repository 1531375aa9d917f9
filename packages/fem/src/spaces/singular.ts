// What a user is told of a singular Jacobian.
import { SingularMatrix } from '@cggl/linalg/internal';
import { traitsOf } from '../equations/traits.ts';
import type { Operator } from './operator.ts';

/** Rounding in assembly can hide from the factorisation that a pressure is known only up to a constant. */
export function refuseFloatingConstraint(operator: Operator): void {
  const { discretization } = operator.space;
  const { constrains } = traitsOf(discretization);
  discretization.problem.fields.forEach(({ name, components = 1, zeroMean }, field) => {
    if (zeroMean || components > 1 || !constrains[field]) return;
    if (operator.assembler.ignoresConstant(operator.solver.values, field))
      throw new SingularMatrix(
        `the system is singular: ${name} is known only up to a constant; give it "mean: 0"`,
      );
  });
}

export function explained(linear: boolean): SingularMatrix {
  const causes = ['a missing essential boundary value', 'a pressure without "mean: 0"'];
  if (!linear) causes.push('a start ("initial") where the equations degenerate');
  return new SingularMatrix(
    `the system is singular, so no unique solution was found; look for ${causes.join(', or ')}`,
  );
}
