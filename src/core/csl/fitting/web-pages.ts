import { prints, type WorkFitting } from './work-fitting'

/** A page that was posted on a named site keeps its date and that name, which is in `publisher`. */
export function fitPostedPage(fitting: WorkFitting): void {
  const { item } = fitting
  // IEEE dates a preprint, and no web page.
  if (!prints(fitting, 'issued') && prints(fitting, 'issued', { type: 'article' })) item.type = 'article'
  else if (item.publisher && !prints(fitting, 'publisher')) item['container-title'] ??= item.publisher
}
