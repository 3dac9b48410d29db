import { SMALL_CAPS, wrap } from '../../model/field-markup'
import { CODE_END, CODE_START, seal } from '../../model/markers'
import { doubleStruck } from './symbols'

type Format = (markup: string) => string

const tagged =
  (tag: string): Format =>
  (markup) =>
    wrap(tag, markup)
const code: Format = (markup) =>
  markup && CODE_START + markup.replaceAll(CODE_START, '').replaceAll(CODE_END, '').replace(/['"]/g, seal) + CODE_END

function table(rows: [names: string, format: Format][]): ReadonlyMap<string, Format> {
  return new Map(rows.flatMap(([names, format]) => names.split(' ').map((name) => [name, format] as const)))
}

/** Commands that take one argument. */
export const FORMATS = table([
  ['emph textit textsl mathit mkbibemph mkbibitalic', tagged('<i>')],
  ['textbf mathbf boldsymbol bm strong mkbibbold', tagged('<b>')],
  ['textsc', tagged(SMALL_CAPS)],
  ['textsuperscript mkbibsuperscript sp', tagged('<sup>')],
  ['textsubscript sb', tagged('<sub>')],
  ['texttt mathtt code', code],
  ['enquote mkbibquote', (markup) => `“${markup}”`],
  ['mkbibparens', (markup) => `(${markup})`],
  ['mkbibbrackets', (markup) => `[${markup}]`],
  ['mathbb', doubleStruck],
  ['MakeUppercase uppercase', (markup) => (markup.includes('<') ? markup : markup.toUpperCase())],
  ['noopsort noop SortNoop sortnoop vphantom phantom hphantom index label thanks vspace color begin end', () => ''],
  // Of these only the second argument is printed, and it follows as an ordinary group.
  ['textcolor foreignlanguage selectlanguage raisebox bibinfo bibfield', () => ''],
  ['hspace', () => ' '],
])

/** Commands that format the rest of their group. */
export const DECLARATIONS = table([
  ['it em sl itshape slshape', tagged('<i>')],
  ['bf bfseries', tagged('<b>')],
  ['sc scshape', tagged(SMALL_CAPS)],
  ['tt ttfamily', code],
])

export const MATH_ACCENTS: Readonly<Record<string, string>> = {
  hat: '\u0302',
  widehat: '\u0302',
  tilde: '\u0303',
  bar: '\u0304',
  overline: '\u0305',
  dot: '\u0307',
  ddot: '\u0308',
  vec: '\u20d7',
}
