// Parses one document as its build would, with the editor's text in the place of the files.
import { dirname, resolve } from 'node:path'
import type { HostDocument, HostModule, HostProcessor } from '../../asciidoctor/host'
import { type IncludeDirective, type IncludedText, prependTexts, supplyIncludes } from '../../asciidoctor/host/includes'
import { loadQuietly } from '../../asciidoctor/host/loading'
import { install } from '../../asciidoctor/processors'
import type { Scan } from '../../asciidoctor/read/scan'
import type { Problem } from '../../core/model/problem'
import { selectedLines } from '../../core/syntax/selected-lines'
import { decode } from '../../core/text/decode'
import { placeAttributes } from '../../node/document-place'
import type { Components } from '../site/components'
import { WHY_REFUSED } from '../workspace/boundary'
import { type Freshness, isFresh } from '../workspace/freshness'
import { Dropped, stopIfDropped } from '../workspace/task'
import type { Reads, Workspace } from '../workspace/workspace'
import { configTexts } from './config-files'

interface ParseRequest {
  path: string
  attributes: Record<string, string>
  /** Given for a page of a site, whose includes may be resource ids. */
  components?: Components
  /** Adds a citation at the end, to learn what a first citation would find. */
  withTrialCitation?: boolean
  /** Some of the attributes are those of a book that stands in. */
  hasBorrowed?: boolean
}

export interface Parse {
  document: HostDocument
  /** Missing for a document without a macro. */
  found?: { scan: Scan; processor: HostProcessor }
  /** The document and all that it includes. */
  files: Set<string>
  refusedIncludes: Problem[]
}

const TRIAL_CITATION = '\n\nnocite:[first-citation]\n'
/** Documents that include each other several times grow without bound. */
const MOST_INCLUDED_CHARACTERS = 64 * 2 ** 20
const MOST_INCLUDES = 20_000

/** Answers the `include::` directives of one parse. */
class Includes {
  readonly files = new Set<string>()
  readonly refused: Problem[] = []
  private readonly chain: string[] = []
  private count = 0
  private characters = 0

  constructor(
    private readonly workspace: Workspace,
    private readonly request: ParseRequest,
  ) {}

  private pathOf(target: string, includer: string): string | undefined {
    const { components, path } = this.request
    const from = components && (components.resourceAt(includer) ?? components.resourceAt(path))
    if (from && /[$:@]/.test(target)) return components.resolve(target, from.src)
    return /^[a-z][a-z\d+.-]+:\/\//i.test(target) ? undefined : resolve(dirname(includer), target)
  }

  supply({ target, attribute, file = this.request.path, line, depth }: IncludeDirective): IncludedText | undefined {
    const { workspace, chain } = this
    const path = this.pathOf(target, file)
    // Without its includes, a parse that was dropped ends soon.
    if (workspace.task.isDropped()) return undefined
    if (path === undefined || ++this.count > MOST_INCLUDES || this.characters > MOST_INCLUDED_CHARACTERS)
      return undefined
    if (!workspace.allows(path)) {
      const message = `citations and settings in ${target} are not seen: ${WHY_REFUSED}`
      const problem: Problem = { severity: 'info', code: 'outside-workspace', message, file, line }
      if (workspace.isAsciiDoc(path)) this.refused.push(problem)
      return undefined
    }
    // A file may include a part of itself, but the same part within itself is a loop.
    const part = JSON.stringify([workspace.identityOf(path), ...['lines', 'tag', 'tags'].map(attribute)])
    chain.length = depth
    const source = chain.includes(part) ? undefined : workspace.read(path)
    if (!source) return undefined
    chain.push(part)
    this.files.add(path)
    this.characters += source.content.length
    return { path, text: selectedLines(decode(source.content), attribute) }
  }
}

export class Parser {
  private readonly kept = new Map<string, { parse: Parse; reads: Reads; conditions: string }>()

  constructor(
    private readonly workspace: Workspace,
    private readonly host: HostModule,
  ) {}

  private async parseAfresh(request: ParseRequest): Promise<Parse> {
    const { workspace, host } = this
    const { path, withTrialCitation } = request
    let found: Parse['found']
    const registry = host.Extensions.create()
    const includes = new Includes(workspace, request)
    prependTexts(registry, configTexts(workspace, path))
    supplyIncludes(registry, (directive) => includes.supply(directive))
    install(registry, (scan, processor) => {
      found = { scan, processor }
      return undefined
    })
    const text = decode(workspace.text(path)) + (withTrialCitation ? TRIAL_CITATION : '')
    // Asciidoctor may read a heading's image while it parses. The safe mode keeps it near the document, and without
    // `allow-uri-read` it stays off the network.
    const attributes = Object.entries({ ...placeAttributes(path), ...request.attributes }).filter(
      ([name]) => !name.startsWith('allow-uri-read'),
    )
    const { document } = await loadQuietly(host, text, {
      safe: 'safe',
      attributes: Object.fromEntries(attributes),
      extension_registry: registry,
    })
    return { document, found, files: includes.files.add(path), refusedIncludes: includes.refused }
  }

  /** Gives an earlier parse if that is fresh enough. */
  async parse(request: ParseRequest, freshness: Freshness): Promise<Parse> {
    const { workspace } = this
    const key = JSON.stringify([request.path, !request.withTrialCitation, !request.hasBorrowed])
    const conditions = JSON.stringify([request.attributes, workspace.rules, request.components?.identity])
    const known = this.kept.get(key)
    if (known?.conditions === conditions && isFresh(workspace, known.reads, freshness)) return known.parse
    await stopIfDropped(workspace.task)
    const { result: parse, reads } = await workspace.track(() => this.parseAfresh(request))
    if (workspace.task.isDropped()) throw new Dropped()
    this.kept.set(key, { parse, reads, conditions })
    return parse
  }
}
