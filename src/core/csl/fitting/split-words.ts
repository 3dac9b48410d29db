// citeproc's title case starts a new word at every tag, and would make "BAyesian" of `{B}ayesian`.
import { NO_CASE, wrap } from '../../model/field-markup'
import { textIn, type WorkFitting } from './work-fitting'

const TITLES = ['title', 'title-short', 'container-title', 'collection-title', 'original-title', 'reviewed-title']
const REST_OF_WORD = /(?<=[\p{L}\p{N}](?:<[^<>]{1,50}>){1,5})\p{Ll}+/gu

export function keepCaseInSplitWords({ item }: WorkFitting): void {
  for (const variable of TITLES) {
    const markup = textIn(item, variable)
    if (markup?.includes('</')) item[variable] = markup.replace(REST_OF_WORD, (rest) => wrap(NO_CASE, rest))
  }
}
