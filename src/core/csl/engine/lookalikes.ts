// Some styles have no means to tell two works of one author apart, as in "Ash, op. cit.". The author has to hear of it.
import type { CslItem } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import { plainText, type Rich } from '../../model/rich-text'
import type { Cite } from './cite'
import { IBID } from './positions'

export interface Clash {
  works: [number, number]
  /** How both are cited. */
  text: string
}

function firstNameOf({ author, editor }: CslItem): string {
  const [name] = author ?? editor ?? []
  return name?.family ?? name?.literal ?? ''
}

export function sharingFirstName(items: readonly CslItem[]): number[] {
  const groups = groupBy([...items.keys()], (work) => firstNameOf(items[work] as CslItem))
  return [...groups.values()].filter((group) => group.length > 1).flat()
}

export class Lookalikes {
  private readonly citedAs = new Map<string, number>()
  private readonly reported = new Set<number>()
  private clashes: Clash[] = []

  /** Only the `suspects` can read like another work. */
  constructor(
    private readonly suspects: Set<number>,
    private readonly print: (cite: Cite) => Rich,
  ) {}

  ignore(isIgnored: (work: number) => boolean): void {
    for (const work of this.suspects) if (isIgnored(work)) this.suspects.delete(work)
  }

  restart(): void {
    this.citedAs.clear()
  }

  check({ work, position, 'first-reference-note-number': firstNote }: Cite): void {
    if (!this.suspects.has(work) || this.reported.has(work) || (position ?? 0) >= IBID) return
    const text = plainText(this.print({ work, position, 'first-reference-note-number': firstNote }))
    const other = this.citedAs.get(text) ?? work
    this.citedAs.set(text, other)
    if (other === work || !text) return
    this.reported.add(work)
    this.clashes.push({ works: [other, work], text })
  }

  /** Those found since the last call. */
  takeClashes(): Clash[] {
    return this.clashes.splice(0)
  }
}
