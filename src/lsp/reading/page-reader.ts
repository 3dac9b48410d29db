// Turns a file into the page that the build would make of it, alone or in a site.
import { dirname } from 'node:path'
import { PageResources } from '../../antora/resources'
import { keyOf } from '../../antora/types'
import { onceEach } from '../../asciidoctor/document'
import { attributeOf } from '../../asciidoctor/host'
import { withAttributeCitations } from '../../asciidoctor/read/attribute-citations'
import { Page, type PageContext } from '../../asciidoctor/read/page'
import type { FoundCitation, FoundList } from '../../asciidoctor/read/scan'
import { inDocument } from '../../core/model/files'
import { memo } from '../../core/model/memo'
import type { Problem } from '../../core/model/problem'
import { NAMING_SETTINGS } from '../../core/model/setting-table'
import { Components, type Resource } from '../site/components'
import { pageAttributes, playbookFor } from '../site/playbook'
import { SiteOnDisk } from '../site/site-on-disk'
import type { Freshness } from '../workspace/freshness'
import type { Workspace } from '../workspace/workspace'
import { withoutAddedExtension } from './config-files'
import type { Parse, Parser } from './parser'

/** A document with macros, with the files that it was read from. */
export class SourcePage extends Page {
  /** Set on the pages of a site. */
  componentVersion?: string

  constructor(
    readonly path: string,
    readonly files: ReadonlySet<string>,
    /** All that has been reported about it. The `file` of each is a full path. */
    readonly problems: Problem[],
    ...page: ConstructorParameters<typeof Page>
  ) {
    super(...page)
    // The editor wants every problem, not only the first.
    this.settings.throw = false
  }

  /** The full path of the file in which a macro is written. */
  fileOf(found: FoundCitation | FoundList): string {
    return withoutAddedExtension(String(this.placeOf(found)?.file ?? this.path))
  }
}

interface ParseOptions {
  withTrialCitation?: boolean
  freshness?: Freshness
  /** Stands in for a book that includes the document. */
  book?: SourcePage
}

/** The book's attributes that a text refers to. The text may set them anew. */
function attributesFrom(book: SourcePage, text: string): Record<string, string> {
  const pairs = [...text.matchAll(/\{([\w-]+)\}/g)].flatMap(([, name = '']) => {
    const value = name.startsWith('doc') ? undefined : attributeOf(book.scan.document, name)
    return value === undefined ? [] : [[name, `${value}@`]]
  })
  return Object.fromEntries(pairs)
}

/** Gives a page the settings of a book, but for the files and styles that it names itself. */
function borrowSettings(page: SourcePage, { settings, scan }: SourcePage): void {
  const attribute = { ...page.settings.attribute }
  for (const name of NAMING_SETTINGS) attribute[name] ??= settings.attribute[name]
  for (const { positional, options } of scan.lists) {
    attribute.file ??= inDocument(positional.file ?? options.file)
    attribute.style ??= inDocument(positional.style)
  }
  Object.assign(page.settings, settings, { attribute })
}

/** Make a new one for each request: it reads each `antora.yml` and playbook once, and sees no later change. */
export class PageReader {
  readonly components: Components
  private readonly sites = new Map<string, SiteOnDisk>()

  constructor(
    readonly workspace: Workspace,
    private readonly parser: Parser,
    private readonly freshness: Freshness,
  ) {
    this.components = new Components(workspace)
  }

  private siteOf({ root }: Resource): SiteOnDisk {
    const { workspace, components, sites } = this
    return memo(sites, root, () => new SiteOnDisk(workspace, components, playbookFor(workspace, root), root))
  }

  parse(path: string, { withTrialCitation, freshness = this.freshness, book }: ParseOptions = {}): Promise<Parse> {
    const resource = this.components.resourceAt(path)
    const borrowed = book ? attributesFrom(book, this.workspace.text(path)) : {}
    const given = { ...borrowed, ...this.workspace.attributesFor(book?.path ?? path) }
    const attributes = resource ? pageAttributes(resource, this.siteOf(resource).playbook, given) : given
    const hasBorrowed = Object.keys(borrowed).length > 0
    return this.parser.parse(
      { path, attributes, components: resource && this.components, withTrialCitation, hasBorrowed },
      freshness,
    )
  }

  /** Gives nothing for a document without a macro. */
  pageOf(path: string, { found, files, refusedIncludes }: Parse, book?: SourcePage): SourcePage | undefined {
    if (!found) return undefined
    const { workspace } = this
    const problems = [...refusedIncludes]
    const log: PageContext['log'] = (problem, place) => {
      const file = problem.file ?? withoutAddedExtension(String(place?.file ?? path))
      problems.push({ ...problem, file: workspace.pathOf(file), line: place?.line, column: place?.column })
    }
    const resource = this.components.resourceAt(path)
    const site = resource && this.siteOf(resource)
    const built = book?.path ?? path
    const context: PageContext = {
      processor: found.processor,
      // A build is taken to run in the workspace folder.
      files: site
        ? new PageResources(site, resource, found.scan.document)
        : workspace.filesIn([dirname(built), workspace.folderOf(built)]),
      options: site?.playbook.options ?? {},
      log: onceEach(log, (place) => [place?.path, place?.column]),
    }
    // `groupSite` removes lists from a scan, so it gets a copy and the kept parse stays whole.
    const scan = { ...found.scan, lists: [...found.scan.lists] }
    const page = new SourcePage(path, files, problems, site ? withAttributeCitations(scan) : scan, context)
    page.title = resource?.src.relative ?? ''
    page.componentVersion = resource && keyOf(resource.owner)
    if (book) borrowSettings(page, book)
    return page
  }
}
