import type { CslName } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { withMarksApart } from '../base/name-marks'
import { withInertBars } from '../base/name-parts'
import { flag, isObject, markupOf } from './values'

const PARTS = ['family', 'given', 'literal', 'suffix', 'non-dropping-particle', 'dropping-particle'] as const
const FLAGS = ['comma-suffix', 'static-ordering', 'parse-names'] as const

const namePart = (value: unknown): string => withInertBars(markupOf(value))

export function sanitizeNames(value: unknown): CslName[] | undefined {
  const names = [value].flat().flatMap((name) => (isObject(name) ? fromParts(name) : fromText(namePart(name))))
  return names.length > 0 ? names.map(withMarksApart) : undefined
}

function fromText(markup: string): CslName[] {
  const [family, given, ...more] = markup.split(', ')
  if (!family) return []
  // A comma between two tags must not part them.
  return given && more.length === 0 && !markup.includes('<') ? [{ family, given }] : [{ literal: markup }]
}

function fromParts(value: Record<string, unknown>): CslName[] {
  const name: CslName = {}
  for (const part of PARTS) {
    const markup = namePart(value[part])
    if (markup) name[part] = markup
  }
  for (const option of FLAGS) {
    const isSet = flag(value[option])
    if (isSet !== undefined) name[option] = isSet
  }
  if (name.family && !name.literal) return [name]
  const literal = name.literal ?? name.given ?? namePart(value.name)
  return literal ? [{ literal: literal === 'others' ? OTHERS : literal }] : []
}
