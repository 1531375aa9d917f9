import type { Problem } from '@cggl/fem';
import { type Command, Option } from 'commander';
import { machineMemory } from '../memory.ts';
import { STEP_LISTENERS } from '../progress.ts';

export interface SolverFlags {
  readonly solver?: Problem['solver'];
}

export function addSolverOption(command: Command): Command {
  const help = 'how to solve the full equations (default: by their size and kind)';
  return command.addOption(new Option('--solver <name>', help).choices(['direct', 'iterative']));
}

/** The problem with the solver that is asked for, this machine's memory, and the display of progress. */
export function withSolver<P extends Problem>(problem: P, { solver = problem.solver }: SolverFlags): P {
  return { ...problem, solver, host: { memory: machineMemory(), ...STEP_LISTENERS } };
}

export function withModelSolver<M extends { readonly problem: Problem }>(model: M, flags: SolverFlags): M {
  return { ...model, problem: withSolver(model.problem, flags) };
}
