// Citations in the PDFs of Antora's Assembler. It loads each page with its includes merged, keeps only the source lines,
// and hands them to a converter that does not know us. So the macros in those lines become plain AsciiDoc.
import { expandPage } from '../asciidoctor/expand/expand-page'
import { TaggedSource, withoutTags } from '../asciidoctor/expand/tagged-source'
import type { HostDocument, HostRegistry } from '../asciidoctor/host'
import { hasGroup, sourceLinesOf } from '../asciidoctor/host/antora'
import type { PageContext } from '../asciidoctor/read/page'
import { isOfInterest } from '../asciidoctor/read/source-lines'
import { warning } from '../core/model/problem'
import type { Draft } from './draft'
import { SILENCE } from './loading'
import { PdfNotes } from './pdf-notes'
import { outlineOf, readLayout } from './pdf-outline'
import { PdfPage, type PdfScope, referenceTo } from './pdf-page'
import { hasAssemblerAttribute, ProfileNavigations } from './profiles'
import type { Site } from './site'
import {
  type AntoraFile,
  type AsciiDocConfig,
  type ContentCatalog,
  isNavigation,
  keyOf,
  type LoadContext,
  type NavigationItem,
  type Playbook,
  resourceIdOf,
} from './types'

/** Assembler rewrites a reference only if its target is in the same PDF, and so tells us whether a list is. */
const PROBE = ':bibtex-list-page: '

const urlsIn = (items: readonly NavigationItem[] = []): (string | undefined)[] =>
  items.flatMap((item) => [item.url, ...urlsIn(item.items)])

function withContents(file: AntoraFile, text: string): AntoraFile {
  const File = file.constructor as new (fields: object) => AntoraFile
  return new File({ ...file, contents: Buffer.from(text) })
}

/** The PDFs of one component version. Assembler loads all their pages with one configuration. */
interface Run extends PdfScope {
  name: string
  loaded: Set<string>
  /** The messages of the site's build. They are not repeated, since merged includes would give them wrong lines. */
  logged: ReadonlySet<string>
  /** The pages that link to a list on another page, with their lines as Assembler leaves them. */
  linking: { draft: Draft; listPages: readonly Draft[]; lines: readonly (string | undefined)[] }[]
}

export class Assembly {
  readonly profiles = new ProfileNavigations()
  private readonly runs = new Map<AsciiDocConfig, Run>()
  /** Set while our wrapper of `loadAsciiDoc` is running. */
  private current: { isForAssembler: boolean } | undefined

  constructor(
    private readonly site: Site,
    private readonly playbook: Playbook,
  ) {}

  /** Whether a load is Assembler's, in which the macros have to stay as they are. */
  claims(registry: HostRegistry, { file, config }: LoadContext): boolean {
    // Before 1.0.0-alpha.11, only its reducer tells.
    const isForAssembler = hasAssemblerAttribute(config) || (config.sourcemap === true && hasGroup(registry, 'reducer'))
    if (!isForAssembler || isNavigation(file)) return false
    if (this.current) this.current.isForAssembler = true
    else if (this.site.drafts.acceptedFor(resourceIdOf(file.src)).length && file.contents.length) {
      const message =
        "this page's citations are not rendered for Assembler, which did not load it through our loadAsciiDoc; list asciidoctor-bibtex/antora after the extension that replaces that function"
      this.site.report(file, warning('unscanned-page', message))
    }
    return true
  }

  /** The first page that Assembler loads is the start page of the component version. */
  private runOf(config: AsciiDocConfig, { src }: AntoraFile): Run {
    const known = this.runs.get(config)
    if (known) return known
    const version = this.site.catalog.getComponentVersion(src.component, src.version)
    const navigation = this.profiles.take(src) ?? version?.navigation
    const urls = new Set([version?.url, ...urlsIn(navigation)])
    const backend = config.attributes?.['assembler-backend'] ?? config.attributes?.['assembler-filetype'] ?? 'pdf'
    const run: Run = {
      name: keyOf(src),
      isListed: ({ pub }) => urls.has(pub?.url),
      hasSiteUrl: /^https?:/.test(String(config.attributes?.['site-url'])),
      isPdf: backend === 'pdf',
      notes: new PdfNotes(
        outlineOf(
          { title: version?.title, url: version?.url, navigation },
          readLayout(this.playbook, backend === 'pdf'),
        ),
        this.site.renderer,
      ),
      additions: [],
      loaded: new Set(),
      logged: new Set(this.site.loader.logged),
      linking: [],
    }
    this.runs.set(config, run)
    return run
  }

