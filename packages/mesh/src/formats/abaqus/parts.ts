import { Contents } from '../../read/contents.ts';
import {
  axesFrom,
  cylindrical,
  difference,
  type Frame,
  frameAt,
  rotation,
  type Vector,
} from '../../read/frames.ts';
import type { Lines } from '../../read/lines.ts';
import { quote } from '../../read/scanner.ts';
import { hasNoExtent, isAxisymmetric, isShell, layoutOfType } from './element-types.ts';
import { type Keyword, Keywords } from './keywords.ts';

/** A keyword that defines a set or a surface. Its rows can be understood only once the parts are placed. */
export interface SetCard extends Keyword {
  readonly rows: { readonly fields: string[]; readonly offset: number }[];
}

/** What a part, an instance or the model round them lists, under labels of its own. */
export interface Part {
  readonly contents: Contents<Lines>;
  readonly sets: SetCard[];
}

/** A part in its place. The model's own nodes and elements are an instance with no name. */
export interface Instance extends Part {
  readonly name: string;
  readonly frame: Frame;
}

/** The memberships of elements, which tell how their sides are labelled. */
export const [CONTINUUM, SHELL] = [0, 1];

/** Keywords that make or move nodes and elements, so that passing over one would change the mesh. */
const GENERATORS = /^(NGEN|NFILL|NCOPY|NMAP|ELGEN|ELCOPY|IMPORT|SYMMETRICMODELGENERATION)$/;
const UNMOVED: Frame = (point: Vector): Vector => point;

class PartsReader {
  private readonly keywords: Keywords;
  private readonly lines: Lines;
  private readonly warn: (message: string) => void;
  private readonly parts = new Map<string, Instance>();
  private readonly instances: Instance[];
  private readonly warnings = new Map<string, string>();
  private current: Part;
  /** The keywords whose ends are still to come. */
  private readonly unended: Keyword[] = [];
  private system = UNMOVED;
  /** Whether an instance is open whose mesh is its part's. */
  private isShared = false;

  constructor(lines: Lines, warn: (message: string) => void) {
    this.lines = lines;
    this.keywords = new Keywords(lines);
    this.warn = warn;
    this.current = this.newPart();
    this.instances = [{ ...this.current, name: '', frame: UNMOVED }];
  }

  private newPart(): Part {
    return { contents: new Contents(this.lines, this.warn), sets: [] };
  }

  private warnOnce(topic: string, message: string): void {
    if (!this.warnings.has(topic))
      this.warnings.set(topic, `${this.lines.place(this.lines.offset)}: ${message}`);
  }

  /** A row's numbers in threes. */
  private vectors(fields: string[], count: number): Vector[] {
    return Array.from({ length: count }, (_, i) =>
      [0, 1, 2].map((axis) => this.lines.real(fields[3 * i + axis] ?? '')),
    );
  }

  /** The rows of *NODE or *ELEMENT, whose labels also join the set that the keyword names. */
  private open({ parameters, offset }: Keyword, kind: string): string[] {
    const fields: string[] = [];
    const name = parameters.get(kind);
    if (name)
      this.current.sets.push({
        name: kind,
        parameters: new Map([[kind, name]]),
        offset,
        rows: [{ fields, offset }],
      });
    const input = parameters.get('INPUT');
    if (input) this.lines.include(input);
    return fields;
  }

  private readNodes(keyword: Keyword): void {
    const { lines } = this;
    const system = keyword.parameters.get('SYSTEM')?.toUpperCase() ?? 'R';
    if (system !== 'R' && system !== 'C')
      lines.fail(`nodes in SYSTEM=${quote(system)} are not supported; write them in x, y and z`);
    const members = this.open(keyword, 'NSET');
    for (const [label, ...fields] of this.keywords.rows()) {
      const tag = lines.whole(label, "a node's number, then a comma");
      const point = [lines.real(fields[0] ?? ''), lines.real(fields[1] ?? ''), lines.real(fields[2] ?? '')];
      this.current.contents.addNode(
        tag,
        this.system(system === 'C' ? cylindrical(point) : point),
        lines.offset,
      );
      members.push(label);
    }
  }

  private readElements(keyword: Keyword): void {
    const lines: Lines = this.lines;
    const type = this.keywords.required(keyword, 'TYPE').toUpperCase();
    if (hasNoExtent(type)) {
      this.open(keyword, 'ELSET');
      this.warnOnce('springs', `elements such as ${quote(type)}, which are no cells, are left out`);
      return;
    }
    if (isAxisymmetric(type))
      this.warnOnce(
        'axis',
        `${type} elements are read as plane cells; for a body of revolution, put the radius x in the equations`,
      );
    const layout = layoutOfType(type);
    const kind = isShell(type) ? SHELL : CONTINUUM;
    const members = this.open(keyword, 'ELSET');
    let numbers: number[] = [];
    let offset = 0;
    const miscount = (): never =>
      lines.fail(
        `element ${numbers[0]} has ${numbers.length - 1} nodes, which does not fit its type ${quote(type)}`,
        offset,
      );
    for (const fields of this.keywords.rows()) {
      if (numbers.length === 0) offset = lines.offset;
      for (const field of fields) numbers.push(lines.whole(field, 'the number of an element or a node'));
      if (typeof layout === 'string') lines.fail(`element ${numbers[0]} ${layout}`);
      const { length } = layout.slots;
      // A beam may name one more node, to orient its section.
      if (numbers.length > length + (/^(B|PIPE)/.test(type) ? 2 : 1)) miscount();
      if (numbers.length <= length) continue;
      this.current.contents.addListed(numbers[0], layout, numbers, 1, kind, offset);
      members.push(String(numbers[0]));
      numbers = [];
    }
    if (numbers.length > 0) miscount();
  }

