import type { Problem } from '@cggl/fem';
import { type Command, Option } from 'commander';

export interface SolverFlags {
  readonly solver?: Problem['solver'];
}

export function addSolverOption(command: Command): Command {
  const help = 'how to solve the full equations (default: by their size and kind)';
  return command.addOption(new Option('--solver <name>', help).choices(['direct', 'iterative']));
}

export function withSolver<P extends Problem>(problem: P, { solver }: SolverFlags): P {
  return solver ? { ...problem, solver } : problem;
}

export function withModelSolver<M extends { readonly problem: Problem }>(model: M, flags: SolverFlags): M {
  return flags.solver ? { ...model, problem: withSolver(model.problem, flags) } : model;
}
