import type { Rendered } from '../../core/model/job'
import type { RenderedEntry } from '../../core/model/list'
import { memo, oncePer } from '../../core/model/memo'
import type { CrossLink, Dialect } from '../../core/output/write'
import { attributeOf, type HostNode, hasId } from '../host'
import type { Page } from '../read/page'
import { Ids } from './ids'
import { sectionTitleOf } from './titles'

/** An id made of the words alone could be the one that the author means for a section. */
const headingId = (heading: string): string =>
  ['bibtex-group', ...(heading.toLowerCase().match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [])].join('-')

interface Anchor {
  page: Page
  id: string
}

/** `node` holds the citation. */
interface CitingPlace extends Anchor {
  node?: HostNode
}

/** CSL has no terms for this, so a page in another language gets only the number and the titles. */
function backlinkName(from: Page, { page, node }: CitingPlace, number: number): string {
  const where = [page !== from && page.title, sectionTitleOf(node)].filter(Boolean).join(', ')
  const isEnglish = /^en\b/i.test(attributeOf(from.scan.document, 'lang') ?? 'en')
  return `${isEnglish ? 'Back to citation' : '↑'} ${number}${where && `: ${where}`}`
}

export function backlinksMarkup(references: readonly CrossLink[], dialect: Dialect): string {
  const numbers = references.map((reference, index) => dialect.reference(reference, `${index + 1}`))
  const [only] = references
  // A backend without links has nowhere to lead back to.
  if (!only || numbers[0] === '1') return ''
  const inner = references.length === 1 ? dialect.reference(only, '↑') : `↑ ${numbers.join(' ')}`
  return ` ${dialect.role('bibtex-backlinks', inner)}`
}

/** The ids of entries and citations, on whichever pages they stand, and the links between them. */
export class Links {
  private readonly idsOn = oncePer((page: Page) => new Ids(page.scan.document, (id) => this.isInUse(page, id)))
  private readonly anchors: (Anchor | undefined)[]
  /** The ids of headings, by the first entry under each. */
  private readonly headingIds = new Map<number, string>()
  private readonly citedAt = new Map<number, CitingPlace[]>()

  /** `pageOfList` gives the page on which a list of the job stands. */
  constructor(
    private readonly rendered: Pick<Rendered, 'entries' | 'lists'>,
    pageOfList: (list: number) => Page,
    private readonly simplify: (id: string) => string = (id) => id,
    private readonly isInUse = (page: Page, id: string): boolean => hasId(page.scan.document, id),
  ) {
    const { entries } = rendered
    this.anchors = entries.map(() => undefined)
    // Of a work's several entries, the one that citations point to gets the plain key.
    for (const isCited of [true, false]) {
      entries.forEach(({ key, list, tooltip }, entry) => {
        if (list === undefined || (tooltip !== undefined) !== isCited) return
        const page = pageOfList(list)
        this.anchors[entry] = this.claim(page, page.settings.idPrefix + key)
      })
    }
    rendered.lists.forEach(({ groups }, list) => {
      for (const { heading, entries: members } of groups) {
        const [first] = members
        if (heading === undefined || first === undefined) continue
        this.headingIds.set(first, this.claim(pageOfList(list), headingId(heading)).id)
      }
    })
  }

  private claim(page: Page, wanted: string): Anchor {
    return { page, id: this.idsOn(page).claim(wanted, this.simplify) }
  }

  private reference(from: Page, { page, id }: Anchor, tooltip: string | undefined): CrossLink {
    return { target: id, page: page === from ? undefined : from.addressOf(page), tooltip }
  }

  /** Where an entry stands, if a list holds it. */
  anchorOf(entry: number): Anchor | undefined {
    return this.anchors[entry]
  }

  idOf(entry: number): string {
    return (this.anchors[entry] as Anchor).id
  }

  /** The id of the heading above a group's first entry. */
  headingIdOf(entry: number): string | undefined {
    return this.headingIds.get(entry)
  }

  /** The ids on a page that differ from their entries' keys, by key. */
  idsUnlikeKeys(page: Page): Map<string, string> {
    const pairs = this.rendered.entries.flatMap(({ key }, entry) =>
      this.anchors[entry]?.page === page ? [[key, this.idOf(entry)] as const] : [],
    )
    const plain = new Set(pairs.flatMap(([key, id]) => (key === id ? [key] : [])))
    return new Map(pairs.filter(([key]) => !plain.has(key)).reverse())
  }

  /** A link from `page` to an entry, which no backlink leads to. */
  toEntry(page: Page, entry: number): CrossLink {
    const anchor = this.anchors[entry]
    const tooltip = page.settings.tooltips ? (this.rendered.entries[entry] as RenderedEntry).tooltip : undefined
    if (!anchor || !page.settings.links) return { tooltip }
    return { ...this.reference(page, anchor, tooltip), isPreviewed: page.settings.previews }
  }

  /** For one citation, in `node` on `page`: its link to each entry. */
  fromCitation(page: Page, node?: HostNode): (entry: number) => CrossLink | undefined {
    const linked = new Set<number>()
    return (entry) => {
      const anchor = this.anchors[entry]
      const reference = this.toEntry(page, entry)
      if (!anchor || !page.settings.links) return reference
      if (!(anchor.page.settings.backlinks && anchor.page.settings.links) || linked.has(entry)) return reference
      linked.add(entry)
      const places = memo(this.citedAt, entry, () => [])
      const own = this.claim(page, `cite-${anchor.id}-${places.length + 1}`)
      places.push({ ...own, node })
      return { id: own.id, ...reference }
    }
  }

  /** The links from an entry back to its citations. They are known once all citations are written. */
  fromEntry(entry: number, isPublished: (page: Page) => boolean = () => true): CrossLink[] {
    const { page } = this.anchors[entry] as Anchor
    const places = this.citedAt.get(entry)?.filter((place) => isPublished(place.page)) ?? []
    return places.map((place, index) => ({
      ...this.reference(page, place, place.page === page ? undefined : place.page.title),
      backlinkName: backlinkName(page, place, index + 1),
    }))
  }

  /** The markup for `fromEntry`, to follow the entry's text. */
  backlinks(entry: number, dialect: Dialect): string {
    return backlinksMarkup(this.fromEntry(entry), dialect)
  }
}
