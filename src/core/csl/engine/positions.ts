import type { Cite } from './cite'

const FIRST = 0
export const SUBSEQUENT = 1
export const IBID = 2
const IBID_WITH_LOCATOR = 3

/** Where a citation stands among the others. */
export interface Standing {
  /** The number of the footnote that it makes or stands in, or 0. */
  note: number
  /** Whether an "ibid." at its start would be taken for the citation before it. */
  followsOn: boolean
  /** The reader may not find this note, so no later one is shortened for it. */
  isOutOfReach?: boolean
}

/** What the citations so far have cited. One in a note is not shortened for one in the text, nor the other way round. */
class Chain {
  readonly firstNote = new Map<number, number>()
  readonly lastNote = new Map<number, number>()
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
  /** That of the citation which is being printed. */
  standing: Standing = { note: 0, followsOn: false }
  private readonly inText = new Chain()
  private readonly inNotes = new Chain()
  private previous: Cite | undefined

  constructor(private readonly style: { nearNoteDistance: number; hasPointers: boolean }) {}

  firstNoteOf(work: number): number | undefined {
    return this.inNotes.firstNote.get(work)
  }

  /** The notes so far can no longer be named by their numbers, so a style with pointers gives their works in full again. */
  restartNumbers(): void {
    this.inNotes.lastNote.clear()
    if (this.style.hasPointers) for (const { firstNote } of [this.inText, this.inNotes]) firstNote.clear()
  }

  /** `cites` are those of one citation in printed order. */
  assign(cites: readonly Cite[]): void {
    const { note, followsOn, isOutOfReach } = this.standing
    const chain = note ? this.inNotes : this.inText
    cites.forEach((cite, index) => {
      const before = index ? cites[index - 1] : followsOn ? this.previous : undefined
      const [first, last] = [chain.firstNote.get(cite.work), chain.lastNote.get(cite.work)]
      if (before?.work === cite.work) cite.position = afterSameWork(cite, before)
      else cite.position = SUBSEQUENT
      if (first === undefined && cite.position === SUBSEQUENT) {
        cite.position = FIRST
        if (!isOutOfReach) chain.firstNote.set(cite.work, note)
      } else {
        cite['near-note'] = last !== undefined && Math.abs(note - last) <= this.style.nearNoteDistance
        if (first !== undefined && first !== note) cite['first-reference-note-number'] = first
      }
      chain.lastNote.set(cite.work, note)
    })
    this.previous = cites.at(-1)
  }
}