  private loadAs(
    file: AntoraFile,
    catalog: ContentCatalog | undefined,
    config: AsciiDocConfig,
  ): [HostDocument, boolean] {
    const outer = this.current
    const current = { isForAssembler: hasAssemblerAttribute(config) }
    this.current = current
    try {
      return [this.site.loader.load(file, catalog, config), current.isForAssembler]
    } finally {
      this.current = outer
    }
  }

  /** Loads a file. If that is for Assembler, the document is made from the page's expanded lines. */
  load(file: AntoraFile, catalog: ContentCatalog | undefined, config: AsciiDocConfig): HostDocument {
    const load = (): HostDocument => this.loadExpanded(file, catalog, config)
    return hasAssemblerAttribute(config) ? this.site.drafts.withBareTitles(load) : load()
  }

  private loadExpanded(file: AntoraFile, catalog: ContentCatalog | undefined, config: AsciiDocConfig): HostDocument {
    const [document, isForAssembler] = this.loadAs(file, catalog, config)
    if (!isForAssembler) return document
    const run = this.runOf(config, file)
    const { loader } = this.site
    const lines = sourceLinesOf(document)
    if (file.contents.length) run.loaded.add(resourceIdOf(file.src))
    if (!lines.some(isOfInterest) && !loader.hasMacroInAttributes(config)) return run.notes.pass(file, document)
    const source = new TaggedSource(lines)
    // Once includes are merged, a line's number says nothing about the page's file.
    const keepsLines = lines.length === file.contents.toString().split('\n').length
    const log: PageContext['log'] = (problem, place) => {
      const message = withoutTags(problem.message)
      if (run.logged.has(message)) return
      loader.logFor(file)({ ...problem, message }, keepsLines || problem.file ? place : undefined)
    }
    const { draft } = loader.inspect(withContents(file, source.text), config, log)
    if (!draft) return run.notes.pass(file, document)
    const page = new PdfPage(this.site, draft, run)
    const expanded = expandPage(source, draft, page.rendering)
    const probes = page.listPages
      .flatMap((list) => referenceTo(draft, list, false) ?? [])
      .map((target) => `${PROBE}xref:${target}#list[]`)
    const after = [...page.ownList(), ...probes]
    // Assembler finds blocks by their line numbers, so the new lines are parsed too.
    const text = [...expanded, ...(after.length ? ['', ...after] : [])].join('\n').trimEnd()
    const [result] = this.loadAs(withContents(file, text), catalog, {
      ...config,
      extensions: [SILENCE, ...(config.extensions ?? [])],
    })
    run.linking.push({ draft, listPages: page.listPages, lines: sourceLinesOf(result) })
    return result
  }

  /** Assembler can split a component version into several PDFs, and does not say so until it has loaded their pages. */
  warnOfMissingLists(): void {
    for (const { name, loaded, linking } of this.runs.values()) {
      const isLeftAlone = (line: string | undefined): boolean =>
        line?.startsWith(PROBE) === true && !line.startsWith(`${PROBE}<<`)
      const cutOff = linking.filter(
        ({ listPages, lines }) =>
          listPages.some(({ resourceId }) => !loaded.has(resourceId)) || lines.some(isLeftAlone),
      )
      const [first, ...others] = cutOff
      if (!first) continue
      const pages = others.length ? `this page and ${others.length} more of ${name}` : 'this page'
      const message = `the citations on ${pages} are not explained in their PDF, since the list on "${first.listPages[0]?.title}" is not part of it`
      first.draft.report(warning('list-not-in-pdf', message))
    }
    this.runs.clear()
  }
}
