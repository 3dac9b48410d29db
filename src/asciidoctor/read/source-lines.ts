import { mayHoldMacro, NAME } from '../../core/syntax/macros'
import { type HostReader, type Place, watchLines } from '../host'

export const LIST_MACRO = 'bibliography::'

const SETTING = /^(?:ifn?def::[^[]*\[)?:(!?)((?:bibtex|bibliography)-[\w-]+)(!?):(?:[ \t]+(.*))?$/

interface Line {
  text: string
  place: Place
  /** False in a comment block, and in an included file that is not AsciiDoc. */
  isPreprocessed: boolean
}

interface SettingLine {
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
  /** For a macro outside the tree's texts, something else that its line has. */
  context?: string
}

export const isOfInterest = (text: string): boolean => mayHoldMacro(text) || text.includes('bibliography:')

function offsetsOf(needle: string, text: string): number[] {
  const offsets: number[] = []
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) offsets.push(at)
  return offsets
}

interface Occurrence {
  text: number
  offset: number
}

/** The places where a macro starts, by its text up to the first closing bracket. */
type Index = Map<string, Occurrence[]>

interface Search {
  /** How many sightings in the tree come before each one. */
  ranks: Map<string, number>
  inSource: Line[]
  all: Line[]
}

const isEntry = ({ text }: Line): boolean => /^:[\w-]+:/.test(text)

const MACRO_START = new RegExp(`${NAME}:`, 'g')

const headOf = (text: string, start: number): string => text.slice(start, start + 100).split(/[\]\n]/, 1)[0] as string

/** A stretch of a text with what stands beside it on its line. */
function wordsNear(text: string, start: number, length: number): string {
  const before = text.slice(Math.max(0, start - 30), start)
  return before.slice(before.lastIndexOf('\n') + 1) + text.slice(start, start + length + 30).split('\n', 1)[0]
}

/** With it, the lines of many unknown keys are found without a search of the whole source for each. */
function indexOf(texts: readonly string[]): Index {
  const index: Index = new Map()
  texts.forEach((source, text) => {
    for (const { index: offset } of source.matchAll(MACRO_START)) {
      const head = headOf(source, offset)
      const known = index.get(head) ?? []
      known.push({ text, offset })
      index.set(head, known)
    }
  })
  return index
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
  private readonly searches = new Map<string, Search>()
  private index?: { texts: Index; lines: Index }
  private isWatching = false

  watch(reader: HostReader): void {
    const isWanted = (line: string): boolean => {
      if (this.settings.at(-1)?.isTrailing && !/^(?:$|:|\/\/|(?:if\w+|endif)::)/.test(line)) {
        for (const setting of this.settings) setting.isTrailing = false
      }
      return line.includes(':') && (isOfInterest(line) || line.includes('bibtex-') || line.includes(':bibliography-'))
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
    this.isWatching = true
  }

  /** Notes a text of the tree, in document order, and returns its number. */
  pass(text: string): number {
    return this.texts.push(text) - 1
  }

  /** False only if no line of the source has a macro. */
  get mayHoldMacros(): boolean {
    return !this.isWatching || this.lines.length > 0
  }

  /** The lines with a macro that match `pattern`, and that no text of the tree has. Call it after the last `pass`. */
  missingFromTree(pattern: RegExp): string[] {
    const matching = this.lines.filter(({ text, isPreprocessed }) => isPreprocessed && pattern.test(text))
    const inTree = new Set(matching.length ? this.texts.flatMap((text) => text.split('\n')) : [])
    return matching.map(({ text }) => text).filter((line) => !inTree.has(line))
  }

  private search(needle: string): Search {
    this.index ??= { texts: indexOf(this.texts), lines: indexOf(this.lines.map(({ text }) => text)) }
    const sightings = (texts: (index: number) => string, count: number, index: Index): Occurrence[] => {
      const indexed = index.get(headOf(needle, 0))?.filter(({ text, offset }) => texts(text).startsWith(needle, offset))
      if (indexed?.length) return indexed
      return Array.from({ length: count }, (_, text) =>
        offsetsOf(needle, texts(text)).map((offset) => ({ text, offset })),
      ).flat()
    }
    const inTree = sightings((at) => this.texts[at] as string, this.texts.length, this.index.texts)
    const all = sightings((at) => (this.lines[at] as Line).text, this.lines.length, this.index.lines).map(
      ({ text }) => this.lines[text] as Line,
    )
    const likely = all.filter((line) => line.isPreprocessed && !isEntry(line))
    return {
      ranks: new Map(inTree.map(({ text, offset }, rank) => [`${text}:${offset}`, rank])),
      inSource: likely.length >= Math.max(1, inTree.length) ? likely : all,
      all,
    }
  }

  /** A macro that came from an attribute's value has no offset, and is found where that attribute is set. */
  find({ needle, text, offset, context }: Sighting): Place | undefined {
    const search = this.searches.get(needle) ?? this.search(needle)
    this.searches.set(needle, search)
    const { all, inSource, ranks } = search
    if (offset < 0) {
      const inContext = context === undefined ? undefined : all.find((line) => line.text.includes(context))
      return (inContext ?? all.find(isEntry) ?? inSource[0])?.place
    }
    // The source has more sightings than the tree where a block was dropped, so the words nearby have to match too.
    const rank = ranks.get(`${text}:${offset}`) ?? 0
    const nearby = inSource.length > ranks.size ? wordsNear(this.texts[text] ?? '', offset, needle.length) : ''
    const matching = inSource
      .slice(rank, rank + 1 + inSource.length - ranks.size)
      .find((line) => line.text.includes(nearby))
    return (matching ?? inSource[rank] ?? inSource[0])?.place
  }
}
