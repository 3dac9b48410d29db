// What `details` puts under an entry.
import { publicBibtex } from '../../library/public-bibtex'
import { withCapital } from '../../library/tex/bibstrings'
import type { Fold } from '../../model/list'
import { partOf, withoutParts } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import { fieldOf } from '../works/entry-fields'
import type { Description } from '../works/entry-printer'
import { PrintedFields } from '../works/printed-fields'
import type { NamedField } from './named-fields'

export const USUAL_DETAILS = ['abstract', 'bibtex']

/** A note that the page shows anyway is no secret. */
function showsNote({ printer, work, text }: Description): boolean {
  const entry = printer.set.entryAt(work)
  if (!entry.fields.get('note')) return false
  return new PrintedFields(entry, printer.omittedFrom(work), printer.set, text).has('note')
}

export function foldsOf(description: Description, wanted: readonly NamedField[]): Fold[] {
  const { printer, work } = description
  const entry = printer.set.entryAt(work)
  return wanted.flatMap(({ field, label }): Fold[] => {
    if (field === 'bibtex')
      return [{ field, label: label ?? 'BibTeX', text: [publicBibtex(entry, showsNote(description))] }]
    const text = withoutParts(fieldOf(entry, field, printer.fieldContext(work)))
    return text.length ? [{ field, label: label ?? withCapital(field), text }] : []
  })
}

/** For a witness, who asks which fields reached the page. */
export const foldedParts = (folds: readonly Fold[]): Rich =>
  folds.flatMap(({ field, text }) => partOf(field, text, 'field'))
