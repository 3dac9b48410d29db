import type { CslDate } from '../../model/entry'
import { shieldText } from '../../model/markers'

// English, German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^(feb|f[eé]v)/,
  /^(mar|mär|mrz|maa)/,
  /^(apr|avr|abr)/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^o[cktu]t/,
  /^nov/,
  /^(d[eé][cz]|dic)/,
]
const SEASONS = [
  /^(spring|früh[jl]|printemps|primavera|lente|voorjaar)/,
  /^(s[uo]mmer|été|verano|verão|estate|zomer)/,
  /^(autumn|fall|herbst|automne|otoño|autunno|outono|herfst|najaar)/,
  /^(winter|hiver|invi?erno)/,
]
const WORDS = /[A-Za-zÀ-ÿ]{3,}/g
const ISO = /^(-?\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?[?~%]?(?:[T ]\d\d:[\d:.+Z-]*)?\/*$/
const NUMERIC = /^(\d\d?)([./-]| )( ?\d\d?)\2 ?(\d{4})$/
const OPEN_RANGE = /^(\d{4}(?:-\d\d){0,2})(?:\/(?:\.\.)?| ?[-–])$/
/** Spring, as a month. */
export const FIRST_SEASON = 21

export function monthNumber(word: string): number | undefined {
  const lower = word.toLowerCase()
  return MONTHS.findIndex((month) => month.test(lower)) + 1 || undefined
}

export function seasonNumber(word: string): number | undefined {
  const lower = word.toLowerCase()
  return SEASONS.findIndex((season) => season.test(lower)) + 1 || undefined
}

/** The parts up to the first that is missing or impossible. */
export function validDate(year: number, month?: number, day?: number): number[] {
  if (!month || month < 0 || month > 12) return [year]
  return day && day > 0 && day <= 31 ? [year, month, day] : [year, month]
}

/** Year, month and day, as far as they are given: `2030-10-23`, `Oct 23 2030`, `23rd October 2030`, `23.10.2030`. */
export function dateParts(text: string): number[] | undefined {
  if (text.length > 60) return undefined
  const iso = ISO.exec(text)
  if (iso) {
    const [year = 0, second = 0, third] = iso.slice(1).map(Number)
    const [month, day] = second > 12 && third ? [third, second] : [second, third]
    // ISO 8601 has a year 0, which is 1 BC.
    return validDate(year > 0 ? year : year - 1, month, day)
  }
  const numeric = NUMERIC.exec(text)
  if (numeric) {
    const [first, second, year] = [Number(numeric[1]), Number(numeric[3]), Number(numeric[4])]
    if (isAmbiguousDate(text)) return [year]
    return second > 12 ? validDate(year, first, second) : validDate(year, second, first)
  }
  const monthAndYear = /^(0?[1-9]|1[0-2])[./-](\d{4})$/.exec(text)
  if (monthAndYear) return [Number(monthAndYear[2]), Number(monthAndYear[1])]
  const words = text.replace(/\d\d?:\d\d(:\d\d)?/, '')
  const year = /\b\d{4}\b/.exec(words)?.[0]
  const month = words.match(WORDS)?.map(monthNumber).find(Boolean)
  return year && month ? validDate(Number(year), month, Number(/(?<!\d)\d\d?(?!\d)/.exec(words)?.[0])) : undefined
}

/** Whether day and month could be either way round, as in 01/02/2030. With stops, the day always comes first. */
export function isAmbiguousDate(text: string): boolean {
  const [, first, separator, second] = NUMERIC.exec(text) ?? []
  const parts = [Number(first), Number(second)]
  return separator !== '.' && parts[0] !== parts[1] && parts.every((part) => part >= 1 && part <= 12)
}

/** What to tell the user if a field's date is ambiguous. */
export function ambiguityOf(field: string, text: string): string | undefined {
  if (!isAmbiguousDate(text)) return undefined
  const [first, second, year] = (text.match(/\d+/g) ?? []).map((part) => part.padStart(2, '0'))
  const choices = `${year}-${second}-${first} or ${year}-${first}-${second}`
  return `"${field}" is ambiguous, so only the year of ${text} is used; write ${choices}`
}

export function openRange(start: number[]): CslDate {
  return { 'date-parts': [start, start.map(() => 0)] }
}

export function isOpenRange(date: CslDate): boolean {
  return date['date-parts']?.[1]?.[0] === 0
}

/** `Spring 2001`, `2001 Jul-Aug` or `2001 Dec-2002 Jan`. */
function seasonOrMonths(text: string): CslDate | undefined {
  const acrossYears = /^(\d{4} \p{L}+) ?[-–] ?(\d{4} \p{L}+)$/u.exec(text)?.slice(1).map(dateParts)
  if (acrossYears?.[0] && acrossYears[1]) return { 'date-parts': [acrossYears[0], acrossYears[1]] }
  const [, before, words = '', after] =
    /^(?:(\d{4}) )?(\p{L}+\.?(?: ?[-–/] ?\p{L}+\.?)?)(?:,? (\d{4}))?$/u.exec(text) ?? []
  const year = before ?? after
  return year && (seasonNumber(words) || monthNumber(words)) ? readYear(year, words) : undefined
}

/** `1914-18` or `1999/00`. An end that could be a month is taken for one. */
function shortenedYears(text: string): CslDate | undefined {
  const [, start = 0, digits = 1] = /^(\d{4})[-–/](\d\d)$/.exec(text)?.map(Number) ?? []
  const end = digits === 0 ? start + 1 : start - (start % 100) + digits
  const isRange = digits === 0 ? start % 100 === 99 : digits > 12 && end > start
  return isRange ? { 'date-parts': [[start], [end]] } : undefined
}

/** biblatex's unspecified digits: `186X` is the years of a decade, and `1999-XX` some time in that year. */
function withUnspecifiedDigits(text: string): CslDate | undefined {
  const [, digits, unknown = ''] = /^(\d{2,3})(X{1,2})[?~%]?$/.exec(text) ?? []
  if (digits && digits.length + unknown.length === 4)
    return { 'date-parts': ['0', '9'].map((digit) => [Number(digits.padEnd(4, digit))]) }
  const known = /^(\d{4}(?:-\d\d)?)(?:-XX){1,2}$/.exec(text)?.[1]
  return known ? readDate(known) : undefined
}

/** A date or a range, in biblatex's form or in words. What is not understood is printed as it stands. */
export function readDate(text: string): CslDate {
  if (/^[1-9]\d{0,3}$/.test(text)) return { 'date-parts': [[Number(text)]] }
  const season = /^(\d{4})-(2[1-4])$/.exec(text)
  if (season) return { 'date-parts': [[Number(season[1])]], season: Number(season[2]) - FIRST_SEASON + 1 }
  const seasons = /^(\d{4})-(2[1-4])\/(\d{4})-(2[1-4])$/.exec(text)?.map(Number)
  if (seasons) return { 'date-parts': [seasons.slice(1, 3), seasons.slice(3)] }
  const years = shortenedYears(text) ?? withUnspecifiedDigits(text)
  if (years) return years
  const ends = text.split(/\/(?=-?\d{4})|(?<=^\d{4}) ?[-–] ?(?=\d{4}$)/)
  const [from, to] = ends.length === 2 ? ends.map(dateParts) : []
  if (from && to) {
    const length = Math.min(from.length, to.length)
    return { 'date-parts': [from.slice(0, length), to.slice(0, length)], ...(/\d[?~%]/.test(text) && { circa: true }) }
  }
  const start = dateParts(OPEN_RANGE.exec(text)?.[1] ?? '')
  if (start) return openRange(start)
  // CSL has no range with an open start.
  const end = /^(?:\.\.)?\/(\d{4})(?:-\d\d){0,2}$/.exec(text)?.[1]
  if (end) return { literal: `–${end}` }
  const inWords = seasonOrMonths(text)
  if (inWords) return inWords
  const parts = dateParts(text)
  if (!parts?.[0] || text === '0000') return { literal: shieldText(text) }
  return /[?~%]$/.test(text) ? { 'date-parts': [parts], circa: true } : { 'date-parts': [parts] }
}

/** BibTeX's `year`, `month` and `day`. The month may hold the day too, or a range, or a season. */
export function readYear(year: string, month = '', day = ''): CslDate {
  // Only `date` has numbers for the seasons, so a year of 2020-21 is two years.
  const date = shortenedYears(year) ?? readDate(year)
  const [parts, end] = date['date-parts'] ?? []
  if (!month || end || parts?.length !== 1) return date
  const [season, lastSeason] = (month.match(WORDS) ?? []).flatMap((word) => seasonNumber(word) ?? [])
  if (season && lastSeason) {
    return { 'date-parts': [season, lastSeason].map((each) => [parts[0] as number, FIRST_SEASON + each - 1]) }
  }
  if (season) return { ...date, season }
  const numbers = (month.match(/\d+/g) ?? []).map(Number).filter((number) => number <= 31)
  const [first, second] = (month.match(WORDS) ?? []).flatMap((word) => monthNumber(word) ?? [])
  const start = parts[0] as number
  if (first && second && second > first && numbers.length === 0)
    return {
      'date-parts': [
        [start, first],
        [start, second],
      ],
    }
  return { 'date-parts': [validDate(start, first ?? numbers.shift(), Number(day) || numbers[0])] }
}

export function isoDate([year = 0, ...rest]: readonly number[]): string {
  return [year < 0 ? year + 1 : year, ...rest]
    .map((part, index) => (part < 0 ? '-' : '') + String(Math.abs(part)).padStart(index ? 2 : 4, '0'))
    .join('-')
}
