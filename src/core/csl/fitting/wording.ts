// Where the manuals of styles word or arrange the same facts differently. `families.ts` says which does what.
import { own } from '../../library/base/tables'
import { withCapital } from '../../library/tex/bibstrings'
import type { CslName, Particulars } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { addToTitle } from './placing'
import { prints, textIn, type WorkFitting } from './work-fitting'

function describeInBrackets(fitting: WorkFitting, titleAndAddon: Particulars['titleAndAddon']): void {
  const { item } = fitting
  const [title = item.title, addon] = titleAndAddon ?? []
  item.title = title || undefined
  // A work that was read in the original goes by that title. One with a translator or an earlier edition is not that.
  const original = textIn(item, 'original-title')
  const isOriginal = !['translator', 'original-date', 'original-publisher'].some((variable) => item[variable])
  if (original && title && isOriginal && !prints(fitting, 'original-title')) {
    Object.assign(item, { title: original, 'title-short': undefined })
    addToTitle(fitting, `[${title}]`)
  }
  if (!addon) return
  const isDescribed = item.medium || (item.genre && !item.number)
  if (!isDescribed && prints(fitting, 'medium', { medium: addon })) item.medium = addon
  else addToTitle(fitting, `[${addon}]`)
}

export function fitWording(fitting: WorkFitting, { genreKey, titleAndAddon }: Particulars): void {
  const { item, family, language } = fitting
  const genre = language === 'en' && genreKey && own(family.genres ?? {}, genreKey)
  if (genre) item.genre = genre
  else if (genreKey && item.type === 'patent' && family.capitalisesPatents)
    item.genre = textIn(item, 'genre')?.split(' ').map(withCapital).join(' ')
  if (family.describesInBrackets) describeInBrackets(fitting, titleAndAddon)
}

/** The publisher may be several bodies, of which the author is the first or the last. */
export function dropAuthorFromPublisher({ item }: WorkFitting): void {
  const [{ literal, family, given }, second] = (item.author ?? [{}]) as [CslName, CslName?]
  const [name, publisher] = [literal ?? (given ? undefined : family), textIn(item, 'publisher')]
  if (!name || !publisher || second) return
  const others = `, ${publisher}, `.replace(`, ${name}, `, () => ', ').slice(2, -2)
  item.publisher = (withoutMarkup(publisher) !== withoutMarkup(name) && others) || undefined
}
