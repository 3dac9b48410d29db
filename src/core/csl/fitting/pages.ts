// citeproc shortens and labels ranges of plain numbers. Other pages, and article numbers, are printed as they are.
import { type CslNode, element } from '../../model/csl-node'
import { PLACEHOLDER, seal } from '../../model/markers'
import { variablesOf } from './printed-nodes'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'
import { textIn, type WorkFitting } from './work-fitting'

/** Variables of ours, which tell what `page` holds. */
const SEVERAL = 'page-is-plural'
const ARTICLE = 'page-is-article-number'
const WORDS = 'page-is-words'

/** Some styles write the label into a prefix, or as a value. */
const TYPED_LABEL = /(?<!\p{L})(?:pp?|S)\.?\s*$/u
const isTypedLabel = ({ value = '' }: Record<string, string>): boolean => /^\W*pp?\.\s*$/.test(value)

function relabel(node: CslNode): CslNode | undefined {
  const { name, attrs } = node
  const asArticle = { term: 'article-locator', variable: undefined, plural: undefined, value: undefined }
  const byKind = (article: CslNode, words: CslNode[], other: CslNode): CslNode =>
    ifVariable(ARTICLE, [article], [ifVariable(WORDS, words, [other])])
  if (name === 'label' && attrs.variable === 'page') {
    const plural =
      attrs.plural === 'never' ? node : ifVariable(SEVERAL, [withAttributes(node, { plural: 'always' })], [node])
    const lead = attrs.prefix ? [element('text', { value: attrs.prefix })] : []
    return byKind(withAttributes(node, asArticle, 'text'), lead, plural)
  }
  if (name === 'text' && (attrs.term === 'page' || isTypedLabel(attrs))) {
    const article = withAttributes(node, { ...asArticle, form: attrs.term ? attrs.form : 'short' })
    if (attrs.value?.endsWith(' ')) article.attrs.suffix = ' '
    return ifVariable(ARTICLE, [article], [node])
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

export const labelPagesByKind: StyleChange = (style) => rewritten(style, relabel)

/** The one or two ends of a range. A hyphen may also be part of a page's number, as in 034702-1. */
function endsOf(range: string): string[] {
  const dashed = range.split(/\s*(?:--+|[‒–—―−])\s*/)
  if (dashed.length > 1) return dashed.length === 2 ? dashed : [range]
  const parts = range.split(/\s*-\s*/)
  const [first = '', second = ''] = parts
  if (parts.length === 2) return /^0\d{4}/.test(first) && second.length < 3 ? [range] : parts
  return parts.length === 4 && first === parts[2] ? [`${first}-${second}`, `${first}-${parts[3]}`] : [range]
}

/** citeproc gets a hyphen inside a page wrong, and takes these for one page: 17:1, 3.2, XI and xl. */
const isBeyondCiteproc = (end: string): boolean =>
  /\w[-:./]\w/.test(end) || /^(?![ivx]+$)[ivxlcdm]+$|^[IVXLCDM]+$/.test(end)

/** A hyphen that citeproc takes for the end of `page-first`, and that `readMarks` turns into an en dash. */
const RANGE_DASH = `-${PLACEHOLDER}`

export function fitPages({ item, changes }: WorkFitting): void {
  const typed = textIn(item, 'page')?.replace(/[‐‑]/g, '-')
  if (!typed || (/^\d+(?:[-–]\d+)?$/.test(typed) && !typed.startsWith('0')) || typed.includes('\\-')) {
    if (typed) item.page = typed
    return
  }
  if (!/\d|^[ivxlcdm]+\b/i.test(typed) && /\p{L}\s\p{L}|^\p{L}{5,}$/u.test(typed)) {
    item[WORDS] = 'true'
    changes.add(labelPagesByKind)
    return
  }
  const ranges = typed.split(/,\s+/).map(endsOf)
  if (!ranges.flat().some(isBeyondCiteproc) || /^pp?\./.test(typed)) {
    item.page = ranges.map((ends) => ends.join('-')).join(', ')
    return
  }
  item.page = ranges.map((ends) => ends.map(seal).join(RANGE_DASH)).join(', ')
  if (ranges.flat().length > 1) {
    item[SEVERAL] = 'true'
    changes.add(labelPagesByKind)
  }
}

/** In a style with no place for an article's number, it stands where the pages would, but never as "p. 17". */
export function fitArticleNumber({ item, layouts, changes }: WorkFitting): void {
  const number = textIn(item, 'number')
  if (!number || item.page) return
  if (layouts.printedInEntry(item).some((node) => variablesOf(node).includes('number'))) return
  item.page = seal(number.replaceAll('\\-', '-'))
  item[ARTICLE] = 'true'
  changes.add(labelPagesByKind)
}
