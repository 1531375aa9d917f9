import { unknownName } from '@cggl/core/internal';
import { siteNames } from '@cggl/fem/internal';
import { refuse, refuseKey } from '../paths.ts';
import { shapeOf } from '../places.ts';
import { type OutputKind, sideOf } from './kind.ts';

export const outflow: OutputKind = {
  beside: ['over', 'side', 'weight'],
  read(written) {
    const { name, entry, path, definition, mesh, formulas } = written;
    const { outflow: field = '', weight = 1 } = entry;
    if (!Object.hasOwn(definition.fields, field))
      refuse([...path, 'outflow'], unknownName('field', field, Object.keys(definition.fields)));
    if (entry.over === undefined) refuseKey(path, 'an outflow needs a boundary: add over');

    const names = siteNames(mesh);
    const over = names.includes(String(entry.over))
      ? String(entry.over)
      : String(entry.over).replace(/^boundary /, '');
    if (!names.includes(over))
      refuse(
        [...path, 'over'],
        mesh.regions.has(over)
          ? `"${over}" is a region, not a boundary`
          : unknownName('boundary', over, names),
      );

    const { components = 1 } = definition.fields[field];
    if (components > 1 && entry.weight === undefined) {
      const first = Array.from({ length: components }, (_, c) => Number(c === 0));
      refuseKey(
        path,
        `${field} has ${components} components, so its outflow needs a weight, such as [${first.join(', ')}]`,
      );
    }
    const what = `the weight of ${name}`;
    const at = [...path, 'weight'];
    const allowsNormal = over === 'all' || mesh.boundaries.has(over);
    const value = formulas.compile(weight, at, {
      what,
      shape: shapeOf(components),
      allowsNormal,
      allowsFields: false,
    });
    if (!formulas.separates(weight, at))
      refuse(at, `${what} must be a sum of terms (function of the parameters) * (function of the position)`);
    return { name, kind: 'outflow', field, over, ...sideOf(written, over), value };
  },
};
