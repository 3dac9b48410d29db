// Which of an entry's titles is the work's own, and which that of the book or periodical that holds it.
import { withCapital } from '../tex/bibstrings'
import { texToMarkup } from '../tex/convert'
import { type FieldReader, keyOrMarkup } from './field-reader'
import { isLegal } from './legal'

/** Joins texts, without doubling a mark that one of them ends in. */
export function joined(parts: (string | undefined)[], separator: string): string {
  return parts.reduce<string>((text, part) => {
    if (!text || !part) return text || part || ''
    return text + (/[.?!:](<\/\w+>)*$/.test(text.slice(-40)) ? ' ' : separator) + part
  }, '')
}

export interface Titles {
  own: string
  /** `own` without its subtitle, if it has one. */
  short?: string
  /** What describes the work beside its title, or instead of one. */
  addon: string
  container: string
}

const WHOLE_BOOK = /^(mv)?(book|collection|proceedings|reference)$/
/** A foreword or the like. It may have no title but that of the book. */
const SUPPLEMENT = /^supp(book|collection)$/
const SUPPLEMENTS = ['introduction', 'foreword', 'afterword']

export function titlesOf(type: string, cslType: string, field: FieldReader): Titles {
  const markup = (name: string): string => texToMarkup(field(name) ?? '', true)
  const withSubtitle = (prefix: string, title = markup(`${prefix}title`)): string =>
    title && joined([title, markup(`${prefix}subtitle`)], ': ')
  const inFull = (prefix: string, title?: string): string => {
    const text = withSubtitle(prefix, title)
    return text && joined([text, markup(`${prefix}titleaddon`)], '. ')
  }
  const [main, book] = [inFull('main'), inFull('book')]
  const journal = inFull('journal', markup('journaltitle') || markup('journal') || markup('reporter'))
  const titles: Titles = {
    own: withSubtitle(''),
    short: field('subtitle') && markup('title'),
    addon: markup('titleaddon'),
    container: type === 'article' ? journal || book : joined([main, book], ': ') || journal,
  }
  // Few styles print volume-title, so a volume's title follows that of the whole work.
  if (WHOLE_BOOK.test(type)) return { ...titles, own: joined([main, titles.own || book], ': '), container: '' }
  // The addon of a law is the rest of its name, as in "Harbours Act" "of 1964", or else its number.
  if (isLegal(cslType)) {
    return { ...titles, own: joined([titles.own, titles.addon], /^\p{Ll}/u.test(titles.addon) ? ' ' : ', '), addon: '' }
  }
  // Zotero gives every web page a `urldate`, and has the name of the site in `titleaddon`.
  if (type === 'online' && titles.own && titles.addon && field('urldate') && !titles.container) {
    if (field('titleaddon') === field('organization')) return { ...titles, addon: '' }
    if (!['organization', 'eprint', 'entrysubtype'].some(field))
      return { ...titles, addon: '', container: titles.addon }
  }
  if (type === 'periodical') {
    // With a `journaltitle`, the `title` is the issue's, as biblatex-apa has it.
    if (journal && titles.own && journal !== titles.own) return { ...titles, addon: inFull('issue') || titles.addon }
    return { own: inFull('issue'), addon: '', container: inFull('') || journal }
  }
  const supplement = SUPPLEMENT.test(type) && !book && (field('type') ?? SUPPLEMENTS.find(field))
  if (supplement)
    return {
      own: withCapital(keyOrMarkup(supplement.replace(/ to$/, ''))),
      addon: '',
      container: joined([main, inFull('')], ': '),
    }
  return titles
}
