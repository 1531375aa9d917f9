import { indices, type Shape } from '../mesh.ts';
import { referenceCell } from '../shapes/index.ts';
import { ELEMENT_TYPES, type ElementType } from './element-types.ts';
import { latticePositions, positionAmid } from './node-order.ts';

/** How a format lists an element: the same element's type in gmsh, and where each of gmsh's nodes stands. */
export interface Layout {
  readonly type: number;
  readonly slots: Int32Array;
}

function typeOf(shape: ElementType['shape'], nodes: number, order?: number): number {
  return ELEMENT_TYPES.findIndex(
    (type) => type?.shape === shape && type.nodes === nodes && (order ?? type.order) === type.order,
  );
}

/** An element whose nodes come in gmsh's order, as those of linear elements do in every format. */
export function plainLayout(shape: ElementType['shape'], nodes: number): Layout {
  return { type: typeOf(shape, nodes), slots: indices(nodes) };
}

/** An element whose nodes lie at these positions of its lattice. */
export function latticeLayout(shape: Shape, order: number, positions: number[]): Layout {
  const slots = latticePositions(shape, order)
    .subarray(0, positions.length)
    .map((at) => positions.indexOf(at));
  return { type: typeOf(shape, positions.length, order), slots };
}

/** A quadratic solid. After its vertices, each word is a node, and lists the vertices that it lies amid. */
function quadraticLayout(shape: Shape, words: string): Layout {
  const nodes = [...referenceCell(shape).entities[0].map(String), ...words.split(' ')];
  return latticeLayout(
    shape,
    2,
    nodes.map((digits) => positionAmid(shape, digits)),
  );
}

/** The edges of a quadratic hexahedron, in three groups that formats list in different orders. */
export const HEX_EDGES = { bottom: '01 12 23 30', top: '45 56 67 74', upright: '04 15 26 37' };

/** Layouts by shape and number of nodes. */
export type Layouts = (shape: ElementType['shape'], nodes: number) => Layout | undefined;

/** The linear and quadratic elements of a format. Formats agree on all but the hexahedron, which is as given. */
export function commonLayouts(hexEdges: string, hexInside?: string): Layouts {
  let layouts: Layout[] | undefined;
  return (shape: ElementType['shape'], nodes: number): Layout | undefined => {
    layouts ??= [
      plainLayout('point', 1),
      ...[2, 3].map((count) => plainLayout('line', count)),
      ...[3, 6].map((count) => plainLayout('triangle', count)),
      ...[4, 8, 9].map((count) => plainLayout('quad', count)),
      plainLayout('tetrahedron', 4),
      quadraticLayout('tetrahedron', '01 12 20 03 13 23'),
      plainLayout('hex', 8),
      quadraticLayout('hex', hexEdges),
      // Where a format has no such element, gmsh writes one in its own order.
      hexInside ? quadraticLayout('hex', `${hexEdges} ${hexInside}`) : plainLayout('hex', 27),
    ];
    return layouts.find(({ type, slots }) => slots.length === nodes && ELEMENT_TYPES[type].shape === shape);
  };
}
