import { parse } from 'node:path';
import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import type { Problem } from '@cggl/fem';
import { checkRoom, discretize } from '@cggl/fem/internal';
import type { ServeFlags } from '../commands/serve.ts';
import { load } from '../load.ts';
import { predictOptions } from '../options/predict.ts';
import { caseSource, type Job, sourceOf } from '../pool/job.ts';
import { servedOutputs } from './numbers.ts';

/** A model or a case, as clients see it. */
export interface Served {
  readonly name: string;
  readonly file: string;
  readonly problem: Problem;
  readonly parameters: readonly string[];
  readonly outputs: readonly string[];
  readonly job: Job;
}

function open(file: string, flags: ServeFlags): Served {
  const loaded = load(file, flags, { shared: true });
  if (loaded.kind === 'mesh') throw new InputError(`${file} is a mesh; give a model or a case`);
  const problem = loaded.kind === 'model' ? loaded.model.problem : loaded.problem;
  const all = problem.outputs.map(({ name }) => name);
  if (all.length === 0) throw new InputError(`${file} has no outputs to serve`);
  const unknown = flags.output?.find((output) => !all.includes(output));
  if (unknown !== undefined) throw new InputError(`${file}: ${unknownName('output', unknown, all)}`);
  if (loaded.kind === 'case') checkRoom(discretize(problem));
  const { output: outputs, gradient } = flags;
  const job: Job =
    loaded.kind === 'model'
      ? {
          ...sourceOf(loaded.bytes),
          solver: flags.solver,
          kind: 'predict',
          options: predictOptions(flags),
          details: false,
        }
      : { ...caseSource(problem), kind: 'solve', options: { outputs, gradient }, details: false };
  return {
    name: problem.name || parse(file).name,
    file,
    problem,
    parameters: problem.parameters.map(({ name }) => name),
    outputs: servedOutputs(problem, job.options),
    job,
  };
}

/** Reads and checks what is to be served, and gives it by name. */
export function openModels(files: readonly string[], flags: ServeFlags): Map<string, Served> {
  const models = new Map<string, Served>();
  for (const file of files) {
    const model = open(file, flags);
    const twin = models.get(model.name);
    if (twin)
      throw new InputError(
        `${twin.file} and ${file} are both named ${JSON.stringify(model.name)}; change a case's name, or start two servers`,
      );
    models.set(model.name, model);
  }
  return models;
}
