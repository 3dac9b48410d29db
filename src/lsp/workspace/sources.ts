// A source is one version of one file. The workspace gives the same object for as long as the text is the same.
import type { JobSource } from '../../core/model/job'
import { decode } from '../../core/text/decode'

const decoded = new WeakMap<JobSource, string>()

export function textOf(source: JobSource): string {
  if (typeof source.content === 'string') return source.content
  if (!decoded.has(source)) decoded.set(source, decode(source.content))
  return decoded.get(source) as string
}

/** Computes a value once for each version of a file. */
export function perSource<Value>(compute: (text: string) => Value): (source: JobSource) => Value {
  const values = new WeakMap<JobSource, Value>()
  return (source) => {
    if (!values.has(source)) values.set(source, compute(textOf(source)))
    return values.get(source) as Value
  }
}
