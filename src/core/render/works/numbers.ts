// The one place where works get their numbers. Entries and citations of every kind then print those.
import type { Entry } from '../../model/entry'
import type { Rich } from '../../model/rich-text'

/** What numbering needs of a `WorkSet`. */
interface Numbered {
  entries: readonly Entry[]
  processor: { order: readonly number[]; numbers: readonly number[] }
  /** Whether the list's numbers fall from the first entry to the last. */
  countsDown: boolean
  takesNumber(work: number): boolean
}

/** Numbers the works of these sets as one: first those in `listed`, and then the rest in the style's order. */
export function numberTogether(sets: readonly Numbered[], listed: readonly Entry[] = []): void {
  const entriesOf = (set: Numbered, works: readonly number[]): Entry[] =>
    works.map((work) => set.entries[work] as Entry)
  const takers = sets.flatMap((set) =>
    entriesOf(
      set,
      set.processor.order.filter((work) => set.takesNumber(work)),
    ),
  )
  const counted = new Set(takers)
  const inOrder = [...new Set([...listed, ...sets.flatMap((set) => entriesOf(set, set.processor.order))])]
  const numbered = inOrder.filter((entry) => counted.has(entry))
  if (sets[0]?.countsDown) numbered.reverse()
  // A work that goes by its shorthand takes no number from the others, and comes after them in a citation.
  const all = [...numbered, ...inOrder.filter((entry) => !counted.has(entry))]
  const numbers = new Map(all.map((entry, index) => [entry, index + 1]))
  for (const set of sets) set.processor.numbers = set.entries.map((entry) => numbers.get(entry) as number)
}

/** Puts text where a template such as `[$id]` has `$id`. */
export function inTemplate(template: string, inner: Rich): Rich {
  const at = template.indexOf('$id')
  return [template.slice(0, at), ...inner, template.slice(at + '$id'.length)].filter((part) => part !== '')
}
