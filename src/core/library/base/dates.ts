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
const SEASONS = [/^spring/, /^summer/, /^(autumn|fall)/, /^winter/]
const WORDS = /[A-Za-zÀ-ÿ]{3,}/g
const ISO = /^(-?\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?[?~%]?(?:[T ]\d\d:[\d:.+Z-]*)?\/*$/
const FIRST_SEASON = 21

export function monthNumber(word: string): number | undefined {
  const lower = word.toLowerCase()
  return MONTHS.findIndex((month) => month.test(lower)) + 1 || undefined
}

function valid(year: number, month?: number, day?: number): number[] {
  if (!month || month > 12) return [year]
  return day && day <= 31 ? [year, month, day] : [year, month]
}

/** Year, month and day, as far as they are given: `2030-10-23`, `Oct 23 2030`, `23rd October 2030`, `23.10.2030`. */
export function dateParts(text: string): number[] | undefined {
  if (text.length > 60) return undefined
  const iso = ISO.exec(text)
  // ISO 8601 has a year 0, which is 1 BC.
  if (iso) return valid(Number(iso[1]) - (Number(iso[1]) > 0 ? 0 : 1), Number(iso[2]), Number(iso[3]))
  const numeric = /^(\d\d?)([./-])(\d\d?)\2(\d{4})$/.exec(text)
  if (numeric) {
    const [first, second, year] = [Number(numeric[1]), Number(numeric[3]), Number(numeric[4])]
    if (numeric[2] === '.' || first > 12 || first === second) return valid(year, second, first)
    // 01/02/2030 could be either, so only its year is known.
    return second > 12 ? valid(year, first, second) : [year]
  }
  const words = text.replace(/\d\d?:\d\d(:\d\d)?/, '')
  const year = /\b\d{4}\b/.exec(words)?.[0]
  const month = words.match(WORDS)?.map(monthNumber).find(Boolean)
  return year && month ? valid(Number(year), month, Number(/(?<!\d)\d\d?(?!\d)/.exec(words)?.[0])) : undefined
}

/** A date or a range, in biblatex's form or in words. What is not understood is printed as it stands. */
export function readDate(text: string): CslDate {
  if (/^[1-9]\d{0,3}$/.test(text)) return { 'date-parts': [[Number(text)]] }
  const season = /^(\d{4})-(2[1-4])$/.exec(text)
  if (season) return { 'date-parts': [[Number(season[1])]], season: Number(season[2]) - FIRST_SEASON + 1 }
  const seasons = /^(\d{4})-(2[1-4])\/(\d{4})-(2[1-4])$/.exec(text)?.map(Number)
  if (seasons) return { 'date-parts': [seasons.slice(1, 3), seasons.slice(3)] }
  const ends = text.split(/\/(?=-?\d{4})|(?<=^\d{4}) ?[-–] ?(?=\d{4}$)/)
  const [from, to] = ends.length === 2 ? ends.map(dateParts) : []
  if (from && to) {
    const length = Math.min(from.length, to.length)
    return { 'date-parts': [from.slice(0, length), to.slice(0, length)] }
  }
  if (/^\d{4}\/(\.\.)?$/.test(text)) return { literal: `${text.slice(0, 4)}–` }
  const parts = dateParts(text)
  if (!parts?.[0] || text === '0000') return { literal: shieldText(text) }
  return /[?~%]$/.test(text) ? { 'date-parts': [parts], circa: true } : { 'date-parts': [parts] }
}

/** BibTeX's `year`, `month` and `day`. The month may hold the day too, or a range, or a season. */
export function readYear(year: string, month = '', day = ''): CslDate {
  const date = readDate(year)
  const [parts, end] = date['date-parts'] ?? []
  if (!month || end || parts?.length !== 1) return date
  const season = SEASONS.findIndex((name) => name.test(month.toLowerCase())) + 1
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
  return { 'date-parts': [valid(start, first ?? numbers.shift(), Number(day) || numbers[0])] }
}

export function isoDate([year = 0, ...rest]: readonly number[]): string {
  return [year < 0 ? year + 1 : year, ...rest]
    .map((part, index) => (part < 0 ? '-' : '') + String(Math.abs(part)).padStart(index ? 2 : 4, '0'))
    .join('-')
}
