import { checkLimit } from '@cggl/core/internal';
import type { Lines } from '../../read/lines.ts';
import { quote } from '../../read/scanner.ts';
import type { Instance, SetCard } from './parts.ts';

type Kind = 'NSET' | 'ELSET';

/** From a node's or an element's label to its position in its part, or −1. */
export type Labels = Record<Kind, (label: number) => number>;

export interface Placed extends Instance {
  readonly labels: Labels;
  /** Where its nodes and its elements start among all. */
  readonly first: Record<Kind, number>;
}

/** Elements with the label of one side, which is blank for those that are free. */
export interface Sides {
  readonly elements: number[];
  readonly label: string;
  readonly offset: number;
}

/** All that goes by one name: Abaqus keeps node sets, element sets and surfaces apart. */
export interface Named {
  readonly name: string;
  NSET?: number[];
  ELSET?: number[];
  sides?: Sides[];
  /** The nodes of a surface that is given by nodes. */
  surfaceNodes?: number[];
  /** Set for the elements that Abaqus/CAE gathers only to define a surface. */
  isHidden?: boolean;
}

/** The sets and surfaces of a model. A name means the same in any letter case, and keeps its first spelling. */
export class Sets {
  private readonly lines: Lines;
  /** By the instance's name in capitals; the model's own scope has a blank one. */
  private readonly scopes = new Map<string, { instance: Placed; named: Map<string, Named> }>();
  private members = 0;

  constructor(lines: Lines, instances: Placed[]) {
    this.lines = lines;
    for (const instance of instances)
      this.scopes.set(instance.name.toUpperCase(), { instance, named: new Map() });
    if (this.scopes.size < instances.length) lines.fail('two instances have the same name');
    const [model, ...placed] = instances;
    for (const instance of [...placed, model])
      for (const card of instance.sets) this.define(instance.name.toUpperCase(), card);
  }

  private count(members: number): void {
    this.members += members;
    checkLimit('groupMembers', this.members, `${this.lines.file}: members of sets`);
  }

  private append(list: number[], members: number[]): void {
    this.count(members.length);
    for (let i = 0, { length } = members; i < length; i++) list.push(members[i]);
  }

  /** The scope of a field such as `Part-1-1.7`, and what is left of the field. */
  private locate(scope: string, field: string): [string, string] {
    const key = field.toUpperCase();
    const dot = key.indexOf('.');
    return dot > 0 && this.scopes.has(key.slice(0, dot))
      ? [key.slice(0, dot), key.slice(dot + 1)]
      : [scope, key];
  }

  /** A set may list labels that nothing has, such as those of springs. */
  private labelled(scope: string, kind: Kind, label: number): number[] {
    const instance = this.scopes.get(scope)?.instance;
    const position = instance?.labels[kind](label) ?? -1;
    return instance && position >= 0 ? [instance.first[kind] + position] : [];
  }

  private lookUp(scope: string, key: Kind, field: string, offset: number): number[] {
    const [inner, name] = this.locate(scope, field);
    const kind = key === 'NSET' ? 'node set' : 'element set';
    return (
      this.scopes.get(inner)?.named.get(name)?.[key] ??
      this.lines.fail(`no ${kind} ${quote(field)} is defined before this line`, offset)
    );
  }

  /** What a label or the name of a set stands for. */
  private resolve(scope: string, kind: Kind, field: string, offset: number): number[] {
    const [inner, rest] = this.locate(scope, field);
    if (/^\d*$/.test(rest)) return rest === '' ? [] : this.labelled(inner, kind, Number(rest));
    return this.lookUp(scope, kind, field, offset);
  }

  private generate(list: number[], scope: string, kind: Kind, fields: string[], offset: number): void {
    const [first, last, step = 1] = fields.map((field) => this.lines.whole(field, 'a whole number', offset));
    if (!(last >= first && step >= 1) || fields.length > 3)
      this.lines.fail('GENERATE takes a first label, a last one and a step', offset);
    this.count(Math.floor((last - first) / step));
    for (let label = first; label <= last; label += step) list.push(...this.labelled(scope, kind, label));
  }

