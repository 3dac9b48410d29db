// Finds the library files of the pages that are rendered together. It reports nothing itself.
import { type Lookup, type Named, splitPaths } from '../../core/model/files'
import type { Page } from '../read/page'
import { drawsOnLibrary, type FoundList } from '../read/scan'

/** The pages of a site say which component version they belong to. */
type VersionedPage = Page & { componentVersion?: string }

export const isInSameVersion = (one: VersionedPage, other: VersionedPage): boolean =>
  one.componentVersion === other.componentVersion

const isError = ({ severity }: Lookup['problems'][number]): boolean => severity === 'error'
export const hasFailed = ({ problems }: Lookup): boolean => problems.some(isError)
const withoutErrors = (lookup: Lookup): Lookup => ({
  ...lookup,
  problems: lookup.problems.filter((problem) => !isError(problem)),
})

export function findLibraries(page: Page, named: Named | undefined): Lookup {
  const { files } = page.context
  const { library } = page.settings
  const given: Lookup | undefined =
    library === undefined ? undefined : { sources: [{ name: 'library', content: library }], problems: [] }
  if (!named) return given ?? files.findDefault()
  const paths = splitPaths(named.value)
  // A comma may be part of a file's name.
  const whole = paths.length > 1 ? files.find(named) : undefined
  const lookups = whole?.sources.length ? [whole] : paths.map((value) => files.find({ ...named, value }))
  const found = {
    sources: lookups.flatMap(({ sources }) => sources),
    problems: lookups.flatMap(({ problems }) => problems),
  }
  return found.sources.length ? found : (given ?? files.findSubstitute?.() ?? found)
}

/** The library that a list names for itself. */
export function fileOfList({ settings }: Page, list: FoundList): string | undefined {
  const { attribute } = settings
  if (!drawsOnLibrary(list)) return list.options.file ?? (attribute.file ? undefined : list.positional.file)
  return list.options.file ?? list.positional.file ?? (list.file === attribute.file?.value ? undefined : list.file)
}

/** Where a page's citations, and its lists without a file of their own, find their works. */
export interface PageLibraries {
  /** What its settings name, or else the default library. */
  lookup?: Lookup
  /** The lists whose own files count too. */
  lists: FoundList[]
}

function librariesOf(page: Page): PageLibraries {
  const { attribute, fallback } = page.settings
  const { lists, citations } = page.scan
  const withFile = lists.filter((list) => fileOfList(page, list))
  const named = attribute.file ?? (withFile.some((list) => !drawsOnLibrary(list)) ? undefined : fallback.file)
  const borrowed = named ? withFile.filter((list) => !drawsOnLibrary(list)) : withFile
  const needsNone = !citations.length && withFile.length === lists.length && !page.collects
  return { lookup: needsNone || (!named && borrowed.length) ? undefined : findLibraries(page, named), lists: borrowed }
}

/**
 * The libraries of each page, starting with the lead: the page whose settings count for all.
 * One relative name can mean another file in each module, or none. So a page that has the lead's setting and finds
 * nothing under it uses the lead's files, and the other way round.
 */
export function librariesByPage(pages: readonly Page[], lead: Page): Map<Page, PageLibraries> {
  const leads = librariesOf(lead)
  const others = pages.filter((page) => page !== lead).map((page): [Page, PageLibraries] => [page, librariesOf(page)])
  const fileOf = (page: Page): string | undefined => page.settings.attribute.file?.value
  const leadHasFailed = leads.lookup !== undefined && hasFailed(leads.lookup)
  const leadCanDoWithout =
    leadHasFailed &&
    !lead.scan.citations.length &&
    !lead.scan.lists.some(drawsOnLibrary) &&
    others.some(
      ([page, { lookup }]) => (!fileOf(lead) || fileOf(page) === fileOf(lead)) && lookup && !hasFailed(lookup),
    )
  if (leads.lookup && leadCanDoWithout) leads.lookup = withoutErrors(leads.lookup)
  const leadNamesFile = fileOf(lead) !== undefined || leads.lists.length > 0
  for (const [page, own] of others) {
    if (!own.lookup || leadCanDoWithout || (fileOf(page) && fileOf(page) !== fileOf(lead))) continue
    const takesLeads = !fileOf(page) && leadNamesFile && isInSameVersion(page, lead)
    own.lookup = takesLeads ? undefined : withoutErrors(own.lookup)
  }
  return new Map([[lead, leads], ...others])
}
