import type { Model } from '@cggl/adapt';
import { nodalLayout, type Problem } from '@cggl/fem';
import type { Mesh } from '@cggl/mesh';
import { createRaster } from '@cggl/plot';
import type { DefinedProblem } from '@cggl/problems';
import type { OverTime, Summary } from '../protocol.ts';
import { boundsOf } from './body.ts';

/** The axis whose middle slice best fills its picture. Ties go to z. */
function fullestAxis(mesh: Mesh): number {
  if (mesh.dimension < 3) return 2;
  const shares = [0, 1, 2].map((axis) => {
    const { baseCells } = createRaster(mesh, { width: 32, height: 32, slice: { axis } });
    return baseCells.filter((cell) => cell >= 0).length / baseCells.length;
  });
  return shares.lastIndexOf(Math.max(...shares));
}

function overTimeOf(problem: Problem, { time = 'end', uses = [] }: Problem['outputs'][number]): OverTime {
  const sources = problem.outputs.filter(({ name }) => uses.includes(name));
  return time === 'end' && sources.some((source) => overTimeOf(problem, source) !== 'end') ? 'formula' : time;
}

export function summarise({ problem, basis, training, quadrature }: Model<DefinedProblem>): Summary {
  const { name, parameters, mesh, definition } = problem;
  const { size, fields } = nodalLayout(problem);
  return {
    name,
    description: definition.description,
    parameters,
    fields,
    outputs: problem.outputs.map((output) => output.name),
    overTime: problem.outputs.map((output) => overTimeOf(problem, output)),
    bounds: boundsOf(problem),
    sliceAxis: fullestAxis(mesh),
    unknowns: size,
    modes: basis.fields.length,
    training: Array.from({ length: training.parameters.shape[0] }, (_, point) =>
      parameters.map((_, index) => training.parameters.get(point, index)),
    ),
    end: problem.time?.end,
    hasQuadrature: quadrature !== undefined,
  };
}
