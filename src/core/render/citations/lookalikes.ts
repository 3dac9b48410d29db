// Some styles have no means to tell two works apart, as in "Ash, op. cit.". The author has to hear of it.
import { IBID } from '../../csl/engine/positions'
import type { Report } from '../../model/job'
import { memo } from '../../model/memo'
import { warning } from '../../model/problem'
import { plainText } from '../../model/rich-text'
import type { WorkSet } from '../works/work-set'

/** Gives the check to run after each citation of the set is printed. */
export function lookalikeCheck(set: WorkSet, report: Report): (citation: number) => void {
  const { processor, citations } = set
  const citedAs = new Map<string, number>()
  const reported = new Set<number>()
  const isSuspect = (work: number): boolean =>
    (!processor.formatter.facts.tellsWorksApart || processor.items.alike.has(work)) &&
    // Nobody looks up a work that the style means to keep out of its list.
    set.omissionOf(work) !== 'by design'
  return (citation) => {
    const { latest, era } = citations.positions
    for (const { work, position, 'first-reference-note-number': firstNote } of latest) {
      if (set.form === 'number' || reported.has(work) || (position ?? 0) >= IBID || !isSuspect(work)) continue
      const proof = citations.proofOf({ work, position, 'first-reference-note-number': firstNote })
      const text = plainText(processor.finished(work, proof, 'citation'))
      const first = memo(citedAs, `${era} ${text}`, () => work)
      if (first === work || !text) continue
      reported.add(work)
      const [one, other] = [set.entryAt(first).key, set.entryAt(work).key]
      const message = `"${one}" and "${other}" are both cited as ${text}; the style ${set.style.name} cannot tell them apart`
      report(warning('cited-alike', message), { citation, key: other })
    }
  }
}
