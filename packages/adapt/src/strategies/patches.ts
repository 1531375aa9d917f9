import type { Estimator } from '@cggl/dwr';
import { checkLevels } from '../judge.ts';
import type { Marker } from '../prediction.ts';
import type { Adaptation, Query, Stage, Strategy } from '../strategy.ts';

/** What a caller puts in place of a strategy's own parts. */
export interface Replacements {
  readonly estimator?: Estimator;
  readonly marker?: Marker;
}

export interface PatchRules {
  readonly estimator: Estimator;
  readonly marker: Marker;
  /** Once no patch is global, the modes' coefficients stay put. */
  readonly holdsModes?: boolean;
}

/** Gao and Zahr's loop: raise the levels of the patches that the marker picks. */
export function byPatches({ estimator, marker, holdsModes = false }: PatchRules): Strategy {
  return {
    begin: (query: Query): Adaptation => ({
      start: () => query.solveReduced(),
      estimate: (stage) => estimator(query.approximationOf(stage)),
      mark({ levels }, marking) {
        const marked = marker(marking);
        checkLevels(marking.localLevels, levels, marked);
        return marked.some((level, patch) => level !== levels[patch]) ? [...marked] : undefined;
      },
      enrich(stage, levels): Stage {
        // At the reference level the local space holds every mode, so none is left to solve for.
        if (levels.every((level) => level === (query.model.problem.refine ?? 1)))
          return query.solveInFull(stage);
        const held = holdsModes && !levels.includes(0);
        return held ? query.solveLocally(stage, levels) : query.solveWithModes(stage, levels);
      },
    }),
  };
}