  /** An origin and perhaps a point on the x axis; then perhaps a point in the xy plane. */
  private readSystem({ offset }: Keyword): void {
    const [first = [], second] = this.keywords.rows();
    const [origin, onX] = this.vectors(first, 2);
    const [x, y, z] = first.length > 3 ? difference(onX, origin) : [1, 0, 0];
    const axes = second
      ? axesFrom([x, y, z], difference(this.vectors(second, 1)[0], origin))
      : axesFrom([x, y, 0], [-y, x, 0]);
    this.system = frameAt(origin, axes ?? this.lines.fail('the points of *SYSTEM lie on a line', offset));
  }

  /** A translation, and then a rotation about the line between two points. */
  private readPlacement(): Frame {
    let frame = UNMOVED;
    for (const fields of this.keywords.rows()) {
      const [from, to, [degrees]] = this.vectors(fields, 3);
      const before = frame;
      if (fields.length <= 3 && frame === UNMOVED)
        frame = (point: Vector): Vector => point.map((value, axis) => value + from[axis]);
      else if (fields.length !== 7)
        this.lines.fail('an instance takes 3 numbers that move it, and then 7 that turn it');
      else if (degrees !== 0) {
        const turn = rotation(from, to, degrees);
        frame = (point: Vector): Vector => turn(before(point));
      }
    }
    return frame;
  }

  private beginInstance(keyword: Keyword): void {
    const [name, partName] = ['NAME', 'PART'].map((key) => this.keywords.required(keyword, key));
    const part =
      this.parts.get(partName.toUpperCase()) ?? this.lines.fail(`there is no part ${quote(partName)}`);
    // The mesh stands either in the part or in the instance.
    this.isShared = part.contents.nodeTags.length > 0;
    const { contents } = this.isShared ? part : this.newPart();
    const instance = { name, contents, sets: [...part.sets], frame: this.readPlacement() };
    this.instances.push(instance);
    this.current = instance;
  }

  private begin(keyword: Keyword): void {
    this.unended.push(keyword);
    this.system = UNMOVED;
    if (keyword.name === 'INSTANCE') this.beginInstance(keyword);
    if (keyword.name !== 'PART') return;
    this.current = this.newPart();
    const name = this.keywords.required(keyword, 'NAME');
    this.parts.set(name.toUpperCase(), { ...this.current, name, frame: UNMOVED });
  }

  private end({ name }: Keyword): void {
    if (`END${this.unended.pop()?.name}` !== name)
      this.lines.fail(`*END ${name.slice(3)} ends nothing that is open`);
    this.system = UNMOVED;
    this.isShared = false;
    this.current = this.instances[0];
  }

  read(): Instance[] {
    const { keywords, lines } = this;
    for (let keyword = keywords.next(); keyword; keyword = keywords.next()) {
      const { name } = keyword;
      if (this.isShared && (name === 'NODE' || name === 'ELEMENT'))
        lines.fail('this instance has a mesh, and so has its part');
      if (name === 'NODE') this.readNodes(keyword);
      else if (name === 'ELEMENT') this.readElements(keyword);
      else if (name === 'SYSTEM') this.readSystem(keyword);
      else if (/^(NSET|ELSET|SURFACE)$/.test(name))
        this.current.sets.push({
          ...keyword,
          rows: Array.from(keywords.rows(), (fields) => ({ fields, offset: lines.offset })),
        });
      else if (/^(PART|INSTANCE|ASSEMBLY)$/.test(name)) this.begin(keyword);
      else if (/^END(PART|INSTANCE|ASSEMBLY)$/.test(name)) this.end(keyword);
      else if (GENERATORS.test(name))
        lines.fail(
          `*${name} is not supported; import the file into Abaqus/CAE and write it again, with every node and element listed`,
        );
    }
    const open = this.unended.pop();
    if (open)
      lines.fail(`*${open.name} has no *END ${open.name}; the file is cut off or damaged`, open.offset);
    for (const message of this.warnings.values()) this.warn(message);
    // Parts that no assembly places, as meshers export them, stand where they were drawn.
    return this.instances.length > 1 ? this.instances : [...this.instances, ...this.parts.values()];
  }
}

/** The model's own nodes, elements and sets, and then each instance's. */
export function readInstances(lines: Lines, warn: (message: string) => void): Instance[] {
  return new PartsReader(lines, warn).read();
}
