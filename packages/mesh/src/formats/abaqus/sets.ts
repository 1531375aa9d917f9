import { checkLimit } from '@cggl/core/internal';
import type { Lines } from '../../read/lines.ts';
import { listOf, quote } from '../../read/scanner.ts';
import { squeeze } from './keywords.ts';
import type { SetCard } from './parts.ts';
import type { Kind, Named, Scope, Scopes } from './scopes.ts';
import { combine, emptySurface, type SidesOf, SURFACE_LISTS, type Surface } from './surfaces.ts';

type CardKind = Kind | 'SURFACE';

/** A card, with what it adds to and the scope of its rows. */
interface Definition {
  readonly card: SetCard;
  readonly named: Named;
  readonly scope: Scope;
}

const NOUNS: Record<CardKind, string> = { NSET: 'node set', ELSET: 'element set', SURFACE: 'surface' };
/** The most definitions that may wait for each other. */
const DEEPEST = 100;
/** The position of a spring or the like, whose label is known. */
const LEFT_OUT = -1;

class SetsReader {
  private readonly lines: Lines;
  private readonly scopes: Scopes;
  private readonly sidesOf: SidesOf;
  private readonly definitions = new Map<Named, Definition[]>();
  private readonly begun = new Set<Definition>();
  /** For each name that lists a label that nothing has, the first such label and its row. */
  private readonly unknown = new Map<string, { label: string; offset: number }>();
  private members = 0;
  private depth = 0;

  constructor(lines: Lines, scopes: Scopes, sidesOf: SidesOf) {
    this.lines = lines;
    this.scopes = scopes;
    this.sidesOf = sidesOf;
  }

  private count(members: number): void {
    this.members += members;
    checkLimit('groupMembers', this.members, `${this.lines.file}: members of sets`);
  }

  private append(list: number[], members: readonly number[]): void {
    this.count(members.length);
    for (let i = 0, { length } = members; i < length; i++) list.push(members[i]);
  }

  /** The position among all of what has a label, if anything has. */
  private labelled(scope: Scope, kind: Kind, label: number, offset: number): number | undefined {
    return this.scopes.seek(scope, label, offset, ({ instance }) => {
      const position = instance.labels[kind](label);
      if (position >= 0) return instance.first[kind] + position;
      return kind === 'ELSET' && instance.leftOut.has(label) ? LEFT_OUT : undefined;
    });
  }

  /** A name stands for the members that it has so far, or if it is still to be defined, for all that it will have. */
  private lookUp<K extends CardKind>(
    outer: Scope,
    kind: K,
    field: string,
    offset: number,
  ): NonNullable<Named[K]> {
    const [scope, name] = this.scopes.locate(outer, field);
    const found = this.scopes.seek(scope, name, offset, ({ names }) => {
      const named = names.get(name);
      if (named && !named[kind])
        for (const later of this.definitions.get(named) ?? [])
          if (later.card.name === kind) this.define(later);
      return named?.[kind];
    });
    return found ?? this.lines.fail(`no ${NOUNS[kind]} ${quote(field)} is defined`, offset);
  }

  /** What a label or the name of a set stands for. */
  private resolve(
    { scope, named }: Definition,
    kind: Kind,
    field: string,
    offset: number,
  ): readonly number[] {
    const [inner, rest] = this.scopes.locate(scope, field);
    if (rest === '') return [];
    if (!/^\d+$/.test(rest)) return this.lookUp(scope, kind, field, offset);
    const position = this.labelled(inner, kind, Number(rest), offset);
    if (position === LEFT_OUT) named.isIncidental = true;
    else if (position !== undefined) return [position];
    else if (!this.unknown.has(named.name))
      this.unknown.set(named.name, {
        label: `${kind === 'NSET' ? 'node' : 'element'} ${quote(field)}`,
        offset,
      });
    return [];
  }

  /** A range may have gaps. */
  private generate({ scope, named }: Definition, kind: Kind, fields: string[], offset: number): void {
    const [first, last, step = 1] = fields.map((field) => this.lines.whole(field, 'a whole number', offset));
    if (!(last >= first && step >= 1) || fields.length > 3)
      this.lines.fail('GENERATE takes a first label, a last one and a step', offset);
    this.count(Math.floor((last - first) / step));
    for (let label = first; label <= last; label += step) {
      const position = this.labelled(scope, kind, label, offset);
      if (position === LEFT_OUT) named.isIncidental = true;
      else if (position !== undefined) named[kind]?.push(position);
    }
  }

