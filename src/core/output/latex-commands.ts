// For `bibtex-format: bibtex` and `biblatex`, where LaTeX makes the citations and lists.

import type { MacroName } from '../model/citation'
import type { Item } from '../syntax/items'

export type LatexFormat = 'bibtex' | 'biblatex'

const COMMANDS: Record<LatexFormat, Partial<Record<MacroName, string>>> = {
  // `\citeauthor` and `\citeyear` are natbib's and `\bibentry` is bibentry's. Plain BibTeX has nothing for a title.
  bibtex: { citenp: 'cite', citetitle: 'cite', bibitem: 'bibentry' },
  biblatex: { cite: 'parencite', citenp: 'textcite', bibitem: 'fullcite' },
}

function note(locator: string): string {
  const isPages = /^\d[\d\s,–-]*$/.test(locator)
  const escaped = locator.replace(/[&%$#_]/g, '\\$&')
  if (!isPages) return escaped.includes(']') ? `{${escaped}}` : escaped
  return `${/^\d+$/.test(locator) ? 'p.' : 'pp.'} ${locator}`
}

export function citeCommand(format: LatexFormat, name: MacroName, items: readonly Item[]): string {
  const command = `\\${COMMANDS[format][name] ?? name}`
  if (items.every(({ locator }) => !locator)) return `${command}{${items.map(({ key }) => key).join(',')}}`
  return items.map(({ key, locator }) => `${command}${locator ? `[${note(locator)}]` : ''}{${key}}`).join(', ')
}

export function listCommands(format: LatexFormat, files: readonly string[], style: string): string[] {
  if (format === 'biblatex') return ['\\printbibliography']
  const names = files.map((file) => file.replace(/\.bib$/, ''))
  return [`\\bibliography{${names.join(',')}}`, `\\bibliographystyle{${style}}`]
}
