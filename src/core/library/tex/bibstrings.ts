// biblatex's localisation keys (its manual, 4.9.2), in English. They stand in `\bibstring{…}`, or alone in a key field.
import { languageTag } from '../base/languages'
import { own, type Table } from '../base/tables'

const NATIONS: Table = { de: 'German', eu: 'European', fr: 'French', jp: 'Japanese', uk: 'British', us: 'U.S.' }

/** A key that is a word already, such as `reprint` or `forthcoming`, needs no row. */
const STRINGS: Table = {
  bathesis: 'Bachelor’s thesis',
  mathesis: 'Master’s thesis',
  phdthesis: 'PhD thesis',
  candthesis: 'Candidate thesis',
  resreport: 'research report',
  techreport: 'technical report',
  software: 'computer software',
  datacd: 'data CD',
  audiocd: 'audio CD',
  patreq: 'patent request',
  prepublished: 'pre-published',
  countryde: 'Germany',
  countryep: 'European Union',
  countryeu: 'European Union',
  countryfr: 'France',
  countryuk: 'United Kingdom',
  countryus: 'United States',
  andothers: 'et al.',
  andmore: 'et al.',
  nodate: 'n.d.',
  ibidem: 'ibid.',
  opcit: 'op. cit.',
  loccit: 'loc. cit.',
  confer: 'cf.',
  thiscite: 'especially',
  sequens: 'sq.',
  sequentes: 'sqq.',
  circa: 'ca.',
  commonera: 'CE',
  beforecommonera: 'BCE',
  annodomini: 'AD',
  beforechrist: 'BC',
  volume: 'vol.',
  volumes: 'vols.',
  number: 'no.',
  edition: 'ed.',
  jourvol: 'vol.',
  jourser: 'ser.',
  involumes: 'in',
  inseries: 'in',
  ofseries: 'of',
  astitle: 'as',
  byauthor: 'by',
  bypublisher: 'by',
  byannotator: 'annotated by',
  bycollaborator: 'in collaboration with',
  bycommentator: 'commented by',
  bycompiler: 'compiled by',
  bycontinuator: 'continued by',
  byfounder: 'founded by',
  byorganizer: 'organized by',
  byredactor: 'redacted by',
  byreviewer: 'reviewed by',
  byreviser: 'revised by',
  withafterword: 'with an afterword by',
  withannotator: 'with annotations by',
  withcommentator: 'with a commentary by',
  withforeword: 'with a foreword by',
  withintroduction: 'with an introduction by',
  reprintas: 'reprinted as',
  reprintfrom: 'reprinted from',
  translationas: 'translated as',
  translationfrom: 'translated from',
  origpubas: 'originally published as',
  origpubin: 'originally published in',
  citedas: 'henceforth cited as',
  urlfrom: 'available from',
  urlseen: 'visited on',
  // Those of biblatex-chicago, biblatex-mla and biblatex-apa.
  revisededition: 'Rev. ed.',
  pseudonym: 'pseud.',
  phd: 'PhD thesis',
  msc: 'MSc thesis',
  manunpub: 'unpublished manuscript',
  maninprep: 'manuscript in preparation',
  mansub: 'manuscript submitted for publication',
  execorder: 'Exec. Order',
}

const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1)

/** The syllables of a key such as `byeditortrin`, as a noun and as what was done. */
const DEEDS: Readonly<Record<string, [noun: string, done: string]>> = {
  editor: ['editor', 'edited'],
  translator: ['translator', 'translated'],
  tr: ['translator', 'translated'],
  co: ['commentator', 'commented'],
  an: ['annotator', 'annotated'],
}
const ADDITIONS: Table = { in: 'an introduction', fo: 'a foreword', af: 'an afterword' }

const inSeries = (words: string[]): string => words.join(', ').replace(/, (?=[^,]*$)/, ' and ')

function severalRoles(by = '', role = '', plural = '', translated = '', explained = '', added = ''): string {
  const deeds = [role, translated, explained].flatMap((key) => DEEDS[key]?.[by ? 1 : 0].concat(plural) ?? [])
  const addition = added && `, with ${ADDITIONS[added]}`
  return by ? `${inSeries(deeds)}${addition && `${addition},`} by` : inSeries(deeds) + addition
}

/** "language" and "fromage" are no keys. */
const ifLanguage = (name: string, words: string): string | undefined =>
  languageTag(name) === 'und' ? undefined : words

/** Keys that are made by a pattern. */
const PATTERNS: readonly [RegExp, (...parts: string[]) => string | undefined][] = [
  [/^(by)?(editor|translator)(s)?(tr)?(co|an)?(in|fo|af)?$/, severalRoles],
  [/^(page|column|line|verse|section|paragraph)total(s?)$/, (unit, plural) => unit + plural],
  [/^(spring|summer|autumn|winter)[NS]?$/, (season) => capitalised(season)],
  [
    /^(patent|patreq)([a-z]{2})$/,
    (kind, code) => `${NATIONS[code] ?? code.toUpperCase()} ${own(STRINGS, kind) ?? kind}`,
  ],
  [/^(review|reprint|translation|new|old|quoted|see)(of|series|in|also|note)$/, (a, b) => `${a} ${b}`],
  [/^(in)(press|preparation)$/, (a, b) => `${a} ${b}`],
  [/^lang([a-z]{4,})$/, (name) => ifLanguage(name, capitalised(name))],
  [/^from([a-z]{4,})$/, (name) => ifLanguage(name, `from the ${capitalised(name)}`)],
]

/** The words for a key, or nothing for a text that is no key. */
export function bibstring(key: string): string | undefined {
  for (const [pattern, wordsFor] of PATTERNS) {
    const found = pattern.exec(key)
    if (found) return wordsFor(...found.slice(1))
  }
  return own(STRINGS, key)
}

/** A word with a capital inside, such as "eBook", stays as it is. */
export const withCapital = (markup: string): string => (/^\p{Ll}+\p{Lu}/u.test(markup) ? markup : capitalised(markup))
