import { readField } from '../../csl/engine/read-output'
import { editorsOf } from '../../library/csl/roles'
import { sentenceCase } from '../../library/sentence-case'
import type { CslName, Entry } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { partOf } from '../../model/parts'
import { joined, plainText, type Rich } from '../../model/rich-text'
import { doiLink, urlLink } from '../../text/addresses'
import { familyName, yearOf } from '../works/fields'

export interface FieldContext {
  /** The entry in the list's CSL style. */
  reference(): Rich
  term(name: string, form?: string): string
  highlights?: (name: CslName) => boolean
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

function printNames(names: readonly CslName[], { term, highlights }: FieldContext): Rich {
  const printed = names
    .filter(({ literal }) => literal !== OTHERS)
    .map((name): Rich => {
      const given = name.literal || !name.family ? undefined : name.given
      const children = partOf('', readField([given, familyName(name), name.suffix].filter(Boolean).join(' ')), 'name')
      return highlights?.(name) ? [{ kind: 'highlight', children }] : children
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

/** What a template's placeholder stands for. */
export function fieldOf(entry: Entry, name: string, context: FieldContext): Rich {
  const { csl } = entry
  if (name === 'reference') return context.reference()
  if (name === 'citekey' || (name === 'key' && !entry.fields.has(name))) return [entry.key]
  if (name === 'entrytype' || (name === 'type' && !entry.fields.has(name))) return [entry.type]
  if (name === 'author') return printNames(csl.author ?? [], context)
  if (name === 'editor') return printNames(editorsOf(entry), context)
  if (name === 'year' && csl.issued) return [yearOf(csl, context.term)]
  if (name === 'doi' && csl.DOI) return [doiLink(csl.DOI)]
  const text = entry.text(name)
  if (!text) return []
  if (name === 'title' && context.wantsSentenceCase) return partOf(name, readField(sentenceCase(titleMarkupOf(entry))))
  return name === 'url' || /^https?:\/\/\S+$/.test(text)
    ? [urlLink(text)]
    : partOf(name, readField(entry.markup(name) ?? ''))
}
