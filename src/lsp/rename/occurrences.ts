// The places at which one book or site writes a key, each with the entry that it means there.
import { basename } from 'node:path'
import type { Range } from 'vscode-languageserver'
import { hasId } from '../../asciidoctor/host'
import type { FoundCitation } from '../../asciidoctor/read/scan'
import { REFERENCE } from '../../asciidoctor/write/key-references'
import { FIELDS_WITH_KEYS, keyList } from '../../core/library/references'
import type { Entry, Library } from '../../core/model/entry'
import type { JobSource } from '../../core/model/job'
import type { Span } from '../../core/model/span'
import type { KeySpan } from '../../core/syntax/macro-spans'
import { parseCites } from '../../core/syntax/typed-cites'
import { libraryText } from '../library/library-text'
import type { Holdings } from '../reading/holdings'
import type { SourcePage } from '../reading/page-reader'
import { macroAt, macrosIn, macrosInProse } from '../text/mentions'
import { documentOf, rangeOf } from '../text/positions'
import { proseIn } from '../text/prose'
import { textOf } from '../workspace/sources'
import type { Workspace } from '../workspace/workspace'

export interface Occurrence {
  source: JobSource
  range: Range
  entry: Entry | undefined
  /** It was found in the text alone, so this book's build may never read it. */
  isGuess?: boolean
  /** Why it cannot be renamed, if so. */
  obstacle?: string
}

