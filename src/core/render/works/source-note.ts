// APA names the source of a reprint in one phrase: “Ebb,” by O. Oak, 1981, Notes, 2[3], 4–9. Its CSL has no such form.
import { readField } from '../../csl/engine/read-output'
import { wordSet } from '../../library/base/tables'
import { type CslName, creatorsOf, creatorsVariable, type Entry, familyName } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { partOf, partsIn } from '../../model/parts'
import { emphasised } from '../../model/reset-formatting'
import { joined, plainText, type Rich } from '../../model/rich-text'

const HAS_A_PLACE = wordSet('author editor title issued container-title volume issue page publisher DOI URL')

function withInitials(name: CslName): Rich {
  const initials = name.given?.replace(/(\p{L})[\p{L}\p{M}'’]*\.?/gu, '$1.')
  return readField([initials, familyName(name), name.suffix].filter(Boolean).join(' '))
}

function byline({ csl }: Entry): Rich {
  const names = creatorsOf(csl).map(withInitials)
  const [others, last] = [names.slice(0, -1), names.at(-1)]
  if (!last) return []
  const role = creatorsVariable(csl) === 'editor' ? [others.length ? ', Eds.' : ', Ed.'] : []
  return [
    'by ',
    ...joined(others, ', '),
    ...(others.length ? [others.length > 1 ? ', & ' : ' & '] : []),
    ...last,
    ...role,
  ]
}

/** From the parts of the source's own entry. Undefined if that says more than the phrase has a place for. */
export function asSourceOf(entry: Entry, source: Entry, printed: Rich): Rich | undefined {
  const { csl } = source
  const parts = partsIn(printed).filter(({ role }) => role === 'variable' || role === 'year' || role === 'name')
  const value = (variable: string): Rich => {
    const [first, ...further] = parts.filter((part) => part.source === variable)
    // Each end of a range is a part.
    return further.length ? [plainText(printed).slice(first?.start, further.at(-1)?.end)] : (first?.node.children ?? [])
  }
  const isArticle = csl.type === 'article-journal'
  const fits =
    (isArticle || (csl.type === 'book' && !csl.volume && !(csl.author && csl.editor))) &&
    value('title').length &&
    creatorsOf(csl).at(-1)?.literal !== OTHERS &&
    parts.every((part) => HAS_A_PLACE.has(part.source))
  if (!fits) return undefined
  const between = (open: string, text: Rich, close = ''): Rich => (text.length ? [open, ...text, close] : [])
  const italic = (variable: string): Rich => (value(variable).length ? emphasised(value(variable)) : [])
  const pages = readField(source.markup('pages') ?? '')
  const isBySame = JSON.stringify(creatorsOf(csl)) === JSON.stringify(creatorsOf(entry.csl))
  const details = [
    isArticle ? [] : between(/[-–,]/.test(source.text('pages') ?? '') ? 'pp. ' : 'p. ', pages),
    isBySame ? [] : byline(source),
    value('issued'),
    italic('container-title'),
    [...italic('volume'), ...between('[', value('issue'), ']')],
    isArticle ? value('page') : [],
    ...['publisher', 'DOI', 'URL'].map(value),
  ].filter(({ length }) => length)
  const comma = details.length && !/[?!]$/.test(plainText(value('title'))) ? ',' : ''
  const title = isArticle ? between('“', value('title'), `${comma}”`) : [...italic('title'), comma]
  return partOf(
    'related',
    [...title, ...between(' ', joined(details, ', '))].filter((node) => node !== ''),
  )
}
