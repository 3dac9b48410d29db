// biblatex's localisation keys (its manual, 4.9.2), in English. They stand in `\bibstring{…}`, or alone in a key field.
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
  byeditor: 'edited by',
  bytranslator: 'translated by',
  bycompiler: 'compiled by',
  byreviser: 'revised by',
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

/** Keys that are made by a pattern. */
const PATTERNS: readonly [RegExp, (...parts: string[]) => string][] = [
  [
    /^(patent|patreq)([a-z]{2})$/,
    (kind, code) => `${NATIONS[code] ?? code.toUpperCase()} ${own(STRINGS, kind) ?? kind}`,
  ],
  [/^(review|reprint|translation|new|old|quoted|see)(of|series|in|also|note)$/, (a, b) => `${a} ${b}`],
  [/^(in)(press|preparation)$/, (a, b) => `${a} ${b}`],
  [/^lang([a-z]{4,})$/, (language) => capitalised(language)],
  [/^from([a-z]{4,})$/, (language) => `from the ${capitalised(language)}`],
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
