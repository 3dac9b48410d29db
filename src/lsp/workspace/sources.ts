// A source is one version of one file. The workspace gives the same object for as long as the text is the same.
import type { JobSource } from '../../core/model/job'
import { oncePer } from '../../core/model/memo'
import { decode } from '../../core/text/decode'

export const textOf = oncePer(({ content }: JobSource) => (typeof content === 'string' ? content : decode(content)))

/** Computes a value once for each version of a file. */
export function perSource<Value>(compute: (text: string) => Value): (source: JobSource) => Value {
  return oncePer((source) => compute(textOf(source)))
}
