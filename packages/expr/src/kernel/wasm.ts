/** Instructions or other bytes of the WebAssembly binary format. */
export type Code = ArrayLike<number>;

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

export const LOOP: Code = [0x03, 0x40];
export const IF_VECTOR: Code = [0x04, V128];
export const ELSE: Code = [0x05];
export const END: Code = [0x0b];
export const REPEAT_IF: Code = [0x0d, 0];
export const DROP: Code = [0x1a];
export const I32_ADD: Code = [0x6a];
export const I32_SUBTRACT: Code = [0x6b];
export const I32_LESS: Code = [0x48];
export const I32_TO_F64: Code = [0xb7];

/** A buffer that grows as it is written. */
export class Bytes {
  #buffer = new Uint8Array(1024);
  #length = 0;

  get written(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.#length);
  }

  append(part: Code): void {
    const end = this.#length + part.length;
    if (end > this.#buffer.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(part, this.#length);
    this.#length = end;
  }
}

/** For short pieces. */
export function join(...parts: Code[]): Code {
  const code: number[] = [];
  for (const part of parts) for (let i = 0; i < part.length; i++) code.push(part[i]);
  return code;
}

/** LEB128: seven bits a byte, lowest first, until what is left is below `limit`. */
function withInteger(prefix: number[], value: number, limit: number = 0x80): Code {
  let rest = value;
  for (; rest >= limit; rest >>>= 7) prefix.push((rest & 0x7f) | 0x80);
  prefix.push(rest);
  return prefix;
}

const simd = (opcode: number): Code => withInteger([0xfd], opcode);

/** Instructions on two doubles, or on their bits. A comparison gives a mask of all ones or zeros. */
export const VECTOR = {
  splat: simd(0x14),
  '==': simd(0x47),
  '!=': simd(0x48),
  '<': simd(0x49),
  '<=': simd(0x4b),
  not: simd(0x4d),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  xor: simd(0x51),
  blend: simd(0x52),
  anyTrue: simd(0x53),
  ceil: simd(0x74),
  floor: simd(0x75),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  addBits: simd(0xce),
  abs: simd(0xec),
  negate: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  divide: simd(0xf3),
  /** b < a ? b : a, one machine instruction. Only a NaN in a is kept. */
  lesser: simd(0xf6),
  greater: simd(0xf7),
} as const;

export const get = (local: number): Code => withInteger([0x20], local);
export const set = (local: number): Code => withInteger([0x21], local);
export const tee = (local: number): Code => withInteger([0x22], local);
export const getGlobal = (global: number): Code => withInteger([0x23], global);
export const setGlobal = (global: number): Code => withInteger([0x24], global);
export const call = (index: number): Code => withInteger([0x10], index);
/** A whole number that is not negative. */
export const integer = (value: number): Code => withInteger([0x41], value, 0x40);
export const load = (offset: number): Code => withInteger([0xfd, 0x00, 3], offset);
export const loadSplat = (offset: number): Code => withInteger([0xfd, 0x0a, 3], offset);
export const store = (offset: number): Code => withInteger([0xfd, 0x0b, 3], offset);
export const extractLane = (lane: number): Code => [0xfd, 0x21, lane];
export const replaceLane = (lane: number): Code => [0xfd, 0x22, lane];

const scratch = new DataView(new ArrayBuffer(8));

/** The same double in both lanes; a bigint gives its bits. */
export function vectorConstant(value: number | bigint): Code {
  if (typeof value === 'bigint') scratch.setBigUint64(0, value, true);
  else scratch.setFloat64(0, value, true);
  const code = [0xfd, 0x0c];
  for (let i = 0; i < 16; i++) code.push(scratch.getUint8(i & 7));
  return code;
}

export interface Signature {
  parameters: Code;
  results: Code;
}

export interface ImportedFunction extends Signature {
  implementation: CallableFunction;
}

export interface DefinedFunction extends Signature {
  /** Runs of locals, numbered after the parameters. */
  locals: readonly (readonly [count: number, type: number])[];
  body: Code;
}

export interface ModuleParts {
  /** Functions are numbered imports first. */
  imports: readonly ImportedFunction[];
  main: DefinedFunction;
  memory?: WebAssembly.Memory;
  /** The number of mutable vector globals. */
  globals?: number;
}

const count = (length: number): Code => withInteger([], length);
const sized = (bytes: Code): Code => join(count(bytes.length), bytes);
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

function sectionInto(id: number, entries: readonly Code[], bytes: Bytes): void {
  const start = count(entries.length);
  const size = entries.reduce((total, entry) => total + entry.length, start.length);
  bytes.append(join([id], count(size), start));
  for (const entry of entries) bytes.append(entry);
}

/** Encodes a module of one function, instantiates it and returns that function. */
export function instantiate({ imports, main, memory, globals = 0 }: ModuleParts): CallableFunction {
  const types = [...imports, main].map((f) => join([0x60], sized(f.parameters), sized(f.results)));
  const entries = imports.map((_, i) => join(name('m'), name(String(i)), [0], count(i)));
  if (memory) entries.push(join(name('m'), name('memory'), [2, 0, 0]));
  const global = join([V128, 1], vectorConstant(0), END);
  const runs = main.locals.map(([length, type]) => join(count(length), [type]));
  const locals = join(count(runs.length), ...runs);
  const bodySize = locals.length + main.body.length + END.length;
  const codeStart = join([1], count(bodySize));
  const bytes = new Bytes();
  bytes.append([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  sectionInto(1, types, bytes);
  sectionInto(2, entries, bytes);
  sectionInto(3, [count(imports.length)], bytes);
  sectionInto(6, new Array<Code>(globals).fill(global), bytes);
  sectionInto(7, [join(name('main'), [0], count(imports.length))], bytes);
  bytes.append(join([10], count(codeStart.length + bodySize), codeStart, locals));
  bytes.append(main.body);
  bytes.append(END);
  const m = Object.assign({ memory }, imports.map((f) => f.implementation) as object);
  const linked = { m } as WebAssembly.Imports;
  return new WebAssembly.Instance(new WebAssembly.Module(bytes.written), linked).exports
    .main as CallableFunction;
}
