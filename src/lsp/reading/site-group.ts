// Finds the pages of a site that share a list, or their numbers, with one page.
import { inReadingOrder, pagesListedIn } from '../../antora/navigation'
import { type FileSource, keyOf } from '../../antora/types'
import type { Page } from '../../asciidoctor/read/page'
import type { FoundList } from '../../asciidoctor/read/scan'
import { isOfInterest } from '../../asciidoctor/read/source-lines'
import { groupSite, type ListSource } from '../../asciidoctor/site/collecting'
import type { ComponentVersion, Resource } from '../site/components'
import { perSource } from '../workspace/sources'
import type { PageReader, SourcePage } from './page-reader'

export const mayBringMacros = perSource((text) => isOfInterest(text) || text.includes('include::'))
const mayHaveSiteList = perSource((text) => /^bibliography::.*\bscope\s*=\s*["']?site/im.test(text))

/** The full paths of the pages in the order of the navigation, and then of the navigation files. */
async function filesInOrder(reader: PageReader, owner: ComponentVersion): Promise<string[]> {
  const { components } = reader
  const pages = new Map(components.pagesOf(owner).map((page) => [page.file, page]))
  const resolvePage = (id: string, from: FileSource): Resource | undefined =>
    pages.get(components.resolve(id, from) ?? '')
  const listed: Resource[] = []
  for (const navigation of owner.navigation.flatMap((file) => components.resourceAt(file) ?? [])) {
    const { document } = await reader.parse(navigation.file, { freshness: 'lines' })
    listed.push(...pagesListedIn(document, navigation, { resolvePage }))
  }
  const ordered = inReadingOrder(
    [...pages.values()].map((file) => ({ file })),
    listed,
    resolvePage(owner.startPage ?? 'index.adoc', owner) ?? resolvePage('index.adoc', owner),
  )
  return [...ordered.map(({ file }) => file.file), ...owner.navigation]
}

async function pagesWithMacros(reader: PageReader, owner: ComponentVersion, home: SourcePage): Promise<SourcePage[]> {
  const isInAttributes = Object.values(owner.attributes).some(isOfInterest)
  const pages: SourcePage[] = []
  for (const path of await filesInOrder(reader, owner)) {
    const source = reader.workspace.read(path)
    if (path === home.path) pages.push(home)
    else if (source && (isInAttributes || mayBringMacros(source))) {
      const page = reader.pageOf(path, await reader.parse(path))
      if (page) pages.push(page)
    }
  }
  // A partial that no page includes yet counts as the last page.
  return keyOf(owner) === home.componentVersion && !pages.includes(home) ? [...pages, home] : pages
}

export async function siteGroupOf(
  reader: PageReader,
  home: SourcePage,
  owner: ComponentVersion,
): Promise<SourcePage[]> {
  const { workspace, components } = reader
  const hasSiteList =
    components.versions.length > 1 &&
    workspace.documents().some((path) => {
      const source = workspace.read(path)
      return source && mayHaveSiteList(source)
    })
  const versions: SourcePage[][] = []
  for (const version of hasSiteList ? components.versions : [owner])
    versions.push(await pagesWithMacros(reader, version, home))
  const sourceOf = (page: Page, list: FoundList): ListSource => {
    const { path } = page as SourcePage
    const file = (page as SourcePage).fileOf(list)
    const isInOtherPage = !workspace.isSame(file, path) && components.resourceAt(file)?.src.family === 'page'
    return { identity: JSON.stringify([file, list.options, list.positional]), isInOtherPage }
  }
  const latest = components.versions.filter((one) => components.find(one.component) === one).map(keyOf)
  const isInLatestVersion = (page: Page): boolean => latest.includes((page as SourcePage).componentVersion ?? '')
  const { groups } = groupSite(versions, { sourceOf, isInLatestVersion })
  return (groups.find((group) => group.includes(home)) ?? [home]) as SourcePage[]
}
