// A bump allocator, and arrays that are bare addresses. Nothing here is zeroed unless its name says so.

// @external('env', 'reserve')
declare function reserve(bytes: f64): void;

@unmanaged
export class Ints {
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (usize(i) << 2));
  }
  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (usize(i) << 2), value);
  }
  @inline from(i: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + (usize(i) << 2));
  }
  @inline clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(count) << 2);
  }
}

@unmanaged
export class Doubles {
  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(this.at(i));
  }
  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(this.at(i), value);
  }
  @inline at(i: i32): usize {
    return changetype<usize>(this) + (usize(i) << 3);
  }
  @inline from(i: i32): Doubles {
    return changetype<Doubles>(this.at(i));
  }
  @inline clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(count) << 3);
  }
}

export const NO_INTS = changetype<Ints>(0);
export const NO_DOUBLES = changetype<Doubles>(0);

const FIRST_ADDRESS: i64 = 1024;
let top: i64 = FIRST_ADDRESS;
let peak: i64 = 0;

/** Makes sure that `bytes` more can be allocated. The host throws if they cannot. */
export function expect(bytes: i64): void {
  if (top + bytes > i64(memory.size()) << 16) reserve(f64(top + bytes));
}

export function allocate(bytes: i64): usize {
  const rounded = (bytes + 31) & ~31;
  expect(rounded);
  top += rounded;
  return usize(top - rounded);
}

export function ints(count: i32): Ints {
  return changetype<Ints>(allocate(i64(count) << 2));
}

export function zeroInts(count: i32): Ints {
  const array = ints(count);
  array.clear(count);
  return array;
}

export function doubles(count: i32): Doubles {
  return changetype<Doubles>(allocate(i64(count) << 3));
}

/** The address of the next allocation. */
export function mark(): usize {
  return usize(top);
}

/** Frees everything allocated since `address` was marked. */
export function release(address: usize): void {
  peak = max(peak, top);
  top = max(FIRST_ADDRESS, i64(address));
}

/** The most bytes ever in use. Pages past them have never been touched, and cost nothing. */
export function peakBytes(): f64 {
  return f64(max(peak, top));
}

/** 32 well-mixed bits that depend on `i` alone. */
// @inline
export function hash(i: i32): u32 {
  const bits = u32(i + 1) * 0x9e3779b1;
  const mixed = (bits ^ (bits >> 15)) * 0x85ebca6b;
  return mixed ^ (mixed >> 13);
}

/** A number between 1 and 2 that depends on `i` alone. */
// @inline
export function noise(i: i32): f64 {
  return 1 + f64(i32(hash(i) >> 1)) * (1.0 / 0x80000000);
}
