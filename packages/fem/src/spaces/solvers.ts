import { SolveError } from '@cggl/core';
import { type LinearSolver, SparseSolver } from '@cggl/linalg';
import {
  FallbackSolver,
  type Hierarchy,
  IterativeSolver,
  inverseOf,
  reordered,
  SingularMatrix,
} from '@cggl/linalg/internal';
import type { Assembler } from './assembler.ts';
import { hierarchyOf } from './hierarchy.ts';
import type { Plan } from './solver-plan.ts';
import type { Space } from './space.ts';

/** The spaces below a uniform one, in the order of its assembler's rows. */
export function hierarchyFor({ discretization, lowestTier }: Space, assembler: Assembler): Hierarchy {
  return reordered(hierarchyOf(discretization, lowestTier), inverseOf(assembler.rowOf));
}

/** The solver that a plan asks for. `onStall` hears why the direct solver takes over. */
export function solverFor(
  plan: Plan,
  space: Space,
  assembler: Assembler,
  onStall: (cause: string) => void,
): LinearSolver {
  const direct = (): LinearSolver => new SparseSolver(assembler.pattern, assembler.cliques());
  if (!plan.iterates) return direct();
  const options = { mostSteps: plan.mostSteps, onStep: space.discretization.problem.host?.onIteration };
  const iterative = new IterativeSolver(assembler.pattern, hierarchyFor(space, assembler), options);
  return new FallbackSolver(iterative, direct, ({ message, cause }) => {
    const lack = plan.directShortage(iterative.bytes);
    if (!lack) return onStall(message);
    if (cause instanceof SingularMatrix) throw cause;
    throw new SolveError(
      `${message}, as it may for nearly incompressible, indefinite or convective equations, and the direct solver ${lack}; ` +
        'use a coarser mesh or a lower degree',
    );
  });
}
