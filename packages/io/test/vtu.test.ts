import { InputError } from '@cggl/core';
import { lattice } from '@cggl/mesh/internal';
import { describe, expect, it } from 'vitest';
import { writeVtu } from '../src/vtu.ts';
import { needModule, runPython } from './python.ts';

const DIMENSIONS = { triangle: 2, quad: 2, tetrahedron: 3, hex: 3 };
const NAME = 'vitesse <"é"> & \'x\'';
const polynomial = ([x, y, z = 0], degree) => (0.3 + 0.5 * x - 0.7 * y + 0.9 * z) ** degree;

/** One sheared cell for each of `shapes`, side by side, with a Jacobian of 6. */
function sampleMesh(shapes, degree) {
  const dimension = DIMENSIONS[shapes[0]];
  const points = [];
  const blocks = shapes.map((shape, cell) => {
    const integers = lattice(shape, degree);
    const nodes = new Int32Array(integers.length / dimension);
    for (let node = nodes.length - 1; node >= 0; node--) {
      const [r, s, t] = [...integers.subarray(node * dimension, (node + 1) * dimension)].map(
        (i) => i / degree,
      );
      const point = dimension === 2 ? [2 * r + s + 4 * cell, 3 * s] : [2 * r + s + 4 * cell, 3 * s + t, t];
      nodes[node] = points.push(point) - 1;
    }
    return { shape, nodes, baseCells: Int32Array.of(2 - 2 * cell) };
  });
  const coordinates = Float64Array.from(points.flat());
  const fields = [
    { name: 'u', components: 1, values: Float64Array.from(points, (point) => polynomial(point, degree)) },
    { name: NAME, components: dimension, values: coordinates },
  ];
  return { dimension, degree, points: coordinates, blocks, fields };
}

const cases = [
  ['triangle', 'quad'],
  ['tetrahedron', 'hex'],
].flatMap((shapes) =>
  [1, 2, 3, 4, 5].map((degree) => ({ shapes, degree, file: `${shapes[0]}${degree}.vtu` })),
);
const cellData = { patch: Int32Array.of(7, 8, 9), estimate: [0.25, 0, -1e-300] };
const files = Object.fromEntries(
  cases.map(({ shapes, degree, file }) => [file, writeVtu(sampleMesh(shapes, degree), cellData)]),
);

const READ_WITH_VTK = `
import glob, json, random
from vtkmodules.vtkCommonCore import reference, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
random.seed(1)
def tuples(data):
    arrays = [data.GetArray(i) for i in range(data.GetNumberOfArrays())]
    return {a.GetName(): [a.GetTuple(i) for i in range(a.GetNumberOfTuples())] for a in arrays}
result = {}
for file in glob.glob('*.vtu'):
    reader = vtkXMLUnstructuredGridReader(); reader.SetFileName(file); reader.Update()
    grid = reader.GetOutput()
    points = vtkPoints(); points.SetDataTypeToDouble()
    for cell in (0, 1) * 10:
        r, s, t = [random.uniform(0.02, 0.98 if cell else 0.32) for _ in range(3)]
        if file.startswith('triangle'): t = 0
        points.InsertNextPoint(2 * r + s + 4 * cell, 3 * s + t, t)
    cloud = vtkPolyData(); cloud.SetPoints(points)
    probe = vtkProbeFilter(); probe.SetInputData(cloud); probe.SetSourceData(grid); probe.Update()
    sizes = vtkCellSizeFilter(); sizes.SetInputData(grid); sizes.Update()
    result[file] = {'probed': tuples(probe.GetOutput().GetPointData()), 'cells': tuples(sizes.GetOutput().GetCellData()),
                    'points': [points.GetPoint(i) for i in range(20)]}
print(json.dumps(result))
`;

const READ_WITH_MESHIO = `
import glob, json, meshio
meshes = {file: meshio.read(file) for file in glob.glob('*.vtu')}
print(json.dumps({file: {'types': [block.type for block in mesh.cells], 'points': mesh.points.tolist(),
    'fields': {name: values.tolist() for name, values in mesh.point_data.items()},
    'patch': [values.tolist() for values in mesh.cell_data['patch']]} for file, mesh in meshes.items()}))
`;

describe('writeVtu', { timeout: 60_000 }, () => {
  it('gives VTK cells that have the right measure and hold a polynomial of their degree', (context) => {
    needModule(context, 'vtkmodules');
    const { printed } = runPython(READ_WITH_VTK, files);
    for (const { shapes, degree, file } of cases) {
      const { probed, cells, points } = printed[file];
      points.forEach((point, index) => {
        // VTK finds a point in its ten-node tetrahedron only to about 1e-5, so compare at the point it found.
        const found = probed[NAME][index];
        expect(probed.u[index][0], file).toBeCloseTo(polynomial(found, degree), 10);
        for (const axis of [0, 1, 2]) expect(found[axis], file).toBeCloseTo(point[axis], 4);
      });
      const [[simplex], [box]] = shapes[0] === 'triangle' ? cells.Area : cells.Volume;
      expect(simplex, file).toBeCloseTo(shapes[0] === 'triangle' ? 3 : 1, 8);
      expect(box, file).toBeCloseTo(6, 8);
      expect(cells.patch).toEqual([[9], [7]]);
      expect(cells.estimate).toEqual([[-1e-300], [0.25]]);
    }
  });

  it('is read by meshio', (context) => {
    needModule(context, 'meshio');
    const { printed } = runPython(READ_WITH_MESHIO, files);
    for (const { degree, file } of cases) {
      const { points, fields, patch } = printed[file];
      expect(fields[NAME]).toEqual(points);
      expect(fields.u).toEqual(points.map((point) => polynomial(point, degree)));
      expect(patch).toEqual([[9], [7]]);
    }
    expect(printed['triangle1.vtu'].types).toEqual(['triangle', 'quad']);
    expect(printed['tetrahedron2.vtu'].types).toEqual(['tetra10', 'VTK_LAGRANGE_HEXAHEDRON']);
  });

  it('refuses cell data that are too short', () => {
    expect(() => writeVtu(sampleMesh(['quad'], 1), { level: [1] })).toThrow(InputError);
  });
});
