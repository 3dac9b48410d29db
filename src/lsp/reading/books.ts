// Finds the document whose build reads a file, and the book that stands in where there is none.
import { dirname, sep } from 'node:path'
import { isForDivision } from '../../core/model/list'
import { folded, isInside } from '../../node/file-identity'
import { isPublishedPage } from '../site/components'
import { perSource } from '../workspace/sources'
import { Includers } from './includers'
import type { PageReader, SourcePage } from './page-reader'

/** Each costs a parse. */
const MOST_NEAR_BOOKS = 8

const mayHaveList = perSource((text) => /^bibliography::/m.test(text))

const namesLibrary = ({ settings, scan }: SourcePage): boolean =>
  settings.attribute.file !== undefined || scan.lists.some(({ positional, options }) => positional.file ?? options.file)

const hasLibrary = (page: SourcePage): boolean =>
  namesLibrary(page) || page.context.files.findDefault().sources.length > 0

/** A list for more than a part, chapter or section marks a document as a whole one. */
export const isWhole = ({ scan }: SourcePage): boolean => scan.lists.some(({ options }) => !isForDivision(options))

function foldersInCommon(one: string, other: string): number {
  const [names = [], others = []] = [one, other].map((path) => folded(dirname(path)).split(sep))
  const differing = names.findIndex((name, index) => name !== others[index])
  return differing < 0 ? names.length : differing
}

/** Like its reader, it serves one request. */
export class Books {
  private readonly pages = new Map<string, SourcePage | undefined>()
  private knownIncluders: Includers | undefined

  constructor(private readonly reader: PageReader) {}

  private get includers(): Includers {
    this.knownIncluders ??= new Includers(this.reader.workspace)
    return this.knownIncluders
  }

  /** A page to learn the settings from, even where the document has no macro. */
  private async pageOf(path: string): Promise<SourcePage | undefined> {
    const { reader, pages } = this
    if (!pages.has(path)) {
      const parse = await reader.parse(path)
      pages.set(path, reader.pageOf(path, parse.found ? parse : await reader.parse(path, { withTrialCitation: true })))
    }
    return pages.get(path)
  }

  /** The document whose build reads the file. Of several, an open one wins, then a site's page or one with a library. */
  async rootOf(path: string): Promise<string> {
    const { workspace, components } = this.reader
    const resource = components.resourceAt(path)
    if (resource && (isPublishedPage(resource) || resource.src.family === 'nav')) return path
    let first: string | undefined
    for (const candidate of this.includers.possible(path)) {
      const { files } = await this.reader.parse(candidate)
      if (![...files].some((file) => workspace.isSame(file, path))) continue
      const page = await this.pageOf(candidate)
      const decides = workspace.isOpen(candidate) ? hasLibrary : namesLibrary
      if (page && (page.componentVersion !== undefined || decides(page))) return candidate
      first ??= candidate
    }
    return first ?? path
  }

  /** Documents with includes, and those with a list above the file. The nearest has itself or a chapter closest. */
  private near(path: string): string[] {
    const { workspace } = this.reader
    const withLists = workspace.documents().filter((document) => {
      const source = isInside(dirname(document), path) ? workspace.read(document) : undefined
      return source && mayHaveList(source)
    })
    return [...this.includers.all, ...withLists.map((document) => ({ path: document, files: [] }))]
      .map((book) => ({
        ...book,
        rank: Math.max(...[book.path, ...book.files].map((one) => foldersInCommon(one, path))),
      }))
      .sort((a, b) => b.rank - a.rank)
      .slice(0, MOST_NEAR_BOOKS)
      .map((book) => book.path)
  }

  private async firstWithLibrary(documents: readonly string[], except: string): Promise<SourcePage | undefined> {
    for (const document of documents) {
      const root = await this.rootOf(document)
      const book = root === except || this.reader.components.resourceAt(root) ? undefined : await this.pageOf(root)
      if (book && hasLibrary(book)) return book
    }
    return undefined
  }

  /**
   * The book whose settings count for a document that none includes and that names no library: one whose include of it
   * is switched off, or else the nearest, unless the document can stand alone.
   */
  async standInFor(page: SourcePage): Promise<SourcePage | undefined> {
    const { path } = page
    if (page.componentVersion !== undefined || namesLibrary(page)) return undefined
    const naming = await this.firstWithLibrary(this.includers.naming(path), path)
    const [byDefault] = page.context.files.findDefault().sources
    const hasLibraryBeside = byDefault?.path && this.reader.workspace.isSame(dirname(byDefault.path), dirname(path))
    return naming ?? (isWhole(page) || hasLibraryBeside ? undefined : this.firstWithLibrary(this.near(path), path))
  }
}
