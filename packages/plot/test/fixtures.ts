import { boxMesh } from '@cggl/mesh';
import { lattice, mapPoints } from '@cggl/mesh/internal';

/** The function `f` interpolated at `degree` on the cells of a base mesh, with no node shared. */
export function fieldOn(mesh, degree, f, name = 'u') {
  const d = mesh.dimension;
  const points = [];
  const values = [];
  const blocks = [...new Set(mesh.shapes)].map((shape) => {
    const reference = Array.from(lattice(shape, degree), (place) => place / degree);
    const baseCells = Int32Array.from(mesh.shapes.keys()).filter((cell) => mesh.shapes[cell] === shape);
    const nodes = [];
    for (const cell of baseCells) {
      const mapped = mapPoints(mesh, cell, reference);
      for (let at = 0; at < mapped.length; at += d) {
        const point = mapped.subarray(at, at + d);
        nodes.push(points.length / d);
        points.push(...point);
        values.push(...[f(...point)].flat());
      }
    }
    return { shape, nodes: Int32Array.from(nodes), baseCells };
  });
  const field = { name, components: (values.length * d) / points.length, values: Float64Array.from(values) };
  return { dimension: d, degree, points: Float64Array.from(points), blocks, fields: [field] };
}

/** A mesh of geometric degree `order`, with its points moved by `map`. */
export function bent(mesh, order, map) {
  const points = [];
  const cellNodes = [];
  const cellStart = [0];
  const known = new Map();
  mesh.shapes.forEach((shape, cell) => {
    const mapped = mapPoints(
      mesh,
      cell,
      Array.from(lattice(shape, order), (place) => place / order),
    );
    for (let at = 0; at < mapped.length; at += mesh.dimension) {
      const point = [...mapped.subarray(at, at + mesh.dimension)];
      const key = `${point.map((value) => Math.round(value * 1e9))}`;
      if (!known.has(key)) {
        known.set(key, known.size);
        points.push(...map(...point));
      }
      cellNodes.push(known.get(key));
    }
    cellStart.push(cellNodes.length);
  });
  return {
    ...mesh,
    order,
    points: Float64Array.from(points),
    cellNodes: Int32Array.from(cellNodes),
    cellStart: Int32Array.from(cellStart),
  };
}

export function unitBox(shape, cells) {
  const fill = (value) => new Array(shape === 'hex' || shape === 'tetrahedron' ? 3 : 2).fill(value);
  return boxMesh({ from: fill(0), to: fill(1), cells: fill(cells), shape });
}

/** The quarter ring between radii 1 and 2, of height 1 in 3D. */
export function quarterRing(shape, cells) {
  return bent(unitBox(shape, cells), 3, (r, t, ...z) => [
    (1 + r) * Math.cos((t * Math.PI) / 2),
    (1 + r) * Math.sin((t * Math.PI) / 2),
    ...z,
  ]);
}
