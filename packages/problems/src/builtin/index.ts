import { type DefinedProblem, defineProblem } from '../define.ts';
import type { CaseDefinition, MeshDefinition } from '../definition.ts';
import { bracketCase } from './bracket.ts';
import { compositeCase } from './composite.ts';
import { cylinderCase } from './cylinder.ts';
import { heatSinkCase } from './heat-sink.ts';
import { holeCase } from './hole.ts';
import { laserCase } from './laser.ts';
import { plateCase } from './plate.ts';
import { poissonCase } from './poisson.ts';
import { stepCase } from './step.ts';
import { thermalBlockCase } from './thermal-block.ts';

/** Replacements for a built-in problem's own `mesh.refine` and `mesh.patches`. */
export type BuiltinOptions = Pick<MeshDefinition, 'refine' | 'patches'>;

type Builtin = (options?: BuiltinOptions) => DefinedProblem;

function builtin(definition: CaseDefinition): Builtin {
  return ({ refine = definition.mesh?.refine, patches = definition.mesh?.patches } = {}) =>
    defineProblem({ ...definition, mesh: { ...definition.mesh, refine, patches } });
}

/** A Gaussian source that moves over a square. */
export const poisson: Builtin = builtin(poissonCase);
/** Steady flow over a backward-facing step. */
export const step: Builtin = builtin(stepCase);
/** Conduction through blocks of unlike conductivity. */
export const thermalBlock: Builtin = builtin(thermalBlockCase);
/** A woven panel with one small flaw. */
export const composite: Builtin = builtin(compositeCase);
/** A laser that crosses a plate, in time. */
export const laser: Builtin = builtin(laserCase);
/** A moving hot spot on a cooled plate of two metals. */
export const plate: Builtin = builtin(plateCase);
/** A steel bracket under a pin load, in plane stress. */
export const bracket: Builtin = builtin(bracketCase);
/** Steady flow round a cylinder in a channel. */
export const cylinder: Builtin = builtin(cylinderCase);
/** A finned heat sink in three dimensions. */
export const heatSink: Builtin = builtin(heatSinkCase);
/** The stress at a hole whose shape changes. */
export const hole: Builtin = builtin(holeCase);

/** The definitions of the built-in problems, by name. */
export const builtinCases: ReadonlyMap<string, CaseDefinition> = new Map(
  [
    poissonCase,
    stepCase,
    thermalBlockCase,
    compositeCase,
    laserCase,
    plateCase,
    bracketCase,
    cylinderCase,
    heatSinkCase,
    holeCase,
  ].map((definition) => [String(definition.name), definition]),
);
