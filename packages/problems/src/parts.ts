import { unknownName } from '@cggl/core/internal';
import type { BoundaryCondition, Field, Output, Parameter } from '@cggl/fem';
import { locate, type Mesh } from '@cggl/mesh';
import type { CaseDefinition, ConditionDefinition, OutputDefinition } from './definition.ts';
import type { Formulas } from './formulas.ts';
import { entriesOf, type Path, refuse, refuseKey, requireKey } from './paths.ts';
import { domainOf } from './shared-names.ts';

const IN_CELL = { allowsNormal: false, allowsFields: true };
const ON_BOUNDARY = { allowsNormal: true, allowsFields: true };
const GIVEN = { allowsNormal: false, allowsFields: false };

function shapeOf(components: number): number[] {
  return components === 1 ? [] : [components];
}

export function parametersOf(definition: CaseDefinition): Parameter[] {
  return entriesOf(definition.parameters, ['parameters']).map(([name, entry, path]) => {
    const { range, scale } = 'range' in entry ? entry : { range: entry, scale: undefined };
    const [low, high] = range;
    if (low === high) refuse(path, `the range of "${name}" is empty; a constant belongs under define`);
    if (low > high) refuse(path, `the range of "${name}" is reversed; write [${high}, ${low}]`);
    if (!Number.isFinite(high - low)) refuse(path, `the range of "${name}" is too wide`);
    if (scale === 'log' && low <= 0) refuse(path, `the range of "${name}" must be positive for a log scale`);
    return { name, range: [low, high], ...(scale && { scale }) };
  });
}

export function fieldsOf(definition: CaseDefinition, mesh: Mesh, formulas: Formulas): Field[] {
  const known = new Set(Object.keys(definition.fields));
  if (known.size === 0) refuseKey(['fields'], 'a problem needs at least one field');
  for (const name of Object.keys(definition.equations)) requireKey(['equations', name], 'field', known);
  return Object.entries(definition.fields).map(([name, { degree, components = 1, mean, initial }]) => {
    if (!Object.hasOwn(definition.equations, name))
      refuseKey(['equations'], `the field "${name}" has no equation`);
    if (mean === 0 && components > 1)
      refuseKey(['fields', name, 'mean'], 'only a scalar field can have mean: 0');
    const { flux, source } = definition.equations[name];
    const shape = shapeOf(components);
    return {
      name,
      degree,
      components,
      zeroMean: mean === 0,
      flux: formulas.compileIfGiven(flux, ['equations', name, 'flux'], {
        ...IN_CELL,
        what: `the flux of ${name}`,
        shape: [...shape, mesh.dimension],
      }),
      source: formulas.compileIfGiven(source, ['equations', name, 'source'], {
        ...IN_CELL,
        what: `the source of ${name}`,
        shape,
      }),
      initial: formulas.compileIfGiven(initial, ['fields', name, 'initial'], {
        ...GIVEN,
        what: `the initial value of ${name}`,
        shape,
      }),
    };
  });
}

function conditionOf(
  { name, components = 1 }: Field,
  { value, flux }: ConditionDefinition,
  path: Path,
  formulas: Formulas,
): Omit<BoundaryCondition, 'on'> {
  if (value === undefined && flux === undefined) refuseKey(path, 'a condition needs a value or a flux');
  const shape = shapeOf(components);
  const functions = {
    value: formulas.compileIfGiven(value, [...path, 'value'], {
      ...GIVEN,
      what: `the boundary value of ${name}`,
      shape,
    }),
    flux: formulas.compileIfGiven(flux, [...path, 'flux'], {
      ...ON_BOUNDARY,
      what: `the boundary flux · n of ${name}`,
      shape,
    }),
  };
  const fixed = Array.from({ length: components }, (_, i) =>
    Array.isArray(value) ? value[i] !== null : value !== undefined,
  );
  const isAllFixed = !fixed.includes(false);
  if (isAllFixed && flux !== undefined)
    refuseKey(
      [...path, 'flux'],
      'give a value or a flux; both go together only where null leaves a component free',
    );
  const gap = Array.isArray(flux) ? flux.findIndex((item, i) => item === null && !fixed[i]) : -1;
  if (gap >= 0)
    refuse([...path, 'flux', gap], 'this component is free, so it needs a flux; write 0 for none');
  return { field: name, ...functions, ...(value !== undefined && !isAllFixed && { fixed }) };
}

export function boundaryOf(
  definition: CaseDefinition,
  mesh: Mesh,
  fields: readonly Field[],
  formulas: Formulas,
): BoundaryCondition[] {
  const boundaries = new Set([...mesh.boundaries.keys(), 'all']);
  const byName = new Map(fields.map((field) => [field.name, field]));
  return entriesOf(definition.boundary, ['boundary']).flatMap(([on, conditions, at]) => {
    if (!boundaries.has(on) && mesh.regions.has(on)) refuseKey(at, `"${on}" is a region, not a boundary`);
    requireKey(at, 'boundary', boundaries);
    return entriesOf(conditions, at).map(([name, condition, path]) => {
      const field = byName.get(name) ?? refuseKey(path, unknownName('field', name, byName.keys()));
      return { on, ...conditionOf(field, condition, path, formulas) };
    });
  });
}

function outputOf(name: string, entry: OutputDefinition, path: Path, mesh: Mesh, formulas: Formulas): Output {
  if (name.trim() === '' || /\p{Cc}/u.test(name))
    refuseKey(path, `${JSON.stringify(name)} cannot name an output`);
  const { integrate, value, at } = entry;
  const scalar = { what: `the output ${name}`, shape: [] };
  if (integrate !== undefined && value === undefined && at === undefined) {
    const usesNormal = (): boolean => formulas.usesNormal(integrate, [...path, 'integrate']);
    const domain =
      entry.over === undefined
        ? undefined
        : domainOf(String(entry.over), usesNormal, [...path, 'over'], mesh);
    const place = domain?.isBoundary ? ON_BOUNDARY : IN_CELL;
    return {
      name,
      over: domain?.over,
      value: formulas.compile(integrate, [...path, 'integrate'], { ...place, ...scalar }),
    };
  }
  if (value === undefined || at === undefined || integrate !== undefined || entry.over !== undefined)
    refuseKey(path, 'an output has integrate (and perhaps over), or else value and at');
  if (at.length !== mesh.dimension)
    refuse([...path, 'at'], `a point of this mesh has ${mesh.dimension} coordinates`);
  if (!locate(mesh, at)) refuse([...path, 'at'], `the point (${at.join(', ')}) is outside the mesh`);
  return { name, at, value: formulas.compile(value, [...path, 'value'], { ...IN_CELL, ...scalar }) };
}

export function outputsOf(definition: CaseDefinition, mesh: Mesh, formulas: Formulas): Output[] {
  return entriesOf(definition.outputs, ['outputs']).map(([name, entry, path]) =>
    outputOf(name, entry, path, mesh, formulas),
  );
}
