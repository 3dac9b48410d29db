import { mayHoldMacro } from '../../core/syntax/macros'
import { type HostReader, type Place, watchLines } from '../host'

export const LIST_MACRO = 'bibliography::'

const SETTING = /^(?:ifn?def::[^[]*\[)?:(!?)(bibtex-[\w-]+)(!?):(?:[ \t]+(.*))?$/

interface Line {
  text: string
  place: Place
  /** False in a comment block, and in an included file that is not AsciiDoc. */
  isPreprocessed: boolean
}

export interface SettingLine {
  name: string
  /** Undefined for a line that unsets the attribute. */
  value?: string
  place: Place
  /** No block follows it, so the document's tree does not hold it. */
  isTrailing: boolean
}

/** A macro as found in the tree: its first line, the number that `pass` gave its text, and its offset in that text. */
export interface Sighting {
  needle: string
  text: number
  offset: number
}

export const isOfInterest = (text: string): boolean => mayHoldMacro(text) || text.includes(LIST_MACRO)

function offsetsOf(needle: string, text: string): number[] {
  const offsets: number[] = []
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) offsets.push(at)
  return offsets
}

/**
 * Knows the file and line of every macro. The host's source map knows only where blocks start, and nothing of dropped
 * lines, so the lines that matter are noted as they are read. The nth sighting of a text in the tree is then its nth
 * in the source.
 */
export class SourceLines {
  readonly settings: SettingLine[] = []
  private readonly lines: Line[] = []
  private readonly texts: string[] = []
  private readonly searches = new Map<string, { inTree: Sighting[]; inSource: Line[] }>()

  watch(reader: HostReader): void {
    const isWanted = (line: string): boolean => {
      if (this.settings.at(-1)?.isTrailing && !/^(?:$|:|\/\/|(?:if\w+|endif)::)/.test(line)) {
        for (const setting of this.settings) setting.isTrailing = false
      }
      return line.includes(':') && (isOfInterest(line) || line.includes('bibtex-'))
    }
    watchLines(reader, isWanted, (text, place, isPreprocessed) => {
      const [, before, name, after, value = ''] = SETTING.exec(text) ?? []
      if (name && isPreprocessed) {
        this.settings.push({
          name,
          value: before || after ? undefined : value,
          place,
          isTrailing: text.startsWith(':'),
        })
      } else if (!/^\/\/(?!\/)/.test(text)) this.lines.push({ text, place, isPreprocessed })
    })
  }

  /** Notes a text of the tree, in document order, and returns its number. */
  pass(text: string): number {
    return this.texts.push(text) - 1
  }

  private search(needle: string): { inTree: Sighting[]; inSource: Line[] } {
    const inTree = this.texts.flatMap((text, index) =>
      offsetsOf(needle, text).map((offset) => ({ needle, text: index, offset })),
    )
    const all = this.lines.flatMap((line) => offsetsOf(needle, line.text).map(() => line))
    const likely = all.filter(({ text, isPreprocessed }) => isPreprocessed && !/^:[\w-]+:/.test(text))
    return { inTree, inSource: likely.length >= Math.max(1, inTree.length) ? likely : all }
  }

  /** A macro that came from an attribute's value has no offset, and is found where that attribute is set. */
  find({ needle, text, offset }: Sighting): Place | undefined {
    const search = this.searches.get(needle) ?? this.search(needle)
    this.searches.set(needle, search)
    const nth = search.inTree.findIndex((other) => other.text === text && other.offset === offset)
    return (search.inSource[nth] ?? search.inSource[0])?.place
  }
}
