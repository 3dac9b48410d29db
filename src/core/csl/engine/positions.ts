import type { StyleFacts } from '../styles/facts'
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
  /** The cites of the citation that is being printed. */
  latest: Cite[] = []
  /** Grows whenever works are given in full again. Two may then rightly read alike, as "Ash (n 1)" does. */
  era = 0
  private standing: Standing = { note: 0, followsOn: false }
  private inText = new Chain()
  private inNotes = new Chain()
  private previous: Cite | undefined

  constructor(private readonly style: StyleFacts) {}

  firstNoteOf(work: number): number | undefined {
    return this.inNotes.firstNote.get(work)
  }

  /** Forgets what has been cited, as at the start of a page. */
  restart(): void {
    if (this.style.testsPosition) this.era++
    this.inText = new Chain()
    this.inNotes = new Chain()
    this.previous = undefined
  }

  /** The notes so far can no longer be named by their numbers, so a style with pointers gives their works in full again. */
  restartNumbers(): void {
    if (this.style.hasPointers) this.restart()
    else this.inNotes.lastNote.clear()
  }

  /** Call it before each citation. */
  moveTo(standing: Standing): void {
    this.standing = standing
    this.latest = []
  }

  /** `cites` are those of one citation in printed order. */
  assign(cites: readonly Cite[]): void {
    this.latest.push(...cites)
    if (!this.style.testsPosition) return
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
