import { citeOf, citesIn, withAffixesOutside } from '../../model/cites'
import { memo } from '../../model/memo'
import { isLocator, outerGapsOf, partsIn } from '../../model/parts'
import { joined, mapNodes, type PrintedCite, type Rich, trimmed } from '../../model/rich-text'
import type { Cite } from './cite'
import type { CitationForm, CitationOutput } from './engine-calls'
import { APPENDED_STAND_IN, standInFor, withLocator } from './locator-parts'
import { citationOrder } from './ordering'
import { IBID, Positions, SUBSEQUENT } from './positions'
import type { NumberedItem, PreparedItem } from './prepared-item'
import type { Processor } from './processor'
import { withoutSecondStop } from './punctuation'
import { readOutput } from './read-output'
import { withDisambiguation } from './telling-apart'
import type { CitationItem, Disambiguation } from './types'

export interface CiteOptions extends CitationForm {
  unsorted?: boolean
  /** The cites have their positions already. */
  positioned?: boolean
}

/** The cites in `text` hold their own indexes in the citation, and stand-ins for their locators. */
interface Proof extends Omit<CitationOutput, 'output'> {
  text: Rich
}

/** With `isAppended`, the locator follows after a comma, and not where the style would put it. */
type Request = Cite & { isAppended?: boolean }

function toCitationItem({ work: _, locator, isAppended, ...cite }: Request, id: number): CitationItem {
  if (locator && isAppended) return { ...cite, id: `${id}`, suffix: APPENDED_STAND_IN + (cite.suffix ?? '') }
  return { ...cite, id: `${id}`, ...(locator && standInFor(locator)) }
}

const showsLocator = (text: Rich, index: number): boolean =>
  partsIn(text).some((part) => isLocator(part) && part.cite?.entry === index)

/** Prints the citations of one set of works, in reading order. */
export class CitationPrinter {
  readonly positions: Positions
  private readonly loneProofs = new Map<string, Proof>()

  constructor(private readonly processor: Processor) {
    this.positions = new Positions(processor.formatter.facts)
  }

  /** One citation. It lacks the works of which the style prints nothing, and is empty if that is all of them. */
  cite(cites: readonly Cite[], { unsorted, positioned, withoutFullStop, andAsWord }: CiteOptions = {}): Rich {
    const { formatter } = this.processor
    const order = unsorted ? [...cites.keys()] : citationOrder(cites.map(this.itemOf), formatter)
    const sorted = order.map((index) => ({ ...(cites[index] as Cite) }))
    if (!positioned) this.positions.assign(sorted)
    const form = {
      withoutFullStop: (withoutFullStop && formatter.facts.affixes.suffix === '.') || undefined,
      andAsWord,
    }
    const { requests, text } = this.proofWithLocators(sorted, form)
    let next = 0
    const finished = mapNodes(text, 'cite', ({ entry: index, children }) => {
      const inRange = requests.slice(next, index).flatMap(({ work }) => citeOf(work, []))
      const { work, locator, isAppended = false } = requests[index] as Request
      const own = this.processor.finished(work, children, 'citation')
      next = index + 1
      return [...inRange, ...citeOf(work, locator ? withLocator(own, locator, isAppended, formatter) : own)]
    })
    return withoutSecondStop(finished)
  }

  /** A work alone as citeproc prints it, before its letter is put right. */
  proofOf(cite: Cite): Rich {
    const { text, silent } = this.proof([cite], {})
    return silent.length ? [] : text
  }

  private readonly itemOf = ({ work, ...cite }: Cite): NumberedItem => {
    const { formatter, items, ranks } = this.processor
    const pointsBack = cite['first-reference-note-number'] && formatter.facts.pointsToFirstNote
    const item = (pointsBack && this.toldApartByNote(work)) || (items.after[work] as PreparedItem)
    return { item, number: ranks[work] ?? 0 }
  }

