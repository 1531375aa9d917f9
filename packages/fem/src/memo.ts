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

/**
 * Wraps `make` so that it runs once for each object, for as long as that object lives. Keep a query's own arrays
 * out of it: V8 frees a WeakMap's values only in a full collection, and each of those throws compiled code away.
 */
export function oncePer<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const store = new WeakMap<K, V>();
  return (key) => remembered(store, key, () => make(key));
}
