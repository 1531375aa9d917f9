import { Discretization } from '../grid/discretization.ts';
import type { Motion } from '../grid/motion.ts';
import { bytesOf, disposeOf } from '../kept/kept.ts';
import { isStamped, stampOf } from '../kept/stamp.ts';
import type { Problem } from '../problem/problem.ts';
import { BoundaryMotion } from '../shape/boundary-motion.ts';
import { FormulaMotion } from '../shape/formula-motion.ts';

function makeMotion(discretization: Discretization): Motion | undefined {
  const { move } = discretization.problem;
  if (!move) return undefined;
  return 'boundary' in move
    ? new BoundaryMotion(discretization, move.boundary)
    : new FormulaMotion(discretization, move);
}

const known = new WeakMap<Problem, { stamp: unknown[]; discretization: Discretization }>();

/** The one discretization of a problem. A problem that was changed in place gets a new one. */
export function discretize(problem: Problem): Discretization {
  const { mesh, refine, patches, quadratureDegree, solver, parameters, fields, boundary, periodic, outputs } =
    problem;
  const parts = [
    mesh,
    refine,
    patches,
    quadratureDegree,
    solver,
    parameters,
    fields,
    boundary,
    periodic,
    outputs,
    problem.move,
    problem.time,
  ];
  const last = known.get(problem);
  if (last && isStamped(parts, last.stamp)) return last.discretization;
  const discretization = new Discretization(problem, makeMotion);
  known.set(problem, { stamp: stampOf(parts), discretization });
  return discretization;
}

/** The kernels, numberings, orderings and factors that are kept for a problem and its models. */
export interface KeptWork {
  /** About how much memory they take now. */
  readonly bytes: number;
  /** Lets go of them. Later calls work as before, and build what they need again. */
  dispose(): void;
}

export function keptWork(problem: Problem): KeptWork {
  const own = [problem, problem.mesh];
  return {
    get bytes(): number {
      return bytesOf(known.get(problem)?.discretization ?? {}, own);
    },
    dispose(): void {
      disposeOf(known.get(problem)?.discretization ?? {}, own);
      known.delete(problem);
    },
  };
}
