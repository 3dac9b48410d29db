// CSL has an article's number in `number`, which most styles know only as that of a report or a book.
import { withoutMarkup } from '../../model/field-markup'
import { seal } from '../../model/markers'
import { ARTICLE, labelPagesByKind, wordsForArticle } from './page-labels'
import { prints, type WorkFitting } from './work-fitting'

/** The style prints `number` for this work, and means the article's by it. */
function hasPlaceForNumber(fitting: WorkFitting): boolean {
  const { item, layouts } = fitting
  if (!prints(fitting, 'number')) return false
  if (item.type === 'article-journal' || wordsForArticle(layouts.printedInEntry(item)).length > 0) return true
  // A book's number would not give way to pages.
  return !prints(fitting, 'number', { page: '1' })
}

/** In a style with no place for an article's number, it stands where the pages would, but never as "p. 17". */
export function fitArticleNumber(fitting: WorkFitting, number: string): void {
  const { item, changes } = fitting
  if (item.page) return
  // The variable may hold the number of the book instead.
  if (item.number === number) {
    if (hasPlaceForNumber(fitting)) return
    delete item.number
  }
  item.page = seal(withoutMarkup(number))
  item[ARTICLE] = 'true'
  changes.add(labelPagesByKind)
}
