import { locate } from '@cggl/mesh';
import type { Expression } from '../definition.ts';
import { refuse, refuseKey } from '../paths.ts';
import { IN_CELL } from '../places.ts';
import type { OutputKind } from './kind.ts';

export const pointValue: OutputKind = {
  beside: ['at'],
  read({ name, entry: { value, at }, path, mesh, formulas }) {
    if (!at) refuseKey(path, 'the value of a point needs both value and at');
    if (at.length !== mesh.dimension)
      refuse([...path, 'at'], `a point of this mesh has ${mesh.dimension} coordinates`);
    if (!locate(mesh, at)) refuse([...path, 'at'], `the point (${at.join(', ')}) is outside the mesh`);
    const expectation = { ...IN_CELL, what: `the output ${name}`, shape: [] };
    return { name, at, value: formulas.compile(value as Expression, [...path, 'value'], expectation) };
  },
};
