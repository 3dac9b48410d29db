import { readField } from '../../csl/engine/read-output'
import { isoDate } from '../../library/base/dates'
import { editorsOf } from '../../library/csl/roles'
import { sentenceCase } from '../../library/sentence-case'
import { type CslDate, type CslName, type Entry, familyName } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { type Formatting, joined, plainText, type Rich } from '../../model/rich-text'
import { doiLink, urlLink } from '../../text/addresses'
import { yearOf } from './fields'

export interface FieldContext {
  term(name: string, form?: string): string
  highlights?: (name: CslName) => boolean
  maxNames?: number
  wantsSentenceCase: boolean
}

/** Placeholders that need no field of that name. */
export const COMPUTED_FIELDS = [
  'reference',
  'citekey',
  'entrytype',
  'key',
  'type',
  'year',
  'month',
  'date',
  'journal',
  'address',
]

export function printNames(names: readonly CslName[], { term, highlights, maxNames }: FieldContext): Rich {
  const printed = names
    .filter(({ literal }) => literal !== OTHERS)
    .slice(0, maxNames)
    .map((name): Rich => {
      const given = name.literal || !name.family ? undefined : name.given
      const { before = '', after = '', formats = [] } = name.marks ?? {}
      const text = readField(before + [given, familyName(name) + after, name.suffix].filter(Boolean).join(' '))
      const kinds: Formatting[] = highlights?.(name)
        ? [...formats.filter((format) => format !== 'strong'), 'highlight']
        : formats
      return kinds.reduce((children, kind): Rich => [{ kind, children }], text)
    })
  if (printed.length < names.length) return [...joined(printed, ', '), ` ${term('et-al')}`]
  const last = printed.pop() ?? []
  return printed.length ? [...joined(printed, ', '), ` ${term('and')} `, ...last] : last
}

/** The item's title knows which capitals are in braces, but may have a subtitle that `<title>` has not. */
function titleMarkupOf(entry: Entry): string {
  const { title = '' } = entry.csl
  const rich = plainText(readField(title))
  return rich === entry.text('title') ? title : (entry.markup('title') ?? '')
}

/** A text or a date that CSL data has under a name that is not BibTeX's. */
function variableOf(entry: Entry, name: string): Rich {
  const value = entry.csl[entry.ownFieldsNamed(name)[0] ?? ''] as string | CslDate | undefined
  if (typeof value !== 'object') return readField(value ?? '')
  return readField(value.literal ?? value['date-parts']?.map(isoDate).join('/') ?? '')
}

/** A field as a template or `append` prints it. */
export function fieldOf(entry: Entry, name: string, context: FieldContext): Rich {
  const { csl } = entry
  if (name === 'citekey' || (name === 'key' && !entry.fields.has(name))) return [entry.key]
  if (name === 'entrytype' || (name === 'type' && !entry.fields.has(name))) return [entry.type]
  if (name === 'editor') return printNames(editorsOf(entry), context)
  if (name === 'author') return printNames(csl.author ?? [], context)
  if (name === 'year' && csl.issued) return [yearOf(csl, context.term)]
  if (name === 'doi' && csl.DOI) return [doiLink(csl.DOI)]
  const text = entry.text(name)
  if (!text) return entry.isCslData ? variableOf(entry, name) : []
  if (name === 'title' && context.wantsSentenceCase) return readField(sentenceCase(titleMarkupOf(entry)))
  return name === 'url' || /^https?:\/\/\S+$/.test(text) ? [urlLink(text)] : readField(entry.markup(name) ?? '')
}