  private defineSet(named: Named, scope: string, kind: Kind, { parameters, rows, offset }: SetCard): void {
    const list = named[kind] ?? [];
    named[kind] = list;
    if (kind === 'ELSET')
      named.isHidden = parameters.has('INTERNAL') && /_(S\d|E\d|SPOS|SNEG)(_\d+)?$/i.test(named.name);
    const from = kind === 'NSET' && parameters.get('ELSET');
    if (from) this.append(list, this.nodesOf(this.lookUp(scope, 'ELSET', from, offset)));
    for (const row of rows) {
      if (parameters.has('GENERATE')) this.generate(list, scope, kind, row.fields, row.offset);
      else for (const field of row.fields) this.append(list, this.resolve(scope, kind, field, row.offset));
    }
  }

  private nodesOf(elements: number[]): number[] {
    const instances = Array.from(this.scopes.values(), ({ instance }) => instance);
    return elements.flatMap((element) => {
      const { contents, first } = instances.findLast((instance) => instance.first.ELSET <= element) as Placed;
      const own = element - first.ELSET;
      return Array.from(
        { length: contents.typeOf(own).nodes },
        (_, i) => first.NSET + contents.nodeOf(own, i),
      );
    });
  }

  /** Analytical surfaces, and those cut or cropped from others, get no members and so name nothing. */
  private defineSurface(named: Named, scope: string, { parameters, rows }: SetCard): void {
    const type = parameters.get('TYPE')?.toUpperCase() ?? 'ELEMENT';
    if (parameters.has('COMBINE') || parameters.has('CROP')) return;
    for (const { fields, offset } of rows) {
      if (type === 'NODE') {
        named.surfaceNodes ??= [];
        this.append(named.surfaceNodes, this.resolve(scope, 'NSET', fields[0], offset));
      } else if (type === 'ELEMENT') {
        const elements: number[] = [];
        this.append(elements, this.resolve(scope, 'ELSET', fields[0], offset));
        named.sides ??= [];
        named.sides.push({ elements, label: fields[1]?.toUpperCase() ?? '', offset });
      }
    }
  }

  private define(owner: string, card: SetCard): void {
    const { parameters, offset } = card;
    const key = card.name === 'SURFACE' ? 'NAME' : card.name;
    const name = parameters.get(key) || this.lines.fail(`*${card.name} needs ${key}=`, offset);
    const instance = parameters.get('INSTANCE');
    const scope = instance?.toUpperCase() ?? owner;
    if (!this.scopes.has(scope)) this.lines.fail(`there is no instance ${quote(instance ?? '')}`, offset);
    const known = this.scopes.get(owner)?.named;
    const named = known?.get(name.toUpperCase()) ?? { name };
    known?.set(name.toUpperCase(), named);
    if (card.name === 'SURFACE') this.defineSurface(named, scope, card);
    else this.defineSet(named, scope, card.name as Kind, card);
  }

  /**
   * Everything by the name that a case uses. A part's name covers all its instances, unless the model has that name
   * too. Where there are several instances, each is a set, and `instance.name` is one instance's share.
   */
  all(): Named[] {
    const [model, ...scopes] = this.scopes.values();
    const all = new Map(model.named);
    for (const { instance, named } of scopes) {
      const { name, first, contents } = instance;
      if (scopes.length > 1 && !all.has(name.toUpperCase()))
        all.set(name.toUpperCase(), {
          name,
          ELSET: Array.from({ length: contents.elementTags.length }, (_, i) => first.ELSET + i),
        });
      for (const [key, own] of named) {
        if (scopes.length > 1 || model.named.has(key))
          all.set(`${name.toUpperCase()}.${key}`, { ...own, name: `${name}.${own.name}` });
        if (model.named.has(key)) continue;
        const joined: Named = all.get(key) ?? { name: own.name, isHidden: own.isHidden };
        all.set(key, joined);
        for (const list of ['NSET', 'ELSET', 'surfaceNodes'] as const)
          if (own[list]) joined[list] = (joined[list] ?? []).concat(own[list]);
        if (own.sides) joined.sides = (joined.sides ?? []).concat(own.sides);
      }
    }
    return [...all.values()];
  }
}
