import { InputError } from '@cggl/core';
import { nodalLayout, nodeCoordinates, type Problem } from '@cggl/fem';
import { writeNpy } from '@cggl/io';
import ndarray, { type NdArray } from 'ndarray';
import type { InfoFlags } from '../commands/info.ts';
import { checkWritable, writeOutput } from '../files.ts';
import { formatTable } from '../format.ts';
import { type Loaded, load } from '../load.ts';
import { writePicture } from '../picture.ts';
import {
  caseDescription,
  type Description,
  meshDescription,
  modelDescription,
} from '../results/descriptions.ts';
import { checkSlice } from '../results/files.ts';
import { print, printJson } from '../terminal.ts';

/** The point of each nodal value. A multiplier of a zero mean has none, and gets NaN. */
function valuePoints(problem: Problem): NdArray<Float64Array> {
  const { dimension } = problem.mesh;
  const { size, fields } = nodalLayout(problem);
  const points = new Float64Array(size * dimension).fill(Number.NaN);
  for (const { name, offset, components, nodes } of fields) {
    const coordinates = nodeCoordinates(problem, name);
    for (let value = 0; value < nodes * components; value++) {
      const from = Math.floor(value / components) * dimension;
      points.set(coordinates.subarray(from, from + dimension), (offset + value) * dimension);
    }
  }
  return ndarray(points, [size, dimension]);
}

function describe(loaded: Loaded): Description[] {
  if (loaded.kind === 'mesh') return [meshDescription(loaded.mesh)];
  if (loaded.kind === 'case') return [caseDescription(loaded.problem)];
  return [caseDescription(loaded.model.problem), modelDescription(loaded.model, loaded.bytes.length)];
}

export async function run(name: string, flags: InfoFlags): Promise<void> {
  const loaded = load(name, flags);
  const subject =
    loaded.kind === 'mesh' ? loaded : loaded.kind === 'case' ? loaded.problem : loaded.model.problem;
  const problem = 'fields' in subject ? subject : undefined;
  if (flags.nodes !== undefined && !problem)
    throw new InputError(`--nodes needs a case or a model, for the fields' degrees, but ${name} is a mesh`);
  checkSlice(subject.mesh, flags);
  checkWritable(flags.nodes, flags.plot);

  const parts = describe(loaded);
  if (flags.json) printJson(Object.assign({ kind: loaded.kind }, ...parts.map(({ json }) => json)));
  else {
    const rows = parts.flatMap((part) => part.rows);
    print(formatTable(rows, 2));
  }
  if (flags.nodes !== undefined && problem) writeOutput(flags.nodes, writeNpy(valuePoints(problem)));
  if (flags.plot === undefined) return;
  const { meshFigure } = await import('../results/figures.ts');
  await writePicture(flags.plot, await meshFigure(subject.mesh, problem?.patches, flags));
}
