// Whatever holds cells or names is read, refused, or left out with a warning.
import { describe, expect, test } from 'vitest';
import { needModule, runPython } from '../../io/test/python.ts';
import { describeMesh } from '../src/index.ts';
import { read, version2 } from './helpers.ts';

/** The unit tetrahedron, and a point beside it. */
const POINTS = ['0 0 0', '1 0 0', '0 1 0', '0 0 1', '3 3 3'];
const numbered = (start: string, gap: string) =>
  POINTS.map((point, i) => `${start}${i + 1}${gap}${point.replaceAll(' ', ',')}\n`).join('');
const BDF = `${numbered('GRID,', ',,')}CTETRA,1,1,1,2,3,4\n`;
const INP = `*NODE\n${numbered('', ',')}*ELEMENT, TYPE=C3D4\n1,1,2,3,4\n`;
const MEDIT = `MeshVersionFormatted 1\nDimension 3\nVertices 5\n${POINTS.join(' 0\n')} 0\nTetrahedra 1\n1 2 3 4 1\n`;
const msh = (...elements: number[][]) =>
  version2(
    POINTS.map((point) => point.split(' ')),
    [[4, 0, 1, 2, 3, 4], ...elements],
  );
/** Two triangles that halve the unit square. */
const VTK = `# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n0 0 0 1 0 0 1 1 0 0 1 0
CELLS 2 8\n3 0 1 2\n3 0 2 3\nCELL_TYPES 2\n5 5\nCELL_DATA 2\n`;
const scalars = (name: string, type: string, values: string) =>
  `SCALARS ${name} ${type}\nLOOKUP_TABLE default\n${values}\n`;

test.each([
  ['a.bdf', `${`$ note${' '.repeat(70)}\n`.repeat(40)}${BDF}`],
  ['a.dat', `${'$ a long opening\n'.repeat(9000)}${BDF}`],
  ['a.fem', `${'// a long opening\n# of both kinds\n'.repeat(900)}${BDF}# steel, 1 2 3\n// more`],
  ['a.txt', `${'** a long opening\n'.repeat(900)}${INP}`],
  ['a.txt', `${'# a long opening\n'.repeat(900)}${MEDIT}End`],
  ['a.bdf', `INCLUDE 'absent.dat'\nCEND\nBEGIN BULK\n${BDF}CONM2,2,1,0,5.\nCBAR,3,1,1,2\nENDDATA\nnotes`],
  ['a.mesh', `${MEDIT.replace('Tetrahedra', 'Tetraedra')}Corners 2\n1 2\nRequiredEdges 0\nEnd`],
  ['a.inp', `${INP}*ELEMENT, TYPE=B31\n2,1,2\n*ELEMENT, TYPE=S3\n3,1,2,3`],
  ['a.msh', msh([1, 0, 1, 5])],
])('%s is the tetrahedron, with no warning: %#', (file, text) => {
  const { mesh, warnings } = read(text, file);
  expect([describeMesh(mesh).measure, warnings]).toEqual([expect.closeTo(1 / 6, 12), []]);
});

test.each([
  ['a.bdf', `${BDF}CBAR,2,,1,5`, /a.bdf:7: element 2 is a line or beam/],
  ['a.bdf', `${BDF}CBAR,2,7,1,5`, /no edge of any cell are left out of "7"/],
  ['a.bdf', `${BDF}CTRIA3,2,,1,2,5`, /a.bdf:7: element 2 is a surface or shell/],
  ['a.bdf', `${BDF}CWEDGE,2,1,1,2,3,4,5,6`, /a.bdf:7: .* left out: "CWEDGE"/],
  ['a.bdf', `${BDF}ENDDATA\nCTETRA,2,1,2,3,4,5`, /a.bdf:8: .* after the ENDDATA at a.bdf:7/],
  ['a.inp', `${INP}*ELEMENT, TYPE=B31, ELSET=rod\n2,1,5`, /no edge of any cell are left out of "rod"/],
  ['a.inp', `${INP}*ELEMENT, TYPE=S3\n2,1,2,5`, /a.inp:10: element 2 is a surface or shell/],
  ['a.mesh', `${MEDIT}Simplices 1\n2 3 4 5 1\nEnd`, /a.mesh:11: the section "Simplices" is unknown/],
  ['a.mesh', `${MEDIT}End\nTetrahedra 1\n2 3 4 5 1`, /a.mesh:12: the Tetrahedra after End/],
  ['a.msh', msh([2, 0, 1, 2, 5]), /element 2 is a surface or shell/],
  [
    'a.vtk',
    `${VTK.replace('3 0 2 3', '2 0 3').replace('2 8', '2 7').replace('5 5', '5 3')}`,
    /element 1 is a line/,
  ],
  ['a.vtk', VTK + scalars('vtkGhostType', 'int', '0 32'), /hidden are left out/],
  ['a.vtk', VTK + scalars('material', 'float', '1 1.5'), /"material" lack a whole number/],
])('%s warns: %#', (file, text, pattern) => {
  expect(read(text, file).warnings).toEqual([expect.stringMatching(pattern)]);
});

