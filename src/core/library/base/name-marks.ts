// A CV marks names: a star for equal shares, bold for its owner. The marks say nothing of who the person is.
import type { CslName, NameMarks } from '../../model/entry'
import { withoutMarkup, wrap } from '../../model/field-markup'

/** For use inside a character class. */
export const SIGNS = '*∗＊⋆★☆†‡§¶‖#♯+◊⋄♦♠♣•✉¹²³⁰⁴-⁹'

const STARS = /^[*∗＊]+$/
const MARK = `(?:[${SIGNS}]|<sup>[${SIGNS}\\d, ]+</sup>)+`
const [LEADING, TRAILING] = [`^(<[bi]>)?(${MARK}) ?`, ` ?(${MARK})(</[bi]>)?$`].map((edge) => new RegExp(edge)) as [
  RegExp,
  RegExp,
]
const MAY_BE_MARKED = new RegExp(`[<${SIGNS}]`)
const TAGS = { strong: '<b>', emphasis: '<i>' } as const

/** A star is raised by itself. */
export const asMark = (markup: string): string =>
  STARS.test(withoutMarkup(markup)) ? '*'.repeat(withoutMarkup(markup).length) : markup

export function markedWith(name: CslName, { before, after, formats }: NameMarks): CslName {
  const marks = { ...(before && { before }), ...(after && { after }), ...(formats?.length && { formats }) }
  return Object.keys(marks).length ? { ...name, marks } : name
}

/** A person of CSL data, with the marks taken out of the parts of the name. */
export function withMarksApart(name: CslName): CslName {
  if (!MAY_BE_MARKED.test(`${name.family}${name.given}`) || !name.given) return name
  const [bare, marks, formats] = [{ ...name }, { before: '', after: '' }, new Set<keyof typeof TAGS>()]
  for (const part of ['family', 'given'] as const) {
    let markup = name[part] ?? ''
    marks.before += asMark(LEADING.exec(markup)?.[2] ?? '')
    markup = markup.replace(LEADING, '$1')
    marks.after += asMark(TRAILING.exec(markup)?.[1] ?? '')
    markup = markup.replace(TRAILING, '$2')
    for (const format of ['emphasis', 'strong'] as const) {
      const inner = markup.slice(3, -4)
      if (markup !== wrap(TAGS[format], inner) || /^[^<]*<\//.test(inner)) continue
      formats.add(format)
      markup = inner
    }
    // Formatting that picks out some of the given names is no mark on the person.
    if (!withoutMarkup(markup) || /<[bi]>/.test(markup)) return name
    bare[part] = markup
  }
  return markedWith(bare, { ...marks, formats: [...formats] })
}

/** The name as CSL can hold it, with its marks in the family name. CSL has no underlining. */
export function withMarksInside({ marks, ...name }: CslName): CslName {
  if (!marks) return name
  const { before = '', after = '', formats = [] } = marks
  const part = name.literal ? 'literal' : 'family'
  const formatted = (['strong', 'emphasis'] as const)
    .filter((format) => formats.includes(format))
    .reduce((markup, format) => wrap(TAGS[format], markup), name[part] ?? '')
  return { ...name, [part]: before + formatted + after }
}
