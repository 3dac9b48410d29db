import type { Cite } from './cite'

const FIRST = 0
export const SUBSEQUENT = 1
export const IBID = 2
const IBID_WITH_LOCATOR = 3

/** What the citations so far have cited. Those in notes and those in the text do not see each other. */
class Chain {
  readonly firstNote = new Map<number, number>()
  readonly lastNote = new Map<number, number>()
  previous?: { cite: Cite; note: number; citesInNote: number; alone: boolean }
}

function afterSameWork(cite: Cite, previous: Cite): number {
  if (!cite.locator) return previous.locator ? SUBSEQUENT : IBID
  const isSame = cite.locator.value === previous.locator?.value && cite.locator.label === previous.locator.label
  return isSame ? IBID : IBID_WITH_LOCATOR
}

/**
 * Gives cites their CSL positions in one pass. citeproc can do it too, but goes over all earlier citations again for
 * each new one.
 */
export class Positions {
  private readonly inText = new Chain()
  private readonly inNotes = new Chain()

  constructor(private readonly nearNoteDistance: number) {}

  firstNoteOf(work: number): number | undefined {
    return this.inNotes.firstNote.get(work)
  }

  /** `cites` are those of one citation in printed order; `note` is 0 in running text. */
  assign(cites: readonly Cite[], note: number): void {
    const chain = note ? this.inNotes : this.inText
    const { previous } = chain
    const sameNote = previous?.note === note
    // Across notes, "ibid." is clear only if the note just before cites one work.
    const continues = sameNote || (previous?.note === note - 1 && previous.citesInNote === 1)
    cites.forEach((cite, index) => {
      const before = index ? cites[index - 1] : continues ? previous?.cite : undefined
      const first = chain.firstNote.get(cite.work)
      if (first === undefined) {
        cite.position = FIRST
        chain.firstNote.set(cite.work, note)
      } else {
        const unclear = index === 0 && !previous?.alone
        cite.position = before?.work === cite.work && !unclear ? afterSameWork(cite, before) : SUBSEQUENT
        cite['near-note'] = note - (chain.lastNote.get(cite.work) ?? 0) <= this.nearNoteDistance
        if (first !== note) cite['first-reference-note-number'] = first
      }
      chain.lastNote.set(cite.work, note)
    })
    const last = cites.at(-1)
    const citesInNote = cites.length + (sameNote ? previous.citesInNote : 0)
    if (last) chain.previous = { cite: last, note, citesInNote, alone: cites.length === 1 }
  }
}