const LIST_MACRO = /^(?:ifn?def::[^[\n]+\[)?bibliography::[^[\n]*\[.*/gm
const WHERE = /(\bwhere\s*=\s*)("[^"]*"|'[^']*'|[^,\]]*)/i
const KEY_CONDITION = new RegExp(
  String.raw`((?:^["']?|;)\s*(?:key|${FIELDS_WITH_KEYS.join('|')})\s*!?=\s*["']?)([^;"']*[^;"'\s])`,
  'gi',
)
const ATTRIBUTE_ENTRY = /^((?:ifn?def::[^[\n]+\[)?:([\w-]+):[ \t]+)(.*?)\]?\r?$/gm

export const foldedKey = (key: string): string => key.normalize().toLowerCase()

const spanAt = (key: string, start: number): KeySpan => ({ key, start, end: start + key.length })

function matchesInProse(source: JobSource, pattern: RegExp): { match: RegExpExecArray; start: number }[] {
  return proseIn(source).flatMap(({ start, text }) =>
    Array.from(text.matchAll(pattern), (match) => ({ match, start: start + match.index })),
  )
}

export class Occurrences {
  private readonly folded: string

  constructor(
    private readonly workspace: Workspace,
    private readonly holdings: Holdings,
    private readonly oldKey: string,
    private readonly newKey: string,
  ) {
    this.folded = foldedKey(oldKey)
  }

  private readonly isOldKey = ({ key }: { key: string }): boolean => foldedKey(key) === this.folded

  private mayBeIn(text: string): boolean {
    return foldedKey(text).includes(this.folded)
  }

  private at(source: JobSource, span: Span, entry: Entry | undefined): Occurrence {
    return { source, range: rangeOf(documentOf(source), span), entry }
  }

  private textsOf(page: SourcePage): JobSource[] {
    return [...page.files]
      .flatMap((path) => (this.workspace.isAsciiDoc(path) && this.workspace.read(path)) || [])
      .filter((source) => this.mayBeIn(textOf(source)))
  }

  /** For `cite:[{main}]`, the key in `:main: ash`. */
  private inAttributes(page: SourcePage, macro: string, entry: Entry | undefined): Occurrence[] {
    return this.textsOf(page).flatMap((source) =>
      matchesInProse(source, ATTRIBUTE_ENTRY).flatMap(({ match: [, head = '', name, value = ''], start }) =>
        parseCites(macro.includes(`{${name}}`) ? value : '')
          .filter(this.isOldKey)
          .map(({ key, start: offset }) => this.at(source, spanAt(key, start + head.length + offset), entry)),
      ),
    )
  }

  private inCitation(page: SourcePage, found: FoundCitation, sources?: number[]): Occurrence[] {
    const isKey = (key: string): boolean => this.holdings.find(key, sources) !== undefined
    const cites = this.mayBeIn(found.macro.body) ? parseCites(found.macro.body, isKey).filter(this.isOldKey) : []
    const source = cites.length ? this.workspace.read(page.fileOf(found)) : undefined
    if (!source || !cites[0]) return []
    const entry = this.holdings.find(cites[0].key, sources)
    const place = page.placeOf(found)
    const macro = place && macroAt(source, place)
    const typed = macro ? macrosIn(source).keysOf(macro, isKey).filter(this.isOldKey) : []
    const written = [
      ...typed.map((span) => this.at(source, span, entry)),
      ...(macro && typed.length < cites.length
        ? this.inAttributes(page, textOf(source).slice(macro.start, macro.end), entry)
        : []),
    ]
    const obstacle = 'it is cited through an attribute whose value cannot be edited from here; change that first'
    return written.length ? written : [{ ...this.at(source, macro ?? { start: 0, end: 0 }, entry), obstacle }]
  }

  private inMacros(source: JobSource, sources?: number[]): Occurrence[] {
    const find = (key: string): Entry | undefined => this.holdings.find(key, sources)
    return macrosInProse(source)
      .flatMap((macro) => macrosIn(source).keysOf(macro, (key) => find(key) !== undefined))
      .filter(this.isOldKey)
      .map((span) => this.at(source, span, find(span.key)))
  }

  /** As in `bibliography::[where="key!=ash"]`. */
  private inLists(page: SourcePage, source: JobSource, sources?: number[]): Occurrence[] {
    const { job, publication } = this.holdings.context
    const lists = publication.pages.flatMap((one) => one.scan.lists)
    return matchesInProse(source, LIST_MACRO).flatMap(({ match: [macro], start }) => {
      const { 1: name = '', 2: conditions = '', index: offset = 0 } = WHERE.exec(macro) ?? { 1: '', 2: '', index: 0 }
      const line = documentOf(source).positionAt(start).line + 1
      const list = page.scan.lists.find(
        (one) => page.placeOf(one)?.line === line && this.workspace.isSame(page.fileOf(one), source.path ?? ''),
      )
      const own = (list && job.lists[lists.indexOf(list)]?.sources) ?? sources
      return [...conditions.matchAll(KEY_CONDITION)]
        .map(({ 1: head = '', 2: key = '', index }) => spanAt(key, start + offset + name.length + index + head.length))
        .filter(this.isOldKey)
        .map((span) => this.at(source, span, this.holdings.find(span.key, own)))
    })
  }

  /** `<<ash>>` and `xref:works.adoc#ash[]` lead to the entry, unless the document has such an id of its own. */
  private inCrossReferences(page: SourcePage, source: JobSource, sources?: number[]): Occurrence[] {
    const stem = (path: string): string => basename(path.replace(/.*[:$]/, ''), '.adoc')
    return matchesInProse(source, REFERENCE).flatMap(({ match: [whole, , target = ''], start }) => {
      const [id = '', file] = target.split('#').reverse()
      const pages = file ? this.holdings.context.publication.pages : [page]
      const goal = pages.find(({ files }) => !file || [...files].some((one) => stem(one) === stem(file)))
      const prefix = ['', goal?.settings.idPrefix].find((one) => id === one + this.oldKey)
      const entry = this.holdings.find(this.oldKey, sources)
      if (!goal || prefix === undefined || hasId(goal.scan.document, id) || entry?.key !== this.oldKey) return []
      const isTaken = hasId(goal.scan.document, prefix + this.newKey)
      const obstacle = isTaken ? `this reference would lead to the document's own id "${this.newKey}"` : undefined
      return { ...this.at(source, spanAt(this.oldKey, start + whole.length - this.oldKey.length), entry), obstacle }
    })
  }

  inDocuments(): Occurrence[] {
    return this.holdings.context.publication.pages.flatMap((page) => {
      const sources = this.holdings.sourcesOf(page)
      const guesses = this.textsOf(page).flatMap((source) => [
        ...this.inMacros(source, sources),
        ...this.inLists(page, source, sources),
        ...this.inCrossReferences(page, source, sources),
      ])
      return [
        ...page.scan.citations.flatMap((found) => this.inCitation(page, found, sources)),
        ...guesses.map((occurrence) => ({ ...occurrence, isGuess: true })),
      ]
    })
  }
}

/** In `crossref` and its kin, in one of the files of `library`. */
export function occurrencesInFields(source: JobSource, library: Library, oldKey: string): Occurrence[] {
  const text = libraryText(source)
  const isOldKey = (key: string): boolean => foldedKey(key) === foldedKey(oldKey)
  return text.records.flatMap((record): Occurrence[] => {
    const { fields, isCslData } = record.read()
    return (isCslData ? [] : FIELDS_WITH_KEYS).flatMap((field) => {
      const key = keyList(fields.get(field)).find(isOldKey)
      if (key === undefined) return []
      const entry = library.find(key)
      const written = text.keysIn(record).filter((one) => one.field === field && isOldKey(one.key))
      if (written.length) return written.map((span) => ({ source, range: text.rangeOf(span), entry }))
      const obstacle = `the ${field} of "${record.key}" does not spell the key out; change that first`
      return { source, range: text.rangeOf(text.headOf(record)), entry, obstacle }
    })
  })
}
