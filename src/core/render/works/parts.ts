// The author, year and title of a work, the same in every style.

import { readField } from '../../csl/engine/marks'
import type { CslItem, CslName } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { emphasised } from '../../model/reset-formatting'
import { plainText, type Rich } from '../../model/rich-text'

type Term = (name: string, form?: string) => string

/** The authors, or those who stand in for them. */
export function creatorsOf(item: CslItem): CslName[] {
  const lists = [item.author, item.editor, item.translator as CslName[] | undefined]
  return lists.find((names) => names?.length) ?? []
}

export function familyName(name: CslName): string {
  const particle = name['non-dropping-particle'] ?? name['dropping-particle']
  const gap = particle && !/['’-]$/.test(particle) ? ' ' : ''
  return name.literal ?? `${particle ?? ''}${gap}${name.family ?? name.given ?? ''}`
}

/** Italic for a work that stands alone, as most styles have it. */
export function titleOf(item: CslItem): Rich {
  const title = readField(item.title ?? '')
  const isPart = Boolean(item['container-title']) || /^(article|paper|chapter|entry)/.test(item.type)
  return isPart || !title.length ? title : emphasised(title)
}

export function authorsOf(item: CslItem, term: Term): Rich {
  const creators = creatorsOf(item)
  const [first, second] = creators.map(familyName)
  if (first === undefined) return titleOf(item)
  if (creators.length > 2 || second === OTHERS) return readField(`${first} ${term('et-al')}`)
  return readField(second === undefined ? first : `${first} ${term('and')} ${second}`)
}

export function yearOf({ issued, status }: CslItem, term: Term, suffix = ''): string {
  const years = [...new Set(issued?.['date-parts']?.map(([year]) => year))].filter((year) => year !== undefined)
  // The year 0 ends an open range.
  if (years[0]) return years.map((year) => year || '').join('–') + suffix
  const words = issued?.literal ?? (typeof status === 'string' ? status : term('no date', 'short'))
  return plainText(readField(words)) + (suffix && `-${suffix}`)
}
