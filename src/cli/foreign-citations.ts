// For `check`: citations in another tool's syntax, and cross references to works that no list prints.
import { addProcessor, type HostRegistry, hasId, locationOf, type Place, watchLines } from '../asciidoctor/host'
import { findLibraries } from '../asciidoctor/job/libraries'
import type { Outcome } from '../asciidoctor/publish'
import { Page } from '../asciidoctor/read/page'
import { scan } from '../asciidoctor/read/scan'
import { SourceLines } from '../asciidoctor/read/source-lines'
import { walk } from '../asciidoctor/read/walk'
import { libraryOf } from '../core/library/open-libraries'
import type { JobSource } from '../core/model/job'
import { type Problem, warning } from '../core/model/problem'
import { type ForeignCitation, foreignCitationsIn } from '../core/syntax/foreign-citations'
import { maskPassthroughs } from '../core/syntax/passthroughs'
import { citableSources, type Documents, shownPlace } from './documents'

const MAY_CITE = /@|[Cc]ite|<<|xref:/
const REFERENCE = /(?<!\\)(?:<<#?([^\s<>,]+)(?:,[^<>]*)?>>|xref:#?([^\s[]+)\[[^\]]*\])/g
/** The parser does not note every inline anchor. */
const ANCHOR = /(?:\[\[|\[#|anchor:)([^\s,[\]]+)/g

interface Suspect extends Omit<ForeignCitation, 'end'> {
  isReference?: boolean
}

/** Watches one load of a document, and reports once its lists are known. */
export class ForeignCitations {
  private readonly lines: { text: string; place: Place }[] = []
  /** The texts of the tree, one after another. Each suspect starts in it. */
  private text = ''
  private suspects: Suspect[] = []
  private page: (() => Page) | undefined

  constructor(
    private readonly documents: Documents,
    private readonly source: JobSource,
  ) {}

  readonly watch = (registry: HostRegistry): void => {
    const self = this
    addProcessor(registry, {
      kind: 'preprocessor',
      process(_, reader) {
        watchLines(
          reader,
          (text) => MAY_CITE.test(text) && !text.startsWith('//'),
          (text, place, isPreprocessed) => isPreprocessed && self.lines.push({ text, place }),
        )
        return reader
      },
    })
    addProcessor(registry, {
      kind: 'treeProcessor',
      process(document) {
        self.findSuspects(document)
        // A document without macros has no page yet, but its settings name the library.
        const context = { processor: this, files: self.documents.filesFor(locationOf(document)), options: {}, log() {} }
        self.page = () => new Page(scan(document, new SourceLines()), context)
        return document
      },
    })
  }

  private findSuspects(document: Page['scan']['document']): void {
    const targets = new Set<string>()
    const found: Suspect[] = []
    walk(document, {
      wantsAttributeParts: true,
      slot: ({ raw, part, expandsMacros }, attributes) => {
        if (part === 'title' || part === 'reftext') targets.add(raw)
        for (const [, id = ''] of raw.matchAll(ANCHOR)) targets.add(id)
        if (!MAY_CITE.test(raw) || part === 'reftext') return
        const visible = expandsMacros ? maskPassthroughs(raw, attributes('compat-mode') !== undefined).text : ''
        const references = [...visible.matchAll(REFERENCE)].map(({ 0: typed, 1: short, 2: long, index }) => {
          const key = short ?? long ?? ''
          return { start: index, typed, keys: [key], macro: `cite:[${key}]`, isReference: true }
        })
        for (const one of [...foreignCitationsIn(visible), ...references]) {
          found.push({ ...one, start: this.text.length + one.start })
        }
        this.text += `${raw}\n`
      },
    })
    const isTarget = (name: string): boolean => targets.has(name) || hasId(document, name)
    this.suspects = found.filter(({ isReference, keys }) => !(isReference && keys.some(isTarget)))
  }

  /** The nth time that the tree has the words of a line is the nth time that the source has them. */
  private placeOf({ start, typed }: Suspect): Place | undefined {
    const at = start + typed.search(MAY_CITE)
    const lineStart = this.text.lastIndexOf('\n', at) + 1
    const times = (text: string, words: string): number => text.split(words).length - 1
    for (const words of [this.text.slice(lineStart, this.text.indexOf('\n', at)).trim(), typed]) {
      const places = this.lines.flatMap(({ text, place }) => Array<Place>(times(text, words)).fill(place))
      if (places.length) return places[times(this.text.slice(0, lineStart), words)] ?? places.at(-1)
    }
    return undefined
  }

  problems(outcome: Outcome | undefined): Problem[] {
    const page = this.suspects.length ? this.page?.() : undefined
    if (!page || page.settings.latex) return []
    const { attribute, fallback } = page.settings
    const sources = outcome ? citableSources(outcome.job) : findLibraries(page, attribute.file ?? fallback.file).sources
    const library = libraryOf(sources, this.documents.opened)
    const inLists = outcome?.rendered.lists.flatMap(({ groups }) => groups.flatMap(({ entries }) => entries))
    const listed = new Set(inLists?.map((entry) => outcome?.rendered.entries[entry]?.key))
    return this.suspects
      .filter(({ keys, isReference }) => keys.some((key) => library.find(key) && !(isReference && listed.has(key))))
      .map((suspect) => {
        const fault = suspect.isReference ? 'leads nowhere, since no list has that work' : 'is printed as typed'
        const message = `${suspect.typed.replace(/\s+/g, ' ')} ${fault}; write ${suspect.macro}`
        return warning('foreign-citation', message, shownPlace(this.source, this.placeOf(suspect)))
      })
  }
}
