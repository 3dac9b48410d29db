// For `bibtex-format: bibtex` and `biblatex`, where LaTeX makes the citations and lists.

import type { MacroName } from '../model/citation'
import type { TypedCite } from '../syntax/typed-cites'

export type LatexFormat = 'bibtex' | 'biblatex'

/** A macro that is not named here has a command of its own name. */
const COMMANDS: Record<LatexFormat, Partial<Record<MacroName, string>>> = {
  // All but `\cite` and `\nocite` are natbib's, and `\bibentry` is bibentry's. Neither has anything for a title.
  bibtex: { citenp: 'cite', citetitle: 'cite', bibitem: 'bibentry', fullcite: 'bibentry' },
  biblatex: {
    cite: 'parencite',
    citep: 'parencite',
    citenp: 'textcite',
    citet: 'textcite',
    citealp: 'cite',
    citealt: 'cite',
    citeyearpar: 'parencite*',
    bibitem: 'fullcite',
  },
}

/** biblatex's commands for several works that have words of their own. */
const MULTIPLE: Record<string, string> = { parencite: 'parencites', textcite: 'textcites', cite: 'cites' }

const SHORT_LABELS: Record<string, string> = {
  chapter: 'chap.',
  column: 'col.',
  figure: 'fig.',
  paragraph: 'para.',
  section: 'sec.',
  'sub-verbo': 's.v.',
  volume: 'vol.',
}

const FORMATTING: [marks: RegExp, latex: string][] = [
  [/"`(.+?)`"/g, "``$1''"],
  [/'`(.+?)`'/g, "`$1'"],
  [/(?<![\w*])\*{1,2}(\S(?:.*?\S)??)\*{1,2}(?!\w)/g, '\\textbf{$1}'],
  [/(?<![^\W_])_{1,2}(\S(?:.*?\S)??)_{1,2}(?![^\W_])/g, '\\emph{$1}'],
]

function toLatex(words: string): string {
  const formatted = FORMATTING.reduce((text, [marks, latex]) => text.replace(marks, latex), words.trim())
  return formatted.replace(/[&%$#_]/g, '\\$&')
}

function pages(text: string): string {
  const [numbers] = /^\d[\d\s,–-]*?(?=$|, \D)/.exec(text) ?? []
  return numbers ? `${/^\d+$/.test(numbers) ? 'p.' : 'pp.'} ${text}` : text
}

function withLabel({ label, value }: { label?: string; value: string }): string {
  if (label === 'page') return pages(value) === value ? `p. ${value}` : pages(value)
  return label ? `${SHORT_LABELS[label] ?? label} ${value}` : value
}

function wordsAfter({ locator, labelled = [], suffix }: TypedCite): string {
  const parts = [locator && pages(locator), ...labelled.map(withLabel), suffix?.replace(/^\s*,/, '')]
  return parts.flatMap((part) => (part ? [toLatex(part)] : [])).join(', ')
}

/** The words before and after a work, as the optional arguments of natbib and biblatex. */
function notesOf(cite: TypedCite): string {
  const argument = (text: string): string => (text.includes(']') ? `[{${text}}]` : `[${text}]`)
  const after = wordsAfter(cite)
  return cite.prefix ? argument(toLatex(cite.prefix)) + argument(after) : after && argument(after)
}

/** `\bibentry` takes one key and no optional argument. */
function entryCommand(cite: TypedCite): string {
  const after = wordsAfter(cite)
  return `${cite.prefix ? `${toLatex(cite.prefix)} ` : ''}\\bibentry{${cite.key}}${after && `, ${after}`}`
}

export function citeCommand(format: LatexFormat, name: MacroName, cites: readonly TypedCite[]): string {
  const hasWords = cites.some(({ prefix, suffix }) => prefix ?? suffix)
  const usual = COMMANDS[format][name] ?? name
  // LaTeX's own \cite has no place for a prefix.
  const command = format === 'bibtex' && usual === 'cite' && hasWords ? (name === 'citenp' ? 'citet' : 'citep') : usual
  const keys = cites.map(({ key }) => key)
  const each = cites.map((cite) => `${notesOf(cite)}{${cite.key}}`)
  if (command === 'bibentry') return cites.map(entryCommand).join(' ')
  if (command === 'nocite' || cites.every((cite) => !notesOf(cite))) return `\\${command}{${keys.join(',')}}`
  if (hasWords && cites.length > 1) {
    if (format === 'biblatex' && MULTIPLE[command]) return `\\${MULTIPLE[command]}${each.join('')}`
    if (command === 'citep') return `\\citetext{${each.map((one) => `\\citealp${one}`).join('; ')}}`
  }
  return each.map((one) => `\\${command}${one}`).join(', ')
}

export function listCommands(format: LatexFormat, files: readonly string[], style: string): string[] {
  if (format === 'biblatex') return ['\\printbibliography']
  const names = files.map((file) => file.replace(/\.bib$/, ''))
  return [`\\bibliography{${names.join(',')}}`, `\\bibliographystyle{${style}}`]
}
