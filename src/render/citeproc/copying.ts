// What scripts/patch-citeproc.js has citeproc call instead of `slice`, `concat` and a round trip through JSON.
// Plain loops stay fast in a process where Asciidoctor.js 2 or 3 has changed the built-in prototypes.

export function copyOf<Value>(values: readonly Value[], start = 0, end = values.length): Value[] {
  const copy: Value[] = []
  for (let index = start; index < end; index++) copy.push(values[index] as Value)
  return copy
}

export function pushAll(target: unknown[], more: unknown): void {
  if (!Array.isArray(more)) target.push(more)
  else for (let index = 0; index < more.length; index++) target.push(more[index])
}

export function without<Value>(values: readonly Value[], at: number): Value[] {
  const copy = copyOf(values, 0, at)
  for (let index = at + 1; index < values.length; index++) copy.push(values[index] as Value)
  return copy
}

export function copyOfData(data: unknown): unknown {
  if (typeof data !== 'object' || data === null) return data
  if (Array.isArray(data)) {
    const copy: unknown[] = []
    for (let index = 0; index < data.length; index++) copy.push(copyOfData(data[index]))
    return copy
  }
  const copy: Record<string, unknown> = {}
  for (const key of Object.keys(data)) {
    const value = (data as Record<string, unknown>)[key]
    if (value !== undefined && typeof value !== 'function') copy[key] = copyOfData(value)
  }
  return copy
}
