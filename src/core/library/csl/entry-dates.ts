import type { CslDate } from '../../model/entry'
import { ambiguityOf, isAmbiguousDate, readDate, readYear } from '../base/dates'
import { texToText } from '../tex/convert'
import type { FieldReader } from './field-reader'

const DATES = Object.entries({
  urldate: 'accessed',
  lastaccessed: 'accessed',
  origdate: 'original-date',
  origyear: 'original-date',
  eventdate: 'event-date',
})

/** In a date, a final tilde means "circa" and is not TeX's space. */
function dateText(tex: string | undefined): string {
  return tex ? texToText(tex.replace(/(?<=[\dX])~(?=\/|$)/g, '?')) : ''
}

/** An ambiguous `date` gives way to a year and a month. */
function isDateOverruled(field: FieldReader): boolean {
  return Boolean(field('year') && field('month')) && isAmbiguousDate(field('date') ?? '')
}

/** What to tell the user of the entry's ambiguous dates. */
export function dateAmbiguities(field: FieldReader): string[] {
  const names = [...(isDateOverruled(field) ? [] : ['date']), 'year', ...DATES.map(([name]) => name)]
  return names.flatMap((name) => ambiguityOf(name, field(name) ?? '') ?? [])
}

/** From `year`, `month` and `day`, or from IEEEtran's `yearfiled` and its kin. */
function dateInParts(field: FieldReader, suffix: '' | 'filed'): CslDate | undefined {
  const [year, month, day] = ['year', 'month', 'day'].map((name) => dateText(field(name + suffix)))
  return year ? readYear(year, month, day) : undefined
}

/** A talk is dated by its event, and a request for a patent by its filing. */
export function issuedDate(field: FieldReader): CslDate | undefined {
  const [date, event] = [isDateOverruled(field) ? '' : dateText(field('date')), dateText(field('eventdate'))]
  const fromDate = date ? readDate(date) : undefined
  if (fromDate?.['date-parts']) return fromDate
  return dateInParts(field, '') ?? fromDate ?? (event ? readDate(event) : dateInParts(field, 'filed'))
}

export function datesOf(field: FieldReader): Record<string, CslDate> {
  const dates: Record<string, CslDate> = {}
  const [issued, filed] = [issuedDate(field), field('year') && dateInParts(field, 'filed')]
  if (issued) dates.issued = issued
  if (filed) dates.submitted = filed
  for (const [name, variable] of DATES) {
    const text = dateText(field(name))
    if (text) dates[variable] ??= readDate(text)
  }
  return dates
}
