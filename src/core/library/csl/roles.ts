// Who did what for a work, by biblatex's manual (2.2.2, 2.3.6 and 3.7) and CSL's specification (Appendix IV).
import type { CslItem, CslName, Entry } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import { shieldText } from '../../model/markers'
import { groupEnd, splitOutsideBraces } from '../base/braces'
import { own, type Table } from '../base/tables'
import { texToText } from '../tex/convert'
import { readName, splitNames, withOthersLast } from '../tex/names'
import type { FieldReader } from './field-reader'

/** Each role of CSL, with its other names. All serve as a field, an `editortype` or an annotation, also in the plural. */
const ROLES: Table = {
  chair: '',
  'collection-editor': 'serieseditor',
  compiler: '',
  composer: '',
  contributor: 'collaborator with',
  curator: '',
  director: '',
  editor: '',
  'editorial-director': '',
  'executive-producer': 'execproducer',
  guest: '',
  host: '',
  illustrator: '',
  interviewer: '',
  narrator: '',
  organizer: 'organiser',
  performer: '',
  producer: '',
  recipient: '',
  'script-writer': 'writer screenwriter',
  'series-creator': 'creator',
  translator: '',
}
/** Fields of these names often hold something else, such as a professor's chair or the library that scanned a book. */
const NO_FIELDS = /^(?:chair|contributor|collaborator|creator)$/
/** Keys for roles that CSL lacks, with the words to print. Any other role prints as it was typed. */
const WORDS: Table = { guestexpert: 'guest expert' }
/** What follows a name in parentheses, as in the IETF's `C. Cedar (Ed.)`. Without its stop, "(Ed)" is a nickname. */
const MARKS: Table = { ed: 'editor', editor: 'editor', hrsg: 'editor', comp: 'compiler', trans: 'translator' }
const MARK = /[ ~]?(\{?)\((ed(?=s|\.)|editor|hrsg|comp|trans)(s?)\.?\)(\}?)/i

/** Their role is in the field of the same name with `type`. */
const EDITORS = ['editor', 'editora', 'editorb', 'editorc']
const VARIABLES = new Map(
  Object.entries(ROLES).flatMap(([variable, others]) =>
    [variable, variable.replace('-', ''), ...others.split(' ')].flatMap((name) => (name ? [[name, variable]] : [])),
  ) as [string, string][],
)
const FIELDS = [...new Set([...EDITORS, ...VARIABLES.keys()])].filter((name) => !NO_FIELDS.test(name))

export const ROLE_VARIABLES = Object.keys(ROLES)

/** CSL's name for a role, or else words for it. */
function roleNamed(tex: string): string {
  const words = texToText(tex.replace(/^"(.*)"$/, '$1'))
  const key = words.toLowerCase().replace(/[ _-]/g, '')
  return VARIABLES.get(key) ?? VARIABLES.get(key.replace(/s$/, '')) ?? own(WORDS, key) ?? shieldText(words)
}

/** `1=writer,director; 2="Host"` by position. Position 0, as in `=host`, stands for the whole list. */
function annotatedRoles(tex = ''): Map<number, string[]> {
  const roles = new Map<number, string[]>()
  for (const part of splitOutsideBraces(tex, /\\.|;|,(?= ?\d+ ?=)/g)) {
    const [, position, value] = /^(\d*) ?= ?(.+)/.exec(part) ?? []
    if (value) roles.set(Number(position), (value[0] === '"' ? [value] : value.split(',')).map(roleNamed))
  }
  return roles
}

interface Person {
  name: CslName
  /** Empty where the field says it all. */
  roles: string[]
}

const usesPrefixes = (options = ''): boolean => !/\buseprefix ?= ?false/i.test(options)

/** A list of names that says nothing of roles, in an entry with these options. */
export const namesIn = (tex: string, options: string | undefined): CslName[] =>
  withOthersLast(splitNames(tex).flatMap((name) => readName(name, usesPrefixes(options))))

function peopleIn(name: string, field: FieldReader): Person[] {
  const usesPrefix = usesPrefixes(field('options'))
  const [named, unnamed] = [annotatedRoles(field(`${name}+an:role`)), annotatedRoles(field(`${name}+an`))]
  const type = field(`${name}type`)
  // An annotation without a name has many other uses, such as `1=highlight`.
  const annotated = (at: number): string[] =>
    named.get(at) ?? unnamed.get(at)?.filter((role) => Object.hasOwn(ROLES, role)) ?? []
  const people: Person[] = []
  let firstUnmarked = 0
  splitNames(field(name) ?? '').forEach((tex, at) => {
    const [mark, opens, word = '', plural, closes] = MARK.exec(tex) ?? []
    const roles = [annotated(at + 1), annotated(0), type ? [roleNamed(type)] : []].find(({ length }) => length) ?? []
    const bare = mark ? tex.replace(mark, opens && closes ? '' : `${opens}${closes}`).trim() : tex
    // Braces around a name and its mark only kept the two together.
    const isHeldTogether = mark && bare.includes('.') && bare[0] === '{' && groupEnd(bare, 0) === bare.length - 1
    const names = readName(isHeldTogether ? bare.slice(1, -1) : bare, usesPrefix)
    people.push(...names.map((one) => ({ name: one, roles })))
    if (!mark) return
    // "(Eds.)" is said of the names before it too.
    for (const person of people.slice(plural ? firstUnmarked : -1)) person.roles = [MARKS[word.toLowerCase()] as string]
    firstUnmarked = people.length
  })
  return people
}

function variableFor(field: string, roles: string[]): string | undefined {
  // Authors stay authors whatever their roles, since they head the entry in the order given.
  if (field === 'author') return field
  if (field === 'bookauthor') return 'container-author'
  const variable = roles.find((role) => Object.hasOwn(ROLES, role))
  // A founder, redactor or reviser is a kind of editor, but only the main one may be called so.
  return variable ?? VARIABLES.get(field) ?? (roles.length ? undefined : 'editor')
}

export function addNames(item: CslItem, field: FieldReader): void {
  for (const name of ['author', 'bookauthor', ...FIELDS]) {
    if (!field(name) || (name === 'bookauthor' && field(name) === field('author'))) continue
    for (const [variable, people] of groupBy(peopleIn(name, field), ({ roles }) => variableFor(name, roles))) {
      if (!variable) continue
      const known = (item[variable] as CslName[] | undefined) ?? []
      const repeats = new Set(known.map((person) => JSON.stringify(person)))
      const added = people.map((person) => person.name).filter((person) => !repeats.has(JSON.stringify(person)))
      const names = withOthersLast([...known, ...added])
      if (names.length) item[variable] = names
    }
  }
}

/** The roles of each of the authors, if any has one. */
export function rolesOfAuthors(field: FieldReader): string[][] | undefined {
  const maySay = ['author+an:role', 'author+an', 'authortype'].some(field) || field('author')?.includes('(')
  const roles = maySay ? peopleIn('author', field).map((person) => person.roles) : []
  return roles.some(({ length }) => length) ? roles : undefined
}

/** For lists, which select, sort and print by the field: its people count whatever their `editortype`. */
export function editorsOf({ csl, fields }: Entry): CslName[] {
  return csl.editor ?? withOthersLast(peopleIn('editor', (name) => fields.get(name)).map(({ name }) => name))
}
