import { dateParts, seasonNumber } from '../base/dates'
import type { TaggedRecord } from './tagged'

/** A date is `2001/03/04/other`, where any part but the year may be empty, or else free text. */
function dateOf(record: TaggedRecord, tag: string): string | undefined {
  const text = record.first(tag)
  if (text?.startsWith('0000')) return undefined
  // Zotero puts the time of access into the last part.
  const [, date, other = ''] = /^(\d{4}(?:\/\d\d?){0,2})\/+(\D.*|\d\d:.*)?$/.exec(text ?? '') ?? []
  if (!date) return text
  return date.length === 4 && /^\p{L}+$/u.test(other) && seasonNumber(other) ? `${other} ${date}` : date
}

export function issuedOf(record: TaggedRecord): string | undefined {
  const [full, ...years] = ['DA', 'PY', 'Y1'].map((tag) => dateOf(record, tag))
  const year = years.find((date) => /\d{4}/.test(date ?? ''))
  if (!full || !year) return year ?? full ?? years[0]
  // EndNote and Web of Science leave the year out of DA.
  if (!/\d{4}/.test(full)) return year.length === 4 && dateParts(`${year} ${full}`) ? `${year} ${full}` : year
  // A DA of another year is when the work went online, or when it was read.
  return full.includes(year.slice(0, 4)) ? full : year
}

/** For articles, databases also put a second year of publication or the days of the conference into Y2. */
export function accessedOf(record: TaggedRecord, isArticle: boolean): string | undefined {
  const text = dateOf(record, 'Y2')
  return isArticle && (!text || text.includes(' through ') || dateParts(text)?.length !== 3) ? undefined : text
}