  private defineSet(definition: Definition, kind: Kind): void {
    const { named, scope, card } = definition;
    const { parameters, rows, offset } = card;
    const list = named[kind] ?? [];
    named[kind] = list;
    if (kind === 'ELSET')
      named.isHidden = parameters.has('INTERNAL') && /_(S\d|E\d|SPOS|SNEG)(_\d+)?$/i.test(named.name);
    const from = kind === 'NSET' && parameters.get('ELSET');
    if (from) this.append(list, this.scopes.nodesOf(this.lookUp(scope, 'ELSET', from, offset)));
    for (const row of rows) {
      if (parameters.has('GENERATE')) this.generate(definition, kind, row.fields, row.offset);
      else
        for (const field of row.fields) this.append(list, this.resolve(definition, kind, field, row.offset));
    }
  }

  private combined({ scope, card }: Definition, operation: string): Surface {
    const operands = card.rows.flatMap(({ fields, offset }) =>
      fields.filter(Boolean).map((field) => this.lookUp(scope, 'SURFACE', field, offset)),
    );
    for (const operand of operands) for (const list of SURFACE_LISTS) this.count(operand[list].length);
    return (
      combine(squeeze(operation), operands) ??
      this.lines.fail(
        'COMBINE takes the UNION of surfaces, or the INTERSECTION or DIFFERENCE of two',
        card.offset,
      )
    );
  }

  /** Analytical surfaces, and those cut or cropped from others, get no members. */
  private defineSurface(definition: Definition): void {
    const { parameters, rows } = definition.card;
    const surface = definition.named.SURFACE ?? emptySurface();
    definition.named.SURFACE = surface;
    const add = (more: Surface): void => {
      for (const list of SURFACE_LISTS) this.append(surface[list], more[list]);
    };
    const operation = parameters.get('COMBINE');
    const type = parameters.has('CROP') ? 'CROP' : squeeze(parameters.get('TYPE') ?? 'ELEMENT');
    if (operation !== undefined) add(this.combined(definition, operation));
    else if (type === 'NODE')
      for (const { fields, offset } of rows)
        this.append(surface.nodes, this.resolve(definition, 'NSET', fields[0], offset));
    else if (type === 'ELEMENT')
      for (const { fields, offset } of rows) {
        const elements = this.resolve(definition, 'ELSET', fields[0], offset);
        this.count(elements.length);
        add(this.sidesOf(elements, squeeze(fields[1] ?? ''), offset));
      }
  }

  private define(definition: Definition): void {
    const { name, offset } = definition.card;
    if (this.begun.has(definition)) return;
    this.begun.add(definition);
    if (++this.depth > DEEPEST)
      this.lines.fail(
        `sets wait for later ones more than ${DEEPEST} deep; define each before its use`,
        offset,
      );
    if (name === 'SURFACE') this.defineSurface(definition);
    else this.defineSet(definition, name as Kind);
    this.depth--;
  }

  private register(owner: Scope, card: SetCard): Definition {
    const { parameters, offset, isQuoted } = card;
    const key = card.name === 'SURFACE' ? 'NAME' : card.name;
    const name = parameters.get(key) || this.lines.fail(`*${card.name} needs ${key}=`, offset);
    const instance = parameters.get('INSTANCE');
    const named = owner.names.define(name, { name, isIncidental: parameters.has('INTERNAL') }, isQuoted);
    const definition = {
      card,
      named,
      scope: instance === undefined ? owner : this.scopes.named(instance, offset),
    };
    if (!this.definitions.has(named)) this.definitions.set(named, []);
    this.definitions.get(named)?.push(definition);
    return definition;
  }

  read(warn: (message: string) => void): void {
    const { model, placed } = this.scopes;
    const all = [...placed, model].flatMap((scope) =>
      scope.instance.sets.map((card) => this.register(scope, card)),
    );
    // As in CalculiX, a surface sees each set whole.
    for (const definition of all) if (definition.card.name !== 'SURFACE') this.define(definition);
    for (const definition of all) this.define(definition);
    const [first] = this.unknown.values();
    if (first)
      warn(
        `${this.lines.place(first.offset)}: there is no ${first.label}; such members are left out of ${listOf([...this.unknown.keys()])}`,
      );
  }
}

/** Gives the names in `scopes` the members of their sets and surfaces. */
export function defineSets(
  lines: Lines,
  scopes: Scopes,
  sidesOf: SidesOf,
  warn: (message: string) => void,
): void {
  new SetsReader(lines, scopes, sidesOf).read(warn);
}
