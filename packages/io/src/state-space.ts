import type { StateSpace } from '@cggl/proof';
import { zipSync } from 'fflate';
import ndarray from 'ndarray';
import { npyBytes, writeNpy } from './npy.ts';

type Variable =
  | { readonly rows: readonly (readonly number[])[]; readonly columns: number }
  | { readonly names: readonly string[] }
  | { readonly vector: readonly number[] };

function variablesOf({ A, B, C, D, x0, inputs, outputs, errorBars }: StateSpace): Record<string, Variable> {
  return {
    A: { rows: A, columns: x0.length },
    B: { rows: B, columns: inputs.length },
    C: { rows: C, columns: x0.length },
    D: { rows: D, columns: inputs.length },
    x0: { vector: x0 },
    inputs: { names: inputs },
    outputs: { names: outputs },
    error_bars: { vector: errorBars },
  };
}

function npyOf(variable: Variable): Uint8Array {
  if ('vector' in variable) return writeNpy(ndarray([...variable.vector], [variable.vector.length]));
  if ('rows' in variable)
    return writeNpy(ndarray(variable.rows.flat(), [variable.rows.length, variable.columns]));
  const names = variable.names.map((name) => Array.from(name, (letter) => letter.codePointAt(0) as number));
  const width = Math.max(1, ...names.map(({ length }) => length));
  const { bytes, data } = npyBytes(`<U${width}`, [names.length], 4 * width * names.length);
  for (const [row, name] of names.entries())
    for (const [k, code] of name.entries()) data.setUint32(4 * (row * width + k), code, true);
  return bytes;
}

// The codes of a MAT-file of level 5: the types of its elements, and the classes of its arrays.
const TYPE = { int8: 1, int32: 5, uint32: 6, double: 9, matrix: 14, utf16: 17 } as const;
const CLASS = { cell: 1, char: 4, double: 6 } as const;

/** A tag, and the parts one after another, padded to eight bytes. */
function element(type: number, ...parts: readonly ArrayBufferView[]): Uint8Array {
  const length = parts.reduce((sum, { byteLength }) => sum + byteLength, 0);
  const bytes = new Uint8Array(8 + 8 * Math.ceil(length / 8));
  new Uint32Array(bytes.buffer).set([type, length]);
  for (let k = 0, at = 8; k < parts.length; at += parts[k++].byteLength)
    bytes.set(new Uint8Array(parts[k].buffer, parts[k].byteOffset, parts[k].byteLength), at);
  return bytes;
}

function array(
  name: string,
  kind: number,
  shape: readonly number[],
  ...contents: readonly Uint8Array[]
): Uint8Array {
  const head = [
    element(TYPE.uint32, Uint32Array.of(kind, 0)),
    element(TYPE.int32, Int32Array.from(shape)),
    element(TYPE.int8, new TextEncoder().encode(name)),
  ];
  return element(TYPE.matrix, ...head, ...contents);
}

function matOf(name: string, variable: Variable): Uint8Array {
  if ('vector' in variable) return matOf(name, { rows: variable.vector.map((value) => [value]), columns: 1 });
  if ('rows' in variable) {
    const { rows, columns } = variable;
    const byColumn = new Float64Array(rows.length * columns).map(
      (_, at) => rows[at % rows.length][Math.floor(at / rows.length)],
    );
    return array(name, CLASS.double, [rows.length, columns], element(TYPE.double, byColumn));
  }
  const cells = variable.names.map((text) =>
    array(
      '',
      CLASS.char,
      [1, text.length],
      element(
        TYPE.utf16,
        new Uint16Array(text.length).map((_, k) => text.charCodeAt(k)),
      ),
    ),
  );
  return array(name, CLASS.cell, [cells.length, 1], ...cells);
}

/** A plant model as a file for MATLAB and Octave, or for NumPy: `A`, `B`, `C`, `D`, `x0`, `inputs`, `outputs` and `error_bars`. */
export function writeStateSpace(system: StateSpace, format: 'mat' | 'npz'): Uint8Array {
  const variables = Object.entries(variablesOf(system));
  // A fixed date makes the same model the same bytes.
  if (format === 'npz')
    return zipSync(
      Object.fromEntries(variables.map(([name, variable]) => [`${name}.npy`, npyOf(variable)])),
      { mtime: new Date(2000, 0) },
    );
  const header = new Uint8Array(128);
  header.set(new TextEncoder().encode('MATLAB 5.0 MAT-file, written by cggl'.padEnd(116)));
  // The version, and the letters "MI" as one number, from which a reader learns the byte order.
  new Uint16Array(header.buffer).set([0x0100, 0x4d49], 62);
  return element(0, header, ...variables.map(([name, variable]) => matOf(name, variable))).slice(8);
}
