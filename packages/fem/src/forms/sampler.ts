import { InputError } from '@cggl/core';
import { Graph } from '@cggl/expr';
import { type Binding, compileKernel } from '@cggl/expr/internal';
import type { Discretization } from '../grid/discretization.ts';
import type { PlacedPoints } from '../grid/geometry.ts';
import { movedPoints, shapeParameters } from '../grid/motion.ts';
import { CELL } from '../grid/pieces.ts';
import { buildPointwise } from '../problem/pointwise.ts';
import type { Pointwise } from '../problem/problem.ts';
import { freeSite } from './site.ts';

/** A function of position and parameters alone. */
export interface Sampler {
  readonly isZero: boolean;
  readonly usesParameters: boolean;
  readonly usesPosition: boolean;
  /** `size` values for each point. */
  at(places: PlacedPoints, parameters: Float64Array): Float64Array;
}

const CHUNK = 128;

/** The function of the position in the moved body. */
export function compileSampler(...given: Parameters<typeof compileUnmovedSampler>): Sampler {
  const [discretization] = given;
  const sampler = compileUnmovedSampler(...given);
  if (!discretization.problem.move || !sampler.usesPosition) return sampler;
  return {
    ...sampler,
    usesParameters: sampler.usesParameters || shapeParameters(discretization).length > 0,
    at: (places, parameters) =>
      sampler.at({ ...places, points: movedPoints(discretization, places, parameters) }, parameters),
  };
}

export function compileUnmovedSampler(
  discretization: Discretization,
  pointwise: Pointwise,
  size: number,
  what: string,
): Sampler {
  const { workspace, mesh } = discretization;
  const graph = new Graph();
  const site = freeSite(discretization, graph, CELL);
  if (typeof pointwise !== 'function' && graph.dependsOn(pointwise.build(graph, site.point), site.jets[0])) {
    throw new InputError(`${what} must not depend on the fields`);
  }
  const zeros = (list: readonly number[]): number[] => list.map(() => graph.zero);
  const fields = Object.entries(site.point.fields).map(([name, { value, gradient }]) => [
    name,
    { value: zeros(value), gradient: zeros(gradient) },
  ]);
  const values = buildPointwise(
    graph,
    { ...site.point, fields: Object.fromEntries(fields) },
    pointwise,
    size,
    what,
  );
  const column = (scalar: number): Binding => ({
    scalar,
    address: workspace.allocate(CHUNK),
    varies: 'column',
  });
  const masks = site.masks.filter(({ scalar }) => graph.dependsOn(values, [scalar]));
  const [x, flags, outputs] = [site.point.x, masks.map(({ scalar }) => scalar), values].map((list) =>
    list.map(column),
  );
  const first = workspace.allocate(site.parameters.length);
  const uniforms = site.parameters.map(
    (scalar, k): Binding => ({ scalar, address: first + k, varies: 'uniform' }),
  );
  let kernel: ((columns: number) => void) | undefined;
  return {
    isZero: values.every((value) => value === graph.zero),
    usesParameters: graph.dependsOn(values, site.parameters),
    usesPosition: graph.dependsOn(values, site.point.x),
    at({ points, cells }, parameters) {
      const inputs = [...x, ...flags, ...uniforms];
      kernel ??= compileKernel(graph, { memory: workspace.memory, rows: 1, stride: CHUNK, inputs, outputs });
      const heap = workspace.f64;
      const result = new Float64Array(cells.length * size);
      heap.set(parameters, first);
      for (let start = 0; start < cells.length; start += CHUNK) {
        const count = Math.min(CHUNK, cells.length - start);
        x.forEach(({ address }, axis) => {
          for (let k = 0; k < count; k++) heap[address + k] = points[(start + k) * mesh.dimension + axis];
        });
        flags.forEach(({ address }, mask) => {
          const table = masks[mask].flags();
          for (let k = 0; k < count; k++) heap[address + k] = table[cells[start + k]];
        });
        kernel(count);
        outputs.forEach(({ address }, c) => {
          for (let k = 0; k < count; k++) result[(start + k) * size + c] = heap[address + k];
        });
      }
      return result;
    },
  };
}
