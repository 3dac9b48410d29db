// Lists of publications that people write by hand, as for a web site, have `authors` and `year` where CSL has others.
import { namesOrganisation } from '../base/name-parts'
import { own } from '../base/tables'
import { isObject, scalar } from '../csl/values'
import { readTaggedName } from './tagged'

type Item = Record<string, unknown>

const BIBTEX_TYPES: Readonly<Record<string, string>> = {
  inproceedings: 'paper-conference',
  conference: 'paper-conference',
  'conference-paper': 'paper-conference',
  incollection: 'chapter',
  phdthesis: 'thesis',
  techreport: 'report',
}

const GIVEN_NAME_FIRST = /^([^,]+?) ([^\s,]+)(?: ([JS]r\.?|II|III|IV))?$/

/** "Ash, Ada and Birch, Bo", or "Ada Ash, Bo Birch". */
function splitNames(text: string): string[] {
  return text.split(/,? (?:and|&) |; *|,? (?=et al\.?$)/).flatMap((part) => {
    const pieces = part.split(/, */)
    return pieces.every((piece) => piece.includes(' ')) ? pieces : (part.match(/[^, ][^,]*(,[^,]*)?/g) ?? [])
  })
}

function nameOf(person: unknown): unknown {
  const parts = isObject(person) ? person : {}
  const family = parts.last ?? parts.lastName ?? parts.last_name ?? parts['family-names']
  if (family) return { family, given: parts.first ?? parts.firstName ?? parts.first_name ?? parts['given-names'] }
  const text = scalar(parts.name ?? person)
  if (!text || parts.family) return person
  if (namesOrganisation(text)) return { literal: text }
  const name = readTaggedName(text)
  const [, given, surname, suffix] = GIVEN_NAME_FIRST.exec(name.literal ?? '') ?? []
  return surname ? { given, family: surname, suffix } : name
}

const namesOf = (people: unknown): unknown[] | undefined =>
  people ? (typeof people === 'string' ? splitNames(scalar(people)) : [people].flat()).map(nameOf) : undefined

/** CSL has names in parts. A text in their place may be a body's name, such as "Food and Drug Administration". */
function peopleIn(value: unknown, isEveryday: boolean): unknown[] | undefined {
  if (Array.isArray(value))
    return isEveryday && value.every((name) => typeof name === 'string') ? namesOf(value) : undefined
  const names = typeof value === 'string' ? (namesOf(value) ?? []) : []
  const arePeople =
    names.length > 0 && names.every((name) => isObject(name) && (name.given || name.literal === 'others'))
  return arePeople && (isEveryday || (names.length > 1 && /[,;.]/.test(`${value}`))) ? names : undefined
}

/** The item with CSL's variables for these fields, where it lacks them. */
export function withEverydayNames(item: Item): Item {
  const day = /^\d{4}(-\d\d){0,2}$/.exec(scalar(item.date))?.[0]
  const month = scalar(item.month)
  const ofYear = /^\d*$/.test(month) ? { year: item.year, month } : `${month} ${scalar(item.year)}`
  const container = item.journal ?? item.booktitle ?? item.venue
  const conference = isObject(item.conference) ? item.conference.name : item.conference
  const variables = {
    author: namesOf(item.authors),
    editor: namesOf(item.editors),
    issued: day ?? (/^\d+$/.test(scalar(item.year)) ? ofYear : item.year),
    'container-title': container ?? conference,
    'event-title': (item['container-title'] ?? container) && !item.event && conference,
    page: item.pages,
  }
  const added = Object.entries(variables).filter(([name, value]) => value && !item[name])
  const isEveryday = added.length > 0
  for (const role of ['author', 'editor']) {
    const names = peopleIn(item[role], isEveryday)
    if (names) added.push([role, names])
  }
  if (!isEveryday) return added.length ? { ...item, ...Object.fromEntries(added) } : item
  const type = scalar(item.type)
  const impliedType = item.journal ? 'article-journal' : conference && 'paper-conference'
  return {
    ...item,
    ...Object.fromEntries(added),
    type: impliedType && /^(article)?$/.test(type) ? impliedType : (own(BIBTEX_TYPES, type) ?? type),
  }
}
