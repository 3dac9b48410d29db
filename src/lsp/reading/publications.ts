// Finds a file's publication: the book that includes it, or the pages of a site that share a list with it.
import type { HostModule } from '../../asciidoctor/host'
import type { Freshness } from '../workspace/freshness'
import type { Workspace } from '../workspace/workspace'
import { Books } from './books'
import { PageReader, type SourcePage } from './page-reader'
import { Parser } from './parser'
import { siteGroupOf } from './site-group'

/** Pages that are rendered together. Rendering changes them, so each use gets its own. */
export interface Publication {
  /** The page that is, or includes, the file that was asked for. */
  home: SourcePage
  pages: SourcePage[]
}

interface Inquiry {
  freshness: Freshness
  /** Answers as if the file had a citation, where it has none yet. */
  assumesCitation?: boolean
}

/** Finds the publications of many files within one task, and shares the work between them. */
export class PublicationFinder {
  private readonly books: Books

  constructor(
    private readonly reader: PageReader,
    private readonly assumesCitation = false,
  ) {
    this.books = new Books(reader)
  }

  private async pageOf(path: string, book?: SourcePage): Promise<SourcePage | undefined> {
    const { reader } = this
    const parse = await reader.parse(path, { book })
    const needsTrial = this.assumesCitation && !parse.found?.scan.citations.length
    const withTrial = needsTrial ? await reader.parse(path, { withTrialCitation: true, book }) : undefined
    return reader.pageOf(path, withTrial?.found ? withTrial : parse, book)
  }

  /** The document whose build reads the file. */
  rootOf(path: string): Promise<string> {
    return this.books.rootOf(this.reader.workspace.asListed(path))
  }

  /** Gives nothing where there is no macro, or where the file belongs to one of the pages in `except`. */
  async of(path: string, except?: ReadonlySet<string>): Promise<Publication | undefined> {
    const { reader, books } = this
    const root = await this.rootOf(path)
    const alone = except?.has(root) ? undefined : await this.pageOf(root)
    const book = alone && (await books.standInFor(alone))
    const home = book ? await this.pageOf(root, book) : alone
    const owner = reader.components.resourceAt(root)?.owner
    return home && { home, pages: owner ? await siteGroupOf(reader, home, owner) : [home] }
  }
}

export class Publications {
  private parser: Parser | undefined

  /** `loadHost` is called again each time until it finds an Asciidoctor.js, which the user may install meanwhile. */
  constructor(
    private readonly workspace: Workspace,
    private readonly loadHost: () => HostModule | undefined,
  ) {}

  /** Gives nothing where there is no Asciidoctor.js. */
  finder({ freshness, assumesCitation }: Inquiry): PublicationFinder | undefined {
    const host = this.parser ? undefined : this.loadHost()
    if (host) this.parser = new Parser(this.workspace, host)
    return this.parser && new PublicationFinder(new PageReader(this.workspace, this.parser, freshness), assumesCitation)
  }

  async of(path: string, inquiry: Inquiry): Promise<Publication | undefined> {
    return this.finder(inquiry)?.of(path)
  }
}
