import type { FieldMesh, Problem } from '@cggl/fem';
import { discretize } from '@cggl/fem/internal';
import {
  atVertices,
  type Cut,
  type Edges,
  edgesOf,
  linesOf,
  type Surface,
  scalarValues,
  surfacesOf,
} from '@cggl/plot/internal';
import type { Solid, SolidScene } from '../protocol.ts';
import { bodyOf, boundsOf } from './body.ts';
import { estimateShades, extremesOf } from './shades.ts';

/** The largest move of a deformation with no factor, in half diagonals of the body. */
const USUAL_MOVE = 0.2;

interface Prepared {
  readonly key: string;
  readonly surface: Surface;
  readonly edges: Edges;
  /** The local patches for which the page has lines. */
  sent?: string;
}

/** Each vertex gets the strongest shade of the base cells round it. */
function addCellShades(
  { triangles, baseCells }: Surface,
  cellShades: Float64Array,
  shades: Float32Array,
): void {
  for (const [at, vertex] of triangles.entries())
    shades[2 * vertex + 1] = Math.max(shades[2 * vertex + 1], cellShades[baseCells[Math.floor(at / 3)]]);
}

/** Turns answers into surfaces, and keeps what the next one can use again. */
export class Sculptor {
  readonly #problem: Problem;
  readonly #middle: number[];
  readonly #radius: number;
  #surfaceAt?: ReturnType<typeof surfacesOf>;
  #prepared?: Prepared;

  constructor(problem: Problem) {
    const bounds = boundsOf(problem);
    this.#problem = problem;
    this.#middle = bounds.map(([low, high]) => (low + high) / 2);
    this.#radius = Math.hypot(...bounds.map(([low, high]) => high - low)) / 2;
  }

  solid(scene: SolidScene): Solid {
    const { mesh, shape } = bodyOf(this.#problem, scene);
    const prepared = this.#prepare(mesh, shape, scene.cut);
    const { surface, edges } = prepared;
    const nodal = scalarValues({ ...mesh.fields[scene.field], component: scene.component });
    const { range = [0, 1] } = scene;
    const values = atVertices(surface, nodal);
    const shades = new Float32Array(2 * values.length);
    for (let k = 0; k < values.length; k++) shades[2 * k] = (values[k] - range[0]) / (range[1] - range[0]);
    const estimate = estimateShades(scene.cellEstimates);
    if (estimate) addCellShades(surface, estimate.shades, shades);
    const solid = {
      ...this.#place(surface, mesh, scene),
      shades,
      values: Float32Array.from(values),
      extremes: extremesOf(nodal),
      isEmpty: surface.triangles.length === 0,
      estimateRange: estimate?.range,
    };

    const { levels } = scene;
    const local = String(levels.map((level) => level > 0));
    if (local === prepared.sent) return solid;
    prepared.sent = local;
    const lines = linesOf(edges, { patches: discretize(this.#problem).patches, levels });
    return { ...solid, indices: { ...lines, triangles: surface.triangles } };
  }

  /** Positions come from this answer's own nodes. They are centred first, since 32 bits lose a part far from the origin. */
  #place(
    surface: Surface,
    { points, fields }: FieldMesh,
    { deformation }: SolidScene,
  ): Pick<Solid, 'positions' | 'factor'> {
    const [middle, radius] = [this.#middle, this.#radius];
    const places = atVertices(surface, points, 3);
    let factor = deformation?.factor;
    if (deformation) {
      const field = fields[deformation.field];
      factor ??= this.#usualFactor(scalarValues(field));
      const moves = atVertices(surface, field.values, 3);
      for (let at = 0; at < places.length; at++) places[at] += factor * moves[at];
    }
    const positions = new Float32Array(places.length);
    for (let at = 0; at < places.length; at++) positions[at] = (places[at] - middle[at % 3]) / radius;
    return { positions, factor };
  }

  #usualFactor(sizes: ArrayLike<number>): number {
    const largest = Float64Array.from(sizes).reduce((a, b) => Math.max(a, b), 0);
    const factor = (USUAL_MOVE * this.#radius) / largest;
    return factor < Infinity ? Number(factor.toPrecision(1)) : 1;
  }

  /** The skin is the same nodes in any shape, but a plane cuts each shape elsewhere. */
  #prepare(mesh: FieldMesh, shape: string, cut?: Cut): Prepared {
    const key = JSON.stringify(cut ? [shape, cut] : null);
    if (this.#prepared?.key === key) return this.#prepared;
    this.#surfaceAt ??= surfacesOf(mesh);
    const surface = this.#surfaceAt(cut, mesh.points);
    this.#prepared = { key, surface, edges: edgesOf(surface, atVertices(surface, mesh.points, 3)) };
    return this.#prepared;
  }
}
