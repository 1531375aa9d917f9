import { type FieldMesh, fieldMesh, type Problem } from '@cggl/fem';
import { discretize, extremeShapes, meshAt, namedValues, shapeKey } from '@cggl/fem/internal';
import type { View } from '@cggl/plot';
import { fitView } from '@cggl/plot/internal';
import type { Subject } from '../protocol.ts';

/** The box round all the shapes that the sliders reach, so that the frame stands still while the body moves in it. */
export function boundsOf(problem: Problem): View['bounds'] {
  const discretization = discretize(problem);
  const boxes = extremeShapes(discretization).map((corner) => {
    const { points, dimension } = meshAt(discretization, corner);
    return fitView(points, dimension, { width: 1, height: 1 }).bounds;
  });
  return boxes[0].map((_, axis) => [
    Math.min(...boxes.map((box) => box[axis][0])),
    Math.max(...boxes.map((box) => box[axis][1])),
  ]);
}

/** An answer's fields in its own shape, and a text that changes with that shape. */
export function bodyOf(
  problem: Problem,
  { parameters, values }: Subject,
): { mesh: FieldMesh; shape: string } {
  return {
    mesh: fieldMesh(problem, values, namedValues(problem.parameters, parameters)),
    shape: shapeKey(discretize(problem), Float64Array.from(parameters)),
  };
}
