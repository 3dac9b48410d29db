// citeproc joins the parts of a range's second date by the delimiter of some other <date>, as in "2 January–4March".
import { type CslNode, elements } from '../../model/csl-node'

/** The year is in every date, so the parts before it can end in the delimiter, and those after it can start with it. */
function moveDelimiter(date: CslNode): void {
  const { delimiter } = date.attrs
  const parts = elements(date)
  const placeOf = (name: string): number => parts.findIndex(({ attrs }) => attrs.name === name)
  const anchor = placeOf('year') < 0 ? Math.max(placeOf('month'), 0) : placeOf('year')
  parts.forEach(({ attrs }, place) => {
    if (place < anchor) attrs.suffix = `${attrs.suffix ?? ''}${delimiter}`
    if (place > anchor) attrs.prefix = `${delimiter}${attrs.prefix ?? ''}`
  })
  delete date.attrs.delimiter
}

/** Changes a style or locale in place, so that its dates print the same through affixes alone. */
export function turnDateDelimitersIntoAffixes(parent: CslNode): void {
  for (const node of elements(parent)) {
    const takesPartsFromLocale = node.attrs.form !== undefined && parent.name !== 'locale'
    if (node.name !== 'date') turnDateDelimitersIntoAffixes(node)
    else if (node.attrs.delimiter && !takesPartsFromLocale) moveDelimiter(node)
  }
}
