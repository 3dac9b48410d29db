// citeproc shortens and labels ranges of plain numbers. Other pages are printed as they are.
import { PLACEHOLDER, seal } from '../../model/markers'
import { isArchiveId } from '../../text/archive-ids'
import { endsOf } from '../../text/page-ranges'
import { labelPagesByKind, SEVERAL, WORDS } from './page-labels'
import { textIn, type WorkFitting } from './work-fitting'

/** citeproc gets a hyphen inside a page wrong, and takes these for one page: 17:1, 3.2, XI and xl. */
const isBeyondCiteproc = (end: string): boolean =>
  /\w[-:./]\w/.test(end) || /^(?![ivx]+$)[ivxlcdm]+$|^[IVXLCDM]+$/.test(end)

/** A hyphen that citeproc takes for the end of `page-first`, and that `readOutput` turns into an en dash. */
const RANGE_DASH = `-${PLACEHOLDER}`

/** A final full stop stays in sight, so that citeproc does not add its own after "n.p.". */
const sealed = (end: string): string => (end.endsWith('.') ? `${seal(end.slice(0, -1))}.` : seal(end))

const isWords = (pages: string): boolean => !/\d|^[ivxlcdm]+\b/i.test(pages) && /\p{L}\s\p{L}|^\p{L}{5,}$/u.test(pages)

export function fitPages({ item, changes }: WorkFitting): void {
  const typed = textIn(item, 'page')?.replace(/[‐‑]/g, '-')
  if (!typed || (/^\d+(?:[-–]\d+)?$/.test(typed) && !typed.startsWith('0')) || typed.includes('\\-')) {
    if (typed) item.page = typed
    return
  }
  if (isWords(typed) || isArchiveId(typed)) {
    if (isArchiveId(typed)) item.page = seal(typed)
    item[WORDS] = 'true'
    changes.add(labelPagesByKind)
    return
  }
  const ranges = typed.split(/,\s+/).map(endsOf)
  if (!ranges.flat().some(isBeyondCiteproc) || /^pp?\./.test(typed)) {
    item.page = ranges.map((ends) => ends.join('-')).join(', ')
    return
  }
  item.page = ranges.map((ends) => ends.map(sealed).join(RANGE_DASH)).join(', ')
  if (ranges.flat().length > 1) {
    item[SEVERAL] = 'true'
    changes.add(labelPagesByKind)
  }
}
