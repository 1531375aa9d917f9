/** Numbers sets of `width` integers in order of first appearance, whatever the order within a set. */
export class TupleTable {
  /** Fill this, then call `add` or `find`; both sort it. */
  readonly key: Int32Array;
  size = 0;
  private readonly keys: Int32Array;
  /** Open addressing: a tuple's number plus one, or zero where free. */
  private readonly slots: Int32Array;

  constructor(width: number, capacity: number) {
    this.key = new Int32Array(width);
    this.keys = new Int32Array(width * capacity);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.25 * capacity + 2)));
  }

  /** The number of `key`, which is `size - 1` if it is new. */
  add(): number {
    const { key, keys, slots } = this;
    const slot = this.probe();
    if (slots[slot] === 0) {
      for (let i = 0; i < key.length; i++) keys[this.size * key.length + i] = key[i];
      slots[slot] = ++this.size;
    }
    return slots[slot] - 1;
  }

  /** The number of `key`, or −1. */
  find(): number {
    return this.slots[this.probe()] - 1;
  }

  private probe(): number {
    const { key, keys, slots } = this;
    const width = key.length;
    for (let i = 1; i < width; i++) {
      const value = key[i];
      let j = i;
      for (; j > 0 && key[j - 1] > value; j--) key[j] = key[j - 1];
      key[j] = value;
    }
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ key[i], 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    const mask = slots.length - 1;
    // Starting near the largest member keeps neighbours in cache; the hashed stride prevents pile-ups there.
    const stride = (hash >>> 4) | 1;
    for (let slot = ((key[width - 1] << 4) + (hash & 15)) & mask; ; slot = (slot + stride) & mask) {
      if (slots[slot] === 0) return slot;
      const stored = (slots[slot] - 1) * width;
      let i = 0;
      while (i < width && keys[stored + i] === key[i]) i++;
      if (i === width) return slot;
    }
  }
}
