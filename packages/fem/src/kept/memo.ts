import type { Kept } from './kept.ts';

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value that `store` keeps for `key`, made on first use. */
export function remembered<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}

/** Wraps `make` so that it runs once for each owner, which keeps the result. */
export function oncePer<K extends { readonly kept: Kept }, V>(make: (owner: K) => V): (owner: K) => V {
  return (owner) => owner.kept.get(make, () => make(owner));
}
