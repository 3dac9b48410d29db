interface Store<Key, Value> {
  get(key: Key): Value | undefined
  has(key: Key): boolean
  set(key: Key, value: Value): unknown
}

/** The value under a key, which is computed and stored if there is none yet. */
export function memo<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => NoInfer<Value>): Value {
  const known = store.get(key)
  if (known !== undefined || store.has(key)) return known as Value
  const value = compute()
  store.set(key, value)
  return value
}

/** Makes `compute` run once for each object. A result lasts as long as its object does. */
export function oncePer<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const store = new WeakMap<Key, Value>()
  return (key) => memo(store, key, () => compute(key))
}
