import type { CslDate } from '../../model/entry'
import { shieldText } from '../../model/markers'
import { FIRST_SEASON, openRange, readDate, seasonNumber, validDate } from '../base/dates'
import { flag, isObject, scalar } from './values'

/** The date as text, if that is how it is given. Parts that end in the year count as text, since their order is open. */
export function dateAsText(value: unknown): string {
  if (!isObject(value) && !Array.isArray(value)) return scalar(value)
  const [first] = endsOf(value)
  const [one = 0, , three = 0] = first?.map(numberOf) ?? []
  if (one <= 31 && three > 999) return first?.map(scalar).join('/') ?? ''
  return !one && isObject(value) ? scalar(value.raw) : ''
}

export function sanitizeDate(value: unknown): CslDate | undefined {
  const details = isObject(value) ? value : {}
  if (scalar(details.literal)) return { literal: shieldText(scalar(details.literal)) }
  const text = dateAsText(value)
  const date = text ? readDate(text) : fromParts(endsOf(value))
  if (!date?.['date-parts']) return date
  const season = scalar(Array.isArray(value) && isObject(value[0]) ? value[0].season : details.season)
  if (/^0?[1-4]$/.test(season)) date.season = Number(season)
  else if (/\p{L}/u.test(season)) date.season = seasonNumber(season) ?? shieldText(season)
  if (flag(details.circa)) date.circa = true
  return date
}

const numberOf = (part: unknown): number => Number.parseInt(scalar(part), 10) || 0

/** Year, month and day of each end. pandoc's older form is a list of `{ year, month, day }`. */
function endsOf(value: unknown): unknown[][] {
  const given = isObject(value) && Array.isArray(value['date-parts']) ? value['date-parts'] : [value].flat()
  return (given.every((end) => typeof end !== 'object') ? [given] : given)
    .slice(0, 2)
    .map((end) => (isObject(end) ? [end.year, end.month, end.day] : [end].flat().slice(0, 3)))
}

function fromParts(given: unknown[][]): CslDate | undefined {
  const ends = given.flatMap((end) => {
    const [year = 0, month = 0, day = 0] = end.map(numberOf)
    if (!year || Math.abs(year) > 9999) return []
    // Months 13 to 24 are three ways to number the seasons.
    return [month > 12 && month <= 24 ? [year, FIRST_SEASON + ((month - 1) % 4)] : validDate(year, month, day)]
  })
  const [start] = ends
  if (!start) return undefined
  if (ends.length === 1 && given[1] && !numberOf(given[1][0])) return openRange(start)
  const length = Math.min(...ends.map((end) => end.length))
  return { 'date-parts': ends.map((end) => end.slice(0, length)) }
}
