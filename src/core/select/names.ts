import { SIGNS } from '../library/base/name-marks'
import { texToText } from '../library/tex/convert'
import type { CslName } from '../model/entry'
import { withoutMarkup } from '../model/field-markup'
import { OTHERS } from '../model/markers'
import { fold } from './text'

const PERSON = new RegExp(`^(.+) (.+?)[${SIGNS}]*$`)
const SIGNS_AFTER_WORD = new RegExp(`[${SIGNS}]+(?=[ ,;]|$)`, 'g')

type Matcher = (name: CslName) => boolean

/**
 * Matches any of the people in `query`. They are separated by ";" or "and", or else by commas, except that a single
 * comma with a space after it stands between a family name and a given name: "Ash, Ada", but "Ash,Birch".
 */
export function nameMatcher(query: string, caseSensitive = false): Matcher {
  const normal = (text = ''): string => fold(withoutMarkup(text), caseSensitive)
  const whole = fold(texToText(query), caseSensitive)
  const bare = whole.replace(SIGNS_AFTER_WORD, '')
  const people = bare.split(/;| and /)
  const isOnePerson = /^[^,]*, [^,]*$/.test(whole)
  const wanted = (people.length > 1 || isOnePerson ? people : bare.split(',')).flatMap((person) => person.trim() || [])
  return (name) => {
    if (name.literal) {
      const literal = normal(name.literal)
      if (
        name.literal !== OTHERS &&
        [whole, ...wanted].some((one) => [literal, literal.replace(SIGNS_AFTER_WORD, '')].includes(one))
      )
        return true
      // `{\it Ada Ash}` is printed whole, since it may be a newspaper.
      const [, given = '', family] = (name.literal.startsWith('<i>') && PERSON.exec(literal)) || []
      return family !== undefined && wanted.some((person) => isPerson(person, family, given))
    }
    const family = normal(name.family)
    const particle = normal([name['dropping-particle'], name['non-dropping-particle']].filter(Boolean).join(' '))
    // A capitalised particle, as in "Van Dane, Di", is read as a part of the family name.
    const core = family.replace(/^((van|von|de|der|den|del|di|da|du|la|le) )+/i, '')
    const families = [`${particle} ${family}`.trim(), family, core]
    return wanted.some((person) => families.some((form) => isPerson(person, form, normal(name.given))))
  }
}

function isPerson(person: string, family: string, given: string): boolean {
  if (person === family) return true
  if (person.startsWith(`${family},`)) return givenNamesAgree(person.slice(family.length + 1), given)
  return person.endsWith(` ${family}`) && givenNamesAgree(person.slice(0, -family.length), given)
}

/** An initial agrees with a name that it begins, and either side may leave out middle names. */
function givenNamesAgree(one: string, other: string): boolean {
  const [asked = [], known = []] = [one, other].map((names) => names.split(/[ .-]+/).filter(Boolean))
  const agree = (a: string, b = a): boolean => a === b || ((a.length === 1 || b.length === 1) && a[0] === b[0])
  return known.length > 0 && asked.every((word, index) => agree(word, known[index]))
}

/** Family names first, without particles. */
export function sortName(names: readonly CslName[] | undefined): string[] | undefined {
  if (!names?.length) return undefined
  return names.flatMap((name) => [withoutMarkup(name.literal ?? name.family ?? ''), withoutMarkup(name.given ?? '')])
}
