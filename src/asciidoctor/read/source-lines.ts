import type { Files } from '../../core/model/files'
import { groupBy } from '../../core/model/group-by'
import { memo } from '../../core/model/memo'
import { countBefore } from '../../core/model/span'
import { MacroSpans } from '../../core/syntax/macro-spans'
import { findMacros, mayHoldMacro } from '../../core/syntax/macros'
import { type HostReader, type Place, watchExcerpts, watchLines } from '../host'
import { placeInFile } from './excerpts'

export const LIST_MACRO = 'bibliography::'

const SETTING = /^(?:ifn?def::[^[]*\[)?:(!?)((?:bibtex|bibliography)-[\w-]+)(!?):(?:[ \t]+(.*))?$/

interface Line {
  text: string
  /** Its offset among the noted lines. */
  start: number
  place(): Place
  /** False in a comment block, and in an included file that is not AsciiDoc. */
  isPreprocessed: boolean
}

interface SettingLine {
  name: string
  /** Undefined for a line that unsets the attribute. */
  value?: string
  readonly place: Place
  /** No block follows it, so the document's tree does not hold it. */
  isTrailing: boolean
}

/** A macro as found in the tree. */
export interface Sighting {
  /** Its first line. */
  needle: string
  /** Its offset among the texts that were given to `pass`. A macro from an attribute's value has none. */
  offset?: number
  /** For a macro outside the tree's texts, something else that its line has. */
  context?: string
  /** For a macro in an attribute's value, how many like it come before it there. */
  repeat?: number
}

/** The `repeat` of the macro between two offsets of a value. */
export const repeatIn = (value: string, start: number, end: number): number =>
  findMacros(value.slice(0, start)).filter((one) => value.startsWith(value.slice(start, end), one.start)).length

export const isOfInterest = (text: string): boolean => mayHoldMacro(text) || text.includes('bibliography:')

/** A macro up to its first closing bracket or line break, without what tables add to escape a character. */
const headOf = (text: string, start: number): string =>
  (text.slice(start, start + 200).split(/[\]\n]/, 1)[0] as string).replace(/[\\"]/g, '').slice(0, 80)

/** A text with an index, so that many unknown keys do not cost a search of the whole text each. */
class IndexedText extends MacroSpans {
  private readonly byHead = groupBy(this.all, ({ start }) => headOf(this.text, start))

  offsetsOf(needle: string): number[] {
    const macros = this.byHead.get(headOf(needle, 0))
    if (macros) return macros.map(({ start }) => start)
    const offsets: number[] = []
    for (let at = this.text.indexOf(needle); needle && at >= 0; at = this.text.indexOf(needle, at + 1)) offsets.push(at)
    return offsets
  }
}

/** The occurrences of one needle. */
interface Search {
  /** For each offset in the tree's texts, how many come before it. */
  ranks: Map<number, number>
  /** The offsets in the source, and those of them that can have become text of the tree. */
  all: number[]
  likely: number[]
}

/** Whether the text has an open bracket, or may end in a pretext. */
const mayRunOn = (text: string): boolean =>
  text.split('[').length > text.split(']').length || mayHoldMacro(text.slice(text.lastIndexOf('[') + 1))

const isEntry = ({ text }: Line): boolean => /^:[\w-]+:/.test(text)

/** A stretch of a text with what stands beside it on its line. */
function wordsNear(text: string, start: number, length: number): string {
  const before = text.slice(Math.max(0, start - 30), start)
  return before.slice(before.lastIndexOf('\n') + 1) + text.slice(start, start + length + 30).split('\n', 1)[0]
}

/**
 * Knows the file, line and column of every macro. The host's source map knows only where blocks start, and nothing of
 * dropped lines, so the lines that matter are noted as they are read. The nth occurrence of a macro in the tree is then
 * its nth in the source.
 */
export class SourceLines {
  readonly settings: SettingLine[] = []
  /** Where a partly included file is read, once a place in it is asked for. */
  files?: Files
  private readonly lines: Line[] = []
  /** Those lines as one text, and likewise the texts of the tree. */
  private noted = ''
  private passed = ''
  private readonly searches = new Map<string, Search>()
  private indexed?: { source: IndexedText; tree: IndexedText }
  private isWatching = false

  watch(reader: HostReader): void {
    // The lines of a macro that may still be open.
    let unfinished = ''
    const isWanted = (line: string): boolean => {
      if (this.settings.at(-1)?.isTrailing && !/^(?:$|:|\/\/|(?:if\w+|endif)::)/.test(line)) {
        for (const setting of this.settings) setting.isTrailing = false
      }
      if (line === '') unfinished = ''
      return unfinished !== '' || (line.includes(':') && (isOfInterest(line) || /bibtex-|:bibliography-/.test(line)))
    }
    const currentExcerpt = watchExcerpts(reader)
    watchLines(reader, isWanted, (text, counted, isPreprocessed) => {
      const excerpt = currentExcerpt()
      const place = (): Place => (excerpt && this.files ? placeInFile(counted, excerpt, this.files) : counted)
      const [, before, name, after, value = ''] = SETTING.exec(text) ?? []
      if (name && isPreprocessed) {
        this.settings.push({
          name,
          value: before || after ? undefined : value,
          get place() {
            return place()
          },
          isTrailing: text.startsWith(':'),
        })
      } else if (!/^\/\/(?!\/)/.test(text)) {
        this.lines.push({ text, start: this.noted.length, place, isPreprocessed })
        this.noted += `${text}\n`
        unfinished = mayRunOn(unfinished + text) ? unfinished.slice(-2000) + text : ''
      }
    })
    this.isWatching = true
  }

  /** Notes a text of the tree, in document order, and returns its offset among them. */
  pass(text: string): number {
    this.passed += `${text}\n`
    return this.passed.length - text.length - 1
  }

  /** False only if no line of the source has a macro. */
  get mayHoldMacros(): boolean {
    return !this.isWatching || this.lines.length > 0
  }

  /** The lines with a macro that match `pattern`, and that no text of the tree has. Call it after the last `pass`. */
  missingFromTree(pattern: RegExp): string[] {
    const matching = this.lines.filter(({ text, isPreprocessed }) => isPreprocessed && pattern.test(text))
    const inTree = new Set(matching.length ? this.passed.split('\n') : [])
    return matching.map(({ text }) => text).filter((line) => !inTree.has(line))
  }

  private lineAt(offset: number): Line {
    return this.lines[countBefore(this.lines, offset + 1) - 1] as Line
  }

  private search(needle: string, source: IndexedText, tree: IndexedText): Search {
    const ranks = new Map(tree.offsetsOf(needle).map((offset, rank) => [offset, rank]))
    const all = source.offsetsOf(needle)
    const likely = all.filter((at) => this.lineAt(at).isPreprocessed && !isEntry(this.lineAt(at)))
    return { ranks, all, likely: likely.length >= Math.max(1, ranks.size) ? likely : all }
  }

  private offsetOf(
    { needle, offset, context, repeat = 0 }: Sighting,
    { ranks, all, likely }: Search,
  ): number | undefined {
    const having = (words: string) => (at: number) => this.lineAt(at).text.includes(words)
    // A macro from an attribute's value is found where that attribute is set.
    if (offset === undefined) {
      const first = (context ? all.find(having(context)) : undefined) ?? all.find((at) => isEntry(this.lineAt(at)))
      if (first === undefined) return likely[0]
      // A repeat that another attribute has brought into the value is not in this entry.
      const [entry, later] = [this.lineAt(first), all[all.indexOf(first) + repeat] ?? first]
      return this.lineAt(later) === entry || entry.text.endsWith('\\') ? later : first
    }
    // The source has more occurrences than the tree where a block was dropped, so the words nearby have to match too.
    const rank = ranks.get(offset) ?? 0
    const candidates = likely.slice(rank, rank + 1 + Math.max(0, likely.length - ranks.size))
    return candidates.find(having(wordsNear(this.passed, offset, needle.length))) ?? candidates[0] ?? likely[0]
  }

  /** The place at which a macro starts, or that of one of its keys. Call it after the last `pass`. */
  find(sighting: Sighting, key?: string): Place | undefined {
    this.indexed ??= { source: new IndexedText(this.noted), tree: new IndexedText(this.passed) }
    const { source, tree } = this.indexed
    const search = memo(this.searches, sighting.needle, () => this.search(sighting.needle, source, tree))
    const start = this.offsetOf(sighting, search)
    if (start === undefined) return undefined
    const macro = key === undefined ? undefined : source.at(start)
    const keys = macro ? source.keysOf(macro, (one) => one === key) : []
    const offset = keys.find((one) => one.key === key)?.start ?? start
    const line = this.lineAt(offset)
    return { ...line.place(), column: offset - line.start - line.text.search(/\S/) }
  }
}
