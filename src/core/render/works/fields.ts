// The author, year and title of a work, the same in every style.

import type { Term } from '../../csl/engine/cite'
import { withLetterJoined } from '../../csl/engine/letters'
import { readField } from '../../csl/engine/read-output'
import { SHORT_NAMES } from '../../csl/fitting/short-names'
import { type CslItem, type CslName, creatorsOf, creatorsVariable, familyName } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { partOf } from '../../model/parts'
import { emphasised } from '../../model/reset-formatting'
import { plainText, type Rich } from '../../model/rich-text'

export const isPartOfAnother = (item: CslItem): boolean =>
  Boolean(item['container-title']) || /^(article|paper|chapter|entry)/.test(item.type)

/** Italic for a work that stands alone, as most styles have it. */
export function titleOf(item: CslItem): Rich {
  const title = partOf('title', readField(item.title ?? ''))
  return isPartOfAnother(item) || !title.length ? title : emphasised(title)
}

export function authorsOf(item: CslItem, term: Term): Rich {
  const creators = (item[SHORT_NAMES] as CslName[] | undefined) ?? creatorsOf(item)
  const [first, second] = creators.map(familyName)
  if (first === undefined) return titleOf(item)
  const name = (markup: string): Rich => partOf(creatorsVariable(item), readField(markup), 'name')
  if (creators.length > 2 || second === OTHERS) return [...name(first), ...readField(` ${term('et-al')}`)]
  return second === undefined ? name(first) : [...name(first), ` ${term('and')} `, ...name(second)]
}

export function yearOf({ issued, status }: CslItem, term: Term, letter = ''): string {
  const years = [...new Set(issued?.['date-parts']?.map(([year]) => year))].filter((year) => year !== undefined)
  // The year 0 ends an open range.
  if (years[0]) return years.map((year) => year || '').join('–') + letter
  const words = issued?.literal ?? (typeof status === 'string' ? status : term('no date', 'short'))
  return withLetterJoined(plainText(readField(words)), letter)
}
