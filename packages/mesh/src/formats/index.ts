import { InputError } from '@cggl/core';
import type { Mesh } from '../mesh.ts';
import { type MeshFile, openMeshFile, type ReadMeshOptions } from '../read/mesh-file.ts';
import { readAbaqus } from './abaqus/read.ts';
import { readMsh } from './gmsh/read.ts';
import { readMedit } from './medit.ts';
import { readNastran } from './nastran/read.ts';
import { openingsOf } from './opening.ts';
import { readLegacyVtk } from './vtk/legacy.ts';
import { readVtu } from './vtk/xml.ts';

interface Format {
  readonly extensions: string;
  /** How a file starts, which counts for more than its extension. */
  readonly start?: RegExp;
  /** What a file with an unknown extension may hold early on. */
  readonly hint?: RegExp;
}

const READ: (Format & { readonly read: (source: MeshFile) => Mesh })[] = [
  { extensions: 'msh', start: /^\s*\$MeshFormat/, hint: /^\$MeshFormat/m, read: readMsh },
  { extensions: 'inp', hint: /^\*(heading|node|part)\b/im, read: readAbaqus },
  { extensions: 'vtu pvtu vtp vts vtr vti vtm', start: /^\s*(<[?!][^>]*>\s*)*<VTKFile/, read: readVtu },
  { extensions: 'vtk', start: /^\s*# vtk DataFile/i, read: readLegacyVtk },
  { extensions: 'bdf nas', hint: /^(BEGIN BULK|CEND\s|GRID[*, \t][, \t]*\d)/im, read: readNastran },
  { extensions: 'mesh', start: /^\s*MeshVersionFormatted/i, read: readMedit },
];

const meshio = (options = ''): string => `convert it with: meshio convert ${options}FILE mesh.vtu`;
const GMSH = 'convert it with: gmsh FILE -save -o mesh.msh';
const MESH_FIRST = 'mesh it with gmsh first: gmsh FILE -3 -o mesh.msh';

const NOT_READ: (Format & { readonly name: string; readonly advice: string })[] = [
  {
    name: 'an ANSYS mesh',
    extensions: 'cas',
    start: /^\s*\(\d+[\s(]/,
    advice: meshio('--input-format ansys '),
  },
  { name: 'an ANSYS archive', extensions: 'cdb', advice: 'export it for Abaqus or Nastran' },
  {
    name: 'an LS-DYNA deck',
    extensions: 'k dyn',
    start: /^\*KEYWORD/i,
    advice: 'export it for Abaqus or Nastran',
  },
  { name: 'an XDMF file', extensions: 'xdmf xmf', start: /^\s*(<[?!][^>]*>\s*)*<Xdmf/, advice: meshio() },
  { name: 'a DOLFIN mesh', extensions: 'xml', advice: meshio() },
  { name: 'an Exodus file', extensions: 'e exo ex2', advice: meshio() },
  { name: 'a binary Medit mesh', extensions: 'meshb', advice: meshio() },
  { name: 'a Netgen mesh', extensions: 'vol', advice: meshio() },
  { name: 'an SU2 mesh', extensions: 'su2', advice: meshio() },
  { name: 'a TetGen mesh', extensions: 'node ele', advice: meshio() },
  { name: 'an MFEM mesh', extensions: '', start: /^\s*MFEM /, advice: "save it with MFEM's Mesh::PrintVTK" },
  { name: 'a MED file', extensions: 'med', advice: GMSH },
  { name: 'a CGNS file', extensions: 'cgns', advice: GMSH },
  { name: 'an I-DEAS universal file', extensions: 'unv', advice: GMSH },
  {
    name: 'a surface of triangles',
    extensions: 'stl obj ply off',
    advice: 'mesh the solid inside it with gmsh',
  },
  { name: 'a gmsh geometry', extensions: 'geo', advice: MESH_FIRST },
  { name: 'a CAD geometry', extensions: 'step stp iges igs brep', advice: MESH_FIRST },
  { name: 'a compressed file', extensions: 'gz', advice: 'unpack it with: gunzip FILE' },
];

function formatOf(
  file: string,
  bytes: Uint8Array,
): (typeof READ)[number] | (typeof NOT_READ)[number] | undefined {
  const openings = openingsOf(bytes);
  const opensWith = (pattern?: RegExp): boolean => openings.some((text) => pattern?.test(text));
  const extension = /\.(\w+)$/.exec(file)?.[1].toLowerCase();
  const formats = [...READ, ...NOT_READ];
  return (
    formats.find(({ start }) => opensWith(start)) ??
    formats.find(({ extensions }) => extension !== undefined && extensions.split(' ').includes(extension)) ??
    formats.find(({ hint }) => opensWith(hint))
  );
}

/** Whether a file is for `readMesh` to read or to refuse, by its name and its first bytes. */
export function isMeshFile(file: string, head: Uint8Array): boolean {
  return formatOf(file, head) !== undefined;
}

/**
 * Reads a mesh of gmsh (.msh), Abaqus or CalculiX (.inp), VTK (.vtu, .vtk), Nastran (.bdf, .nas) or Medit (.mesh).
 * Throws `InputError` with the cause and the place.
 */
export function readMesh(bytes: Uint8Array, options: ReadMeshOptions = {}): Mesh {
  const { file = 'mesh' } = options;
  const format = formatOf(file, bytes) ?? READ[0];
  if (bytes.length === 0 && 'read' in format) throw new InputError(`${file}: the file is empty`);
  if ('read' in format) return format.read(openMeshFile(bytes, options));
  const word = /^\w[\w./-]*$|^\/[\w./-]+$/.test(file) ? file : 'FILE';
  throw new InputError(`${file} is ${format.name}; ${format.advice.replace('FILE', word)}`);
}
