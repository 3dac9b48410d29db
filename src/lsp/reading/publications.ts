// Finds a file's publication: the book that includes it, or the pages of a site that share a list with it.
import type { HostModule } from '../../asciidoctor/host'
import { isPublishedPage } from '../site/components'
import type { Freshness } from '../workspace/freshness'
import type { Workspace } from '../workspace/workspace'
import { possibleIncluders } from './includers'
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

const namesLibrary = ({ settings, scan }: SourcePage): boolean =>
  settings.attribute.file !== undefined || scan.lists.some(({ positional, options }) => positional.file ?? options.file)

/** The document whose build reads the file. Of several, a site's page or one that names a library wins. */
async function rootOf(reader: PageReader, path: string): Promise<string> {
  const { workspace, components } = reader
  const resource = components.resourceAt(path)
  if (resource && (isPublishedPage(resource) || resource.src.family === 'nav')) return path
  let first: string | undefined
  for (const candidate of possibleIncluders(workspace, path)) {
    const parse = await reader.parse(candidate)
    if (!parse.files.has(path)) continue
    const page = reader.pageOf(
      candidate,
      parse.found ? parse : await reader.parse(candidate, { withTrialCitation: true }),
    )
    if (page && (page.componentVersion !== undefined || namesLibrary(page))) return candidate
    first ??= candidate
  }
  return first ?? path
}

export class Publications {
  private parser: Parser | undefined

  /** `loadHost` is called again each time until it finds an Asciidoctor.js, which the user may install meanwhile. */
  constructor(
    private readonly workspace: Workspace,
    private readonly loadHost: () => HostModule | undefined,
  ) {}

  /** Gives nothing where there is no macro, or no Asciidoctor.js. */
  async of(path: string, { freshness, assumesCitation }: Inquiry): Promise<Publication | undefined> {
    const host = this.parser ? undefined : this.loadHost()
    if (host) this.parser = new Parser(this.workspace, host)
    if (!this.parser) return undefined
    const reader = new PageReader(this.workspace, this.parser, freshness)
    const root = await rootOf(reader, path)
    const parse = await reader.parse(root)
    const needsTrial = assumesCitation && !parse.found?.scan.citations.length
    const withTrial = needsTrial ? await reader.parse(root, { withTrialCitation: true }) : undefined
    const home = reader.pageOf(root, withTrial?.found ? withTrial : parse)
    const owner = reader.components.resourceAt(root)?.owner
    return home && { home, pages: owner ? await siteGroupOf(reader, home, owner) : [home] }
  }
}
