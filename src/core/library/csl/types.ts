// What kind of work an entry is: the types of biblatex's manual (2.1) as those of CSL's specification (appendix III).
import { own, type Table, wordSet } from '../base/tables'
import { bibstring, withCapital } from '../tex/bibstrings'
import { texToMarkup } from '../tex/convert'
import { type FieldReader, keyOrMarkup, markupIn } from './field-reader'
import { articleNumberOf, pagesIn } from './numbers'

/** After a bar stand the types of other packages and of exporters. Any other type is a `document`. */
const TYPES: Table = {
  article: 'preprint',
  'article-journal': 'article periodical suppperiodical review',
  'article-magazine': '| magazine_article',
  'article-newspaper': '| newspaper_article',
  bill: '| legmaterial',
  book: 'book mvbook collection mvcollection proceedings mvproceedings reference mvreference manual commentary',
  chapter: 'inbook bookinbook suppbook incollection suppcollection | book_section',
  dataset: 'dataset | data',
  'entry-encyclopedia': 'inreference',
  figure: 'image',
  graphic: 'artwork',
  legal_case: 'jurisdiction',
  legislation: 'legislation | constitution',
  manuscript: 'unpublished | manuscript',
  motion_picture: 'movie video',
  pamphlet: 'booklet',
  'paper-conference': 'inproceedings conference',
  patent: 'patent',
  performance: 'performance',
  personal_communication: 'letter',
  regulation: '| legadminmaterial',
  // Most styles are older than CSL's "standard", and print a number and an issuing body only for a report.
  report: 'report techreport standard',
  software: 'software | softwareversion',
  song: 'audio music',
  speech: '| presentation talk',
  thesis: 'thesis mastersthesis phdthesis | masterthesis',
  treaty: 'legal',
  webpage: 'online electronic www | webpage web_page',
}
const CSL_TYPES = new Map(
  Object.entries(TYPES).flatMap(([csl, types]) => (types.match(/\w+/g) ?? []).map((type) => [type, csl] as const)),
)

/** The key that these types have for a `type` field that is left out. */
const DEFAULT_GENRES: Table = {
  mastersthesis: 'mathesis',
  masterthesis: 'mathesis',
  phdthesis: 'phdthesis',
  techreport: 'techreport',
}

interface Subtype {
  /** The CSL types that it refines, and what it makes of them. */
  of: string
  type?: string
  words?: string
}

/** The keys that biblatex-apa, biblatex-chicago and Better BibTeX have for `entrysubtype`. */
const SUBTYPES: Readonly<Record<string, Subtype>> = {
  magazine: { of: 'article-journal', type: 'article-magazine' },
  nonacademic: { of: 'article-journal', type: 'article-magazine' },
  newspaper: { of: 'article-journal', type: 'article-newspaper' },
  audiobook: { of: 'book', words: 'audiobook' },
  map: { of: 'figure graphic document', type: 'map', words: 'map' },
  powerpoint: { of: 'figure', type: 'graphic', words: 'PowerPoint slides' },
  podcast: { of: 'song', type: 'broadcast', words: 'audio podcast' },
  podcastepisode: { of: 'song', type: 'broadcast', words: 'audio podcast episode' },
  speech: { of: 'song', words: 'speech audio recording' },
  tvbroadcast: { of: 'motion_picture', words: 'TV broadcast' },
  tvseries: { of: 'motion_picture', type: 'broadcast', words: 'TV series' },
  tvepisode: { of: 'motion_picture', type: 'broadcast', words: 'TV series episode' },
}
/** These types say little of a work, so any other `entrysubtype` describes it. Elsewhere it only serves filters. */
const DESCRIBED = wordSet('artwork audio data dataset hardware image movie music online performance software video')
/** These tell a style how to treat the entry, and describe nothing. */
const SWITCHES = wordSet('classical defined magazine newspaper online primary secondary untitled yes')

export interface Kind {
  type: string
  genre?: string
  /** biblatex's key for the genre, where the entry leaves the words to the style. */
  genreKey?: string
  medium?: string
}

/** Whether a genre only says what the entry's type says already. */
export function repeatsType(genre: string): boolean {
  return /^((journal )?article( in press)?|(conference|proceedings) paper|book( chapter)?)$/i.test(genre)
}

/** `howpublished = {RFC 9901 (Informational)}` beside `number = 9901`: the words before the number, and those after. */
export function designationOf(type: string, field: FieldReader): { name: string; rest: string } | undefined {
  if (type !== 'misc' && CSL_TYPES.get(type) !== 'report') return undefined
  const found = /^(\p{L}[\p{L} .]{0,40}?)\s?(\d[\w.-]*)(?:,? \(?(.*?)\)?)?$/u.exec(markupIn(field, 'howpublished'))
  const [, name = '', number, rest = ''] = found ?? []
  return number && number === markupIn(field, 'number') ? { name, rest } : undefined
}

function cslTypeOf(type: string, field: FieldReader): string {
  if ((type === 'manual' && field('number')) || designationOf(type, field)) return 'report'
  // BibTeX's @inbook has the title of the book, and may well name no part of it.
  const namesPart = (): unknown =>
    ['booktitle', 'maintitle', 'journal', 'journaltitle', 'chapter'].some(field) ||
    pagesIn(field) ||
    articleNumberOf({}, field)
  return type === 'inbook' && !namesPart() ? 'book' : (CSL_TYPES.get(type) ?? 'document')
}

/** The key or the words in `type`. Scopus and Web of Science class every record there, as "Article" or "Note". */
function typedGenre(field: FieldReader): string | undefined {
  const isClassed = field('source') === 'Scopus' || /^\{?(WOS|ISI):/.test(field('unique-id') ?? '')
  const tex = field('type')
  return tex && !isClassed && !repeatsType(texToMarkup(tex)) ? tex : undefined
}

function genreOf(type: string, field: FieldReader): Pick<Kind, 'genre' | 'genreKey'> {
  const how = field('howpublished') ?? ''
  const designation = designationOf(type, field)?.name
  const stated = typedGenre(field) ?? designation ?? (type === 'unpublished' && bibstring(how) ? how : undefined)
  const tex = stated ?? own(DEFAULT_GENRES, type)
  const words = tex && bibstring(tex)
  if (words) return { genre: withCapital(words), genreKey: tex }
  const genre = tex && (tex === 'patent' ? 'Patent' : texToMarkup(tex))
  // IEEEtran has a patent's `nationality`, such as "Japanese".
  const nation = type === 'patent' && markupIn(field, 'nationality').replace(/^(United States|USA?)$/, 'U.S.')
  if (nation) return { genre: `${nation} ${genre || 'Patent'}` }
  return genre ? { genre } : {}
}

export function kindOf(type: string, field: FieldReader): Kind {
  const kind: Kind = { type: cslTypeOf(type, field), ...genreOf(type, field) }
  const tex = field('entrysubtype')
  if (!tex) return kind
  const known = own(SUBTYPES, tex.toLowerCase())
  const described = { type: kind.type === 'figure' ? 'graphic' : undefined, words: keyOrMarkup(tex) }
  const describes = DESCRIBED.has(type) && !SWITCHES.has(tex)
  const subtype = known?.of.split(' ').includes(kind.type) ? known : describes ? described : undefined
  kind.type = subtype?.type ?? kind.type
  // Styles read a genre as the name for a number, as in "Report No. 7".
  if (subtype?.words) kind[kind.genre || field('number') ? 'medium' : 'genre'] = withCapital(subtype.words)
  return kind
}
