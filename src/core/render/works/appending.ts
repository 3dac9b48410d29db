import { withoutOpenEnd } from '../../csl/engine/punctuation'
import { NAME_VARIABLES } from '../../library/csl/variables'
import type { CslName, Entry } from '../../model/entry'
import { partOf } from '../../model/parts'
import { plainText, type Rich } from '../../model/rich-text'
import { doiLink, urlLink } from '../../text/addresses'
import { type FieldContext, fieldOf, printNames } from './entry-fields'

/** Numbers that mean nothing without their name. */
const IDENTIFIER = /^(?:is[abmrs]n|iswc|pmc?id)$/

function appendix(entry: Entry, name: string, context: FieldContext): Rich {
  if (name === 'doi' && entry.csl.DOI) return [urlLink(doiLink(entry.csl.DOI).address)]
  if (NAME_VARIABLES.has(name) && entry.csl[name]) return printNames(entry.csl[name] as CslName[], context)
  const archive = name === 'eprint' && entry.text('eprinttype')
  const label = IDENTIFIER.test(name) ? `${name.toUpperCase()} ` : archive && `${archive}: `
  const value = fieldOf(entry, name, context)
  return label && value.length ? [label, ...value] : value
}

function endsInAddress(text: Rich): boolean {
  const last = text.at(-1)
  return typeof last === 'object' && (last.kind === 'link' || endsInAddress(last.children))
}

/** A stop after an address would be copied with it. */
const closed = (text: Rich): Rich =>
  endsInAddress(text) || /[.!?。]['"’”»)\]]?$/.test(plainText(text)) ? text : [...text, '.']

/** Puts each of these fields after the text, as a sentence of its own. */
export function withAppended(text: Rich, entry: Entry, names: readonly string[], context: FieldContext): Rich {
  return names.reduce((before, name) => {
    const part = partOf(name, appendix(entry, name, context), 'field')
    return part.length ? closed([...closed(withoutOpenEnd(before)), ' ', ...part]) : before
  }, text)
}
