// A style labels whatever `page` holds as a page. It may also hold an article's number, or words.
import { type CslNode, element } from '../../model/csl-node'
import { Layouts, variablesOf } from './printed-nodes'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'

/** Variables of ours, which tell what `page` holds. */
export const SEVERAL = 'page-is-plural'
export const ARTICLE = 'page-is-article-number'
export const WORDS = 'page-is-words'

/** Some styles write the label into a prefix, or as a value. */
const TYPED_LABEL = /(?<!\p{L})(?:pp?|S)\.?\s*$/u
const isTypedLabel = ({ value = '' }: Record<string, string>): boolean => /^\W*pp?\.\s*$/.test(value)

const NUMBERED_ARTICLE = {
  id: '',
  type: 'article-journal',
  title: 'A',
  'container-title': 'B',
  volume: '1',
  number: '1',
}

const saysArticle = ({ attrs }: CslNode): boolean =>
  attrs.term === 'article-locator' || /^art(?:\.|icle)/i.test(attrs.value ?? '')

/** Of the elements that print a work, those that call its `number` an article's, such as "Art." and "no.". */
export function wordsForArticle(printed: readonly CslNode[]): CslNode[] {
  const at = printed.findIndex((node) => variablesOf(node).includes('number'))
  if (at < 0) return []
  const prefix = printed[at]?.attrs.prefix?.replace(/^\P{L}+/u, '').trim()
  const before = [...printed.slice(0, at), ...(prefix ? [element('text', { value: prefix })] : [])]
  const words = before.slice(
    before.findLastIndex(({ name, attrs }) => name !== 'text' || !(attrs.term ?? attrs.value)) + 1,
  )
  const first = words.findIndex(saysArticle)
  return first < 0 ? [] : words.slice(first)
}

/** `ownWords` are the style's for the number of a journal's article, and serve for every type. */
function relabel(node: CslNode, ownWords: CslNode[]): CslNode | undefined {
  const { name, attrs } = node
  const asArticle = (changes: Record<string, string | undefined> = {}): CslNode => {
    const term = { term: 'article-locator', variable: undefined, plural: undefined, value: undefined, ...changes }
    const label = withAttributes(node, term, 'text')
    const { prefix, suffix } = label.attrs
    return ownWords.length ? withAttributes(element('group', { delimiter: ' ' }, ownWords), { prefix, suffix }) : label
  }
  const byKind = (article: CslNode, words: CslNode[], other: CslNode): CslNode =>
    ifVariable(ARTICLE, [article], [ifVariable(WORDS, words, [other])])
  const lead = attrs.prefix ? [element('text', { value: attrs.prefix })] : []
  if (name === 'label' && attrs.variable === 'page') {
    const plural =
      attrs.plural === 'never' ? node : ifVariable(SEVERAL, [withAttributes(node, { plural: 'always' })], [node])
    return byKind(asArticle(), lead, plural)
  }
  if (name === 'text' && (attrs.term === 'page' || isTypedLabel(attrs))) {
    const suffix = attrs.value?.endsWith(' ') ? ' ' : attrs.suffix
    const article = asArticle({ form: attrs.term ? attrs.form : 'short', suffix })
    return byKind(article, lead, node)
  }
  if (/^page(?:-first)?$/.test(attrs.variable ?? '') && !name.endsWith('if') && TYPED_LABEL.test(attrs.prefix ?? '')) {
    const bare = withAttributes(node, { prefix: attrs.prefix?.replace(TYPED_LABEL, '') })
    return byKind(bare, [bare], node)
  }
  // Where a style labels numeric pages only, ours are to count as such.
  if (attrs['is-numeric'] === 'page' && Object.keys(attrs).every((test) => test === 'is-numeric' || test === 'match'))
    return withAttributes(node, { variable: `${SEVERAL} ${ARTICLE}`, match: attrs.match === 'none' ? 'none' : 'any' })
  return undefined
}

export const labelPagesByKind: StyleChange = (style) => {
  const words = wordsForArticle(new Layouts(style).printedInEntry(NUMBERED_ARTICLE))
  const bare = words.map((word) => withAttributes(word, { prefix: undefined, suffix: undefined }))
  return rewritten(style, (node) => relabel(node, bare))
}
