import { withoutMarkup } from '../../model/field-markup'
import { losesNothing } from './placing'
import { prints, type WorkFitting } from './work-fitting'

/** A page that was posted on a named site keeps its date and that name, which is in `publisher`. */
export function fitPostedPage(fitting: WorkFitting): void {
  const { item } = fitting
  // IEEE dates a preprint and APA gives its version, but neither does so for a web page.
  const needsPreprint = (variable: string): boolean =>
    !prints(fitting, variable) && prints(fitting, variable, { type: 'article' })
  if (['issued', 'version'].some(needsPreprint)) item.type = 'article'
  else if (item.publisher && !prints(fitting, 'publisher')) item['container-title'] ??= item.publisher
}

/** The `organization` of a web page is its site, for which some styles have only `container-title`. */
export function keepSite(fitting: WorkFitting, organization: string): void {
  const { item } = fitting
  if (item.type !== 'webpage' || prints(fitting, 'publisher')) return
  const names = [item.title, ...(item.author ?? []).map(({ literal, family }) => literal ?? family)]
  const isSaid = names.some((name) => withoutMarkup(String(name)) === withoutMarkup(organization))
  if (!isSaid) item['container-title'] ??= organization
}

/** IEEE's style drops the date and the source of a web page, and parts a title from its source as if it were a book's. */
export function fitInformalWork(fitting: WorkFitting): void {
  const { item, family } = fitting
  const isInformal = /^(?:document|pamphlet|post|post-weblog|webpage)$/.test(item.type)
  const type = family.informalType
  if (type && isInformal && (item.issued || item.publisher) && losesNothing(fitting, { type })) item.type = type
}
