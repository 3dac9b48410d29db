// Gives a line of a partly included file the number that it has in that file.
import type { Files } from '../../core/model/files'
import { memo } from '../../core/model/memo'
import { lineFilter } from '../../core/syntax/selected-lines'
import { decode } from '../../core/text/decode'
import type { Excerpt, Place } from '../host'

const numbersByExcerpt = new WeakMap<Excerpt, number[]>()

/** None if the file is not at hand, or the include has picked other lines than its attributes say. */
function lineNumbersOf({ attribute, firstLine, length }: Excerpt, file: Place['file'], files: Files): number[] {
  const takes = lineFilter(attribute)
  const source = takes && files.findIncluded?.(file).sources[0]
  if (!source) return []
  const lines = decode(source.content).split(/\r?\n/)
  const numbers = lines.flatMap((line, index) => (takes(line, index) ? index + 1 : []))
  // The empty line after the final line break counts here, but not in every reader.
  const isAsLong = numbers.length === length || numbers.length === length + 1
  return numbers[0] === firstLine && isAsLong ? numbers : []
}

export function placeInFile(place: Place, excerpt: Excerpt, files: Files): Place {
  const numbers = memo(numbersByExcerpt, excerpt, () => lineNumbersOf(excerpt, place.file, files))
  return { ...place, line: numbers[(place.line ?? 0) - excerpt.firstLine] ?? place.line }
}
