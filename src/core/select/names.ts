import { texToText } from '../library/tex/convert'
import type { CslName } from '../model/entry'
import { withoutMarkup } from '../model/field-markup'
import { OTHERS } from '../model/markers'
import { fold } from './text'

type Matcher = (name: CslName) => boolean

/**
 * Matches any of the people in `query`. They are separated by ";" or "and", or else by commas, except that a single
 * comma with a space after it stands between a family name and a given name: "Ash, Ada", but "Ash,Birch".
 */
export function nameMatcher(query: string, caseSensitive = false): Matcher {
  const normal = (text = ''): string => fold(withoutMarkup(text), caseSensitive)
  const whole = fold(texToText(query), caseSensitive)
  const people = whole.split(/;| and /)
  const isOnePerson = /^[^,]*, [^,]*$/.test(whole)
  const wanted = (people.length > 1 || isOnePerson ? people : whole.split(',')).flatMap((person) => person.trim() || [])
  return (name) => {
    if (name.literal) return name.literal !== OTHERS && [whole, ...wanted].includes(normal(name.literal))
    const family = normal(name.family)
    const particle = normal([name['dropping-particle'], name['non-dropping-particle']].filter(Boolean).join(' '))
    // A capitalised particle, as in "Van Dane, Di", is read as a part of the family name.
    const bare = family.replace(/^((van|von|de|der|den|del|di|da|du|la|le) )+/i, '')
    const families = [`${particle} ${family}`.trim(), family, bare]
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
