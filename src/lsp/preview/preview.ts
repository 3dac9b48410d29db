// The editor's half of the preview. It reads no file, and logs nothing, since the server reports each problem.
import { setTimeout as delay } from 'node:timers/promises'
import type { HostRegistry } from '../../asciidoctor/host'
import { type Handler, install } from '../../asciidoctor/processors'
import { finishAlone, publish, type Renderer, renderPages } from '../../asciidoctor/publish'
import { Page } from '../../asciidoctor/read/page'
import { rewriteText } from '../../asciidoctor/write/rewrite-text'
import type { OpenLibraries } from '../../core/library/open-libraries'
import { raisedAsBracketed } from '../../core/model/cites'
import type { Files } from '../../core/model/files'
import type { JobSource } from '../../core/model/job'
import { PLACEHOLDER } from '../../core/model/markers'
import { converterText } from '../../core/output/text'
import { write } from '../../core/output/write'
import { stylesheet } from '../../node/assets'
import { cachedRenderer } from '../../node/cache/renderer'
import { bundledCatalogue } from '../../node/catalogue'
import type { PreviewFacts, PreviewParams } from './messages'
import { renderWithinPublication, type SourcesOf } from './within-publication'

const OUTLINE_PATIENCE_MS = 300

/** The server's last answer for the outline of one document, and the request that is under way. */
interface Outline {
  uri: string
  last?: Handler
  next?: Promise<Handler | undefined>
}

function filesFrom(facts: PreviewFacts, sourcesOf: SourcesOf): Files {
  const [files, folders] = [new Map(facts.files), new Map(facts.folders)]
  return {
    catalogue: bundledCatalogue,
    find: ({ value }) => ({ sources: sourcesOf(files.get(value) ?? []), problems: [] }),
    findDefault: () => ({ sources: sourcesOf(facts.own ?? facts.citable), problems: [] }),
    listFolder: ({ value }) => folders.get(value) ?? { names: [], problems: [] },
  }
}

/** An outline shows a title's markup as it is, so citations become plain text. */
function writeTitles(page: Page, renderer: Renderer): void {
  const titles = page.scan.texts.filter(({ slot }) => slot.part === 'title')
  if (!titles.length) return
  const { rendered } = renderPages([page], renderer)
  for (const title of titles) {
    rewriteText(title, (citation) => {
      const printed = rendered.citations[page.scan.citations.indexOf(citation)]
      return { text: write(printed ? raisedAsBracketed(printed) : [], converterText, { pretext: PLACEHOLDER }) }
    })
  }
}

export class Preview {
  private readonly sources = new Map<string, JobSource>()
  private readonly opened: OpenLibraries = []
  private readonly renderJob = cachedRenderer(undefined, this.opened)
  private outline: Outline | undefined

  constructor(private readonly ask: (params: PreviewParams) => Promise<PreviewFacts | null>) {}

  /** A new text of a file takes the place of the old. */
  private keep(arrived: PreviewFacts['sources']): void {
    const names = Object.values(arrived).map(({ name }) => name)
    for (const [id, { name }] of this.sources) if (names.includes(name) && !(id in arrived)) this.sources.delete(id)
    for (const [id, source] of Object.entries(arrived)) if (!this.sources.has(id)) this.sources.set(id, source)
    const kept = new Set(this.sources.values())
    const current = this.opened.filter(({ sources }) => sources.every((source) => kept.has(source)))
    this.opened.splice(0, this.opened.length, ...current)
  }

  private handler(facts: PreviewFacts, sourcesOf: SourcesOf, isOutline: boolean): Handler {
    const renderer: Renderer = (job) => renderWithinPublication(job, facts, sourcesOf, this.renderJob)
    return (scan, processor) => {
      const page = new Page(scan, { processor, files: filesFrom(facts, sourcesOf), options: {}, log: () => {} })
      Object.assign(page.settings, facts.settings)
      if (finishAlone(page)) return undefined
      if (isOutline) writeTitles(page, renderer)
      else publish([page], renderer)
      return { css: page.settings.stylesheet && stylesheet() }
    }
  }

  private async learn(uri: string, isOutline: boolean): Promise<Handler | undefined> {
    // Another request may replace a source while this one is under way.
    const before = new Map(this.sources)
    const facts = await this.ask({ uri, isOutline, known: [...before.keys()] })
    if (!facts) return undefined
    this.keep(facts.sources)
    const all = new Map([...before, ...this.sources])
    return this.handler(facts, (ids) => ids.flatMap((id) => all.get(id) ?? []), isOutline)
  }

  /**
   * The AsciiDoc extension parses several times for each key that is typed, and its own features wait for us. So these
   * parses share a request, and while the server is busy they make do with its last answer.
   */
  private outlineHandler(uri: string): Promise<Handler | undefined> {
    const outline: Outline = this.outline?.uri === uri ? this.outline : { uri }
    this.outline = outline
    outline.next ??= this.learn(uri, true)
      .then((handler) => {
        outline.last = handler
        return handler
      })
      .finally(() => {
        outline.next = undefined
      })
    return outline.last ? Promise.race([outline.next, delay(OUTLINE_PATIENCE_MS, outline.last)]) : outline.next
  }

  /** Adds the macros to a registry that is about to load the document at `uri`. */
  async register(registry: HostRegistry, uri: string, isOutline: boolean): Promise<void> {
    const handler = await (isOutline ? this.outlineHandler(uri) : this.learn(uri, false))
    if (handler) install(registry, handler)
  }
}
