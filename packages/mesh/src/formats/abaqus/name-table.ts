import { squeeze } from './keywords.ts';

/** Things by names that mean the same in any letter case. Blanks count only where they tell two quoted names apart. */
export class NameTable<Value> {
  /** By the name in capitals. */
  readonly exact = new Map<string, Value>();
  private readonly squeezed = new Map<string, Value>();

  get(name: string): Value | undefined {
    return this.exact.get(name.toUpperCase()) ?? this.squeezed.get(squeeze(name));
  }

  /** The value of `name`, which is `fresh` if the name is new. */
  define(name: string, fresh: Value, isQuoted = false): Value {
    const known = isQuoted ? this.exact.get(name.toUpperCase()) : this.get(name);
    if (known) return known;
    this.exact.set(name.toUpperCase(), fresh);
    if (!this.squeezed.has(squeeze(name))) this.squeezed.set(squeeze(name), fresh);
    return fresh;
  }
}
