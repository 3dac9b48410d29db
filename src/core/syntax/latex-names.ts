// The commands of natbib and biblatex that people type as macros, though we have no macro of that name.
import { MACRO_NAMES, type MacroName } from '../model/citation'
import { type Problem, warning } from '../model/problem'

/** These mean exactly one of ours. */
const SYNONYMS = new Map<string, MacroName>([
  ['autocite', 'cite'],
  ['autocites', 'cite'],
  ['parencite', 'citep'],
  ['parencites', 'citep'],
  ['parencite*', 'citeyearpar'],
  ['textcite', 'citet'],
  ['textcites', 'citet'],
])

type Kin = [names: string, ours: MacroName, difference: string]

/** These print as the nearest of ours, with a warning. Each pattern is for a name in lower case, without its star. */
const NEAR_KIN: Kin[] = [
  ['(?:foot|smart|super)cites?|footcitetexts?', 'cite', 'the style decides whether it is a note or a raised number'],
  ['[pftsa]?volcites?|ftvolcites?', 'cite', 'volume=… follows the key'],
  ['[pf]?notecite', 'cite', 'prefix="…" and suffix="…" follow the key'],
  ['footfullcite', 'fullcite', 'footnote:[…] around it makes the note'],
  ['citedate', 'citeyear', 'the year stands for the date'],
  ['citefullauthor', 'citeauthor', 'the style decides how many authors are named'],
]

/** These have no kin, or are also words of a sentence. They stay as typed, with a warning. */
export const WITHOUT_KIN: [names: string, instead: string][] = [
  ['Cite|[Cc]ites|cite\\*', 'write cite:[…], with commas between the keys'],
  ['citenum', 'write citealp:[…], which prints the bare number in a numeric style'],
  ['citetext', 'write cite:[key, prefix="…", suffix="…"]'],
  ['cite(?:url|field|list|name)', 'write fullcite:[…], citeauthor:[…], citetitle:[…] or citeyear:[…]'],
  ['(?:cite[tp]|defcite)alias', 'give the entry a shorthand field, and write cite:[…]'],
]

/** The `textcite:` of `contextcite:[key]` is no command, but the end of a word and then `cite:`. */
export const WORD_START = '(?<![A-Za-zÀ-ÖØ-öø-ɏ])'

/** LaTeX has these for the start of a sentence. They print as their names in lower case do, with a warning. */
const WITH_CAPITAL =
  'Cite(?:n?p|t|al[pt]|author|title|year(?:par)?|date)|(?:Foot|Smart|Super)cites?|Footcitetexts?|(?:[PFTSA]v|Ftv|V)olcites?|(?:Pn|N)otecite|(?:Footf|F)ullcite'

/** A pattern for the names that print something. */
export const LATEX_NAME = `${WORD_START}(?:(?:${[
  '(?:[Aa]uto|[Pp]aren|[Tt]ext)cites?',
  WITH_CAPITAL,
  ...NEAR_KIN.map(([names]) => names),
].join('|')})\\*?|cite(?:title|year)\\*)`

const kinOf = (name: string): Kin | undefined => NEAR_KIN.find(([names]) => new RegExp(`^(?:${names})$`).test(name))
const ownName = (name: string): MacroName | undefined => MACRO_NAMES.find((own) => own === name)
const bare = (typed: string): string => typed.toLowerCase().replace('*', '')

/** Our macro for a name as it was typed, which may be our own. */
export function ourName(typed: string): MacroName {
  const exact = ownName(typed) ?? SYNONYMS.get(typed.toLowerCase())
  return exact ?? ownName(bare(typed)) ?? SYNONYMS.get(bare(typed)) ?? (kinOf(bare(typed)) as Kin)[1]
}

/** A warning, unless the name means exactly the macro that it prints as. */
export function inexactName(typed: string, ours: MacroName): Problem | undefined {
  if (typed === ours || SYNONYMS.has(typed)) return undefined
  const ofForm = /^[A-Z]/.test(typed)
    ? 'a name keeps the case that the library gives it'
    : 'no star changes what it prints'
  const difference = kinOf(bare(typed))?.[2] ?? ofForm
  return warning('latex-command', `${typed}:[…] is printed as ${ours}:[…]; write that, where ${difference}`)
}