  /** "Ash, above n 3" needs no title to tell it from another work of Ash's, unless note 3 cites that too. */
  private toldApartByNote(work: number): PreparedItem | undefined {
    const { formatter, items } = this.processor
    const group = items.alike.get(work)
    if (!group) return undefined
    const own = this.positions.firstNoteOf(work)
    const notes = group.map((other, at) => (this.positions.firstNoteOf(other) === own ? 1 : at + 2))
    const results = formatter.tellApart(
      group.map((other) => items.before[other] as PreparedItem),
      notes,
    )
    // The letter after the year is the list's.
    const year_suffix = items.after[work]?.disambiguation?.year_suffix ?? false
    const result = { ...(results[group.indexOf(work)] as Disambiguation), year_suffix }
    return withDisambiguation(items.before[work] as PreparedItem, result, formatter)
  }

  /** Some styles print a locator only for some types of work, or for none, and the author's is not to be lost. */
  private proofWithLocators(requests: Request[], form: CitationForm): { requests: Request[]; text: Rich } {
    const { text, silent } = this.proof(requests, form)
    // For a work of which the style prints nothing, citeproc prints a complaint, a stray delimiter or the affixes alone.
    const others = requests.filter((request, index) => !silent.includes(index) && !this.hasOnlyAffixes(request, form))
    if (!others.length) return { requests: [], text: [] }
    if (others.length < requests.length) return this.proofWithLocators(others, form)
    const kept = requests.map((request, index) =>
      !request.locator || showsLocator(text, index) || this.meansSameLocator(request, form)
        ? request
        : { ...request, isAppended: true },
    )
    return { requests: kept, text: kept.some(({ isAppended }) => isAppended) ? this.proof(kept, form).text : text }
  }

  private hasOnlyAffixes({ prefix, suffix, ...bare }: Request, form: CitationForm): boolean {
    return Boolean(prefix || suffix) && this.proof([bare], form).silent.length > 0
  }

  /** Whether the style leaves out a locator because it is that of the citation before. */
  private meansSameLocator(cite: Cite, form: CitationForm): boolean {
    if (cite.position !== IBID) return false
    const saysIbid = partsIn(this.proof([cite], form).text).some(({ source }) => source === 'ibid')
    return saysIbid || showsLocator(this.proof([{ ...cite, position: SUBSEQUENT }], form).text, 0)
  }

  private proof(requests: readonly Request[], form: CitationForm): Proof {
    const [only] = requests
    if (!only || requests.length > 1) return this.assembled(requests, form) ?? this.proofAnew(requests, form)
    const { item, number } = this.itemOf(only)
    const key = `${item.digest} ${number} ${form.withoutFullStop} ${form.andAsWord} ${JSON.stringify(toCitationItem(only, 0))}`
    return memo(this.loneProofs, key, () => this.proofAnew(requests, form))
  }

  /** Works recur far more often than whole citations do, so where it is safe, a citation is put together from them. */
  private assembled(requests: readonly Request[], form: CitationForm): Proof | undefined {
    const { isAdditive, affixes, delimiter } = this.processor.formatter.facts
    const hasMore = (cite: Request): unknown => cite.prefix || cite.suffix || cite.isAppended || cite['suppress-author']
    if (!isAdditive || requests.some(hasMore)) return undefined
    const proofs = requests.map((request) => this.proof([request], form))
    const names = proofs.flatMap((proof) => [...new Set(proof.names)])
    const isPlain = ({ text, names: own }: Proof): boolean =>
      own.length > 0 && own.every(Boolean) && text.length === 3 && outerGapsOf(text).join('') === '()'
    if (new Set(names).size < names.length || !proofs.every(isPlain)) return undefined
    const cites = proofs.map(({ text }, index) => citeOf(index, (citesIn(text)[0] as PrintedCite).children))
    return { text: [affixes.prefix, ...joined(cites, delimiter), affixes.suffix], names, silent: [] }
  }

  private proofAnew(requests: readonly Request[], form: CitationForm): Proof {
    const { formatter } = this.processor
    const works = [...new Set(requests.map(({ work }) => work))]
    const items = works.map((work) => this.itemOf(requests.find((request) => request.work === work) as Request))
    const cites = requests.map((request) => toCitationItem(request, works.indexOf(request.work)))
    const { output, ...rest } = formatter.citation(items, cites, form)
    return { ...rest, text: trimmed(withAffixesOutside(readOutput(output), formatter.facts.affixes)) }
  }
}