test.each([
  ['a.bdf', `CEND\nBEGIN SUPER=1\n${BDF}BEGIN BULK\n${BDF}`, /a.bdf:2: superelements/],
  ['a.bdf', `CEND\nINCLUDE 'super.bdf'\nBEGIN BULK\n${BDF}`, /super.bdf:1: superelements/],
  ['a.bdf', `${BDF}BEGIN BULK\n${BDF}`, /a.bdf:6: this element stands before BEGIN BULK/],
  ['a.bdf', `${BDF}\tCTETRA\t2\t1\t2\t3\t4\t5`, /a.bdf:7: this element is indented/],
  ['a.dat', `${'$ note   \n'.repeat(900)}*KEYWORD\n*NODE`, /LS-DYNA/],
  ['a.mesh', `${MEDIT}Polyhedra 1\n1 2 3 4`, /Polyhedra are not supported/],
  ['a.msh', `${msh()}$elements\n1\n2 4 0 2 3 4 5\n$Endelements\n`, /gmsh spells it \$Elements/],
  ['a.vtk', `${VTK}CELLS 1 4\n3 0 1 2`, /a.vtk:13: a second CELLS/],
])('%s is refused: %#', (file, text, pattern) => {
  expect(() => read(text, file, { 'super.bdf': 'BEGIN SUPER=1' })).toThrow(pattern);
});

describe("VTK's groups", () => {
  const regionsOf = (data: string | Uint8Array, file: string) => {
    const { mesh, warnings } = read(data, file);
    expect(warnings).toEqual([]);
    return Object.fromEntries([...mesh.regions].map(([name, cells]) => [name, [...cells]]));
  };

  test.each([
    [scalars('k', 'double', '1.0 2e0') + scalars('T', 'float', 'nan 0.5'), { 1: [0], 2: [1] }],
    [scalars('k', 'int', '3 3') + scalars('T', 'float', '1 2'), { 3: [0, 1] }],
    [scalars('k', 'int', '3 3') + scalars('Region', 'float', '1 1'), { 3: [0, 1], 'Region=1': [0, 1] }],
    ['COLOR_SCALARS grey 1\n0.3 0.5\n', {}],
  ])('may be floats that are whole: %#', (data, regions) => {
    expect(regionsOf(VTK + data, 'a.vtk')).toEqual(regions);
  });

  test('are read as VTK writes bytes and floats, beside arrays with unnamed components', (context) => {
    needModule(context, 'vtkmodules');
    const script = `
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkFloatArray, vtkUnsignedCharArray
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader, vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter
reader = vtkUnstructuredGridReader(); reader.SetFileName('a.vtk'); reader.Update()
grid = reader.GetOutput()
u = vtkDoubleArray(); u.SetName('u'); u.SetNumberOfComponents(3); u.SetComponentName(1, 'u y')
for point in range(4): u.InsertNextTuple3(1, 2, 3)
u.GetRange(-1); grid.GetPointData().SetVectors(u); grid.GetPoints().GetData().SetComponentName(0, 'x')
for kind, labels in enumerate([vtkUnsignedCharArray(), vtkFloatArray()]):
    labels.SetName('my labels'); labels.InsertNextValue(1); labels.InsertNextValue(200)
    grid.GetCellData().SetScalars(labels)
    for binary in [0, 1]:
        legacy, xml = vtkUnstructuredGridWriter(), vtkXMLUnstructuredGridWriter()
        legacy.SetFileType(1 + binary); xml.SetDataMode(binary)
        for writer, end in [(legacy, 'vtk'), (xml, 'vtu')]:
            writer.SetInputData(grid); writer.SetFileName(f'{kind}{binary}.{end}'); writer.Write()`;
    const { files } = runPython(script, { 'a.vtk': Buffer.from(VTK.replace('CELL_DATA 2', '')) });
    const written = Object.keys(files).filter((file) => file !== 'a.vtk');
    expect(written).toHaveLength(8);
    for (const file of written) expect(regionsOf(files[file], file), file).toEqual({ 1: [0], 200: [1] });
  });
});
