// LaTeX that pdflatex compiles with no package loaded.
import type { Formatting } from '../model/rich-text'
import { ACCENTS, MATHS, SYMBOLS } from './latex-characters'
import { type Dialect, WITHOUT_STRUCTURE } from './write'

const COMMANDS: Partial<Record<Formatting, string>> = {
  emphasis: 'emph',
  strong: 'textbf',
  superscript: 'textsuperscript',
  subscript: 'textsubscript',
  smallcaps: 'textsc',
  underline: 'underline',
  highlight: 'underline',
  code: 'texttt',
}

function spell(character: string): string | undefined {
  const known = SYMBOLS[character] ?? (MATHS[character] && `\\ensuremath{${MATHS[character]}}`)
  if (known !== undefined) return known
  if (/^[ -~]$/.test(character)) return character
  const [base = '', ...marks] = character.normalize('NFD')
  if (!marks.length) {
    const compatible = character.normalize('NFKC')
    return compatible === character ? undefined : escapeLatex(compatible)
  }
  const letter = base === 'i' && marks[0] !== '\u0323' && marks[0] !== '\u0328' ? '\\i' : spell(base)
  return letter && marks.reduce((inner, mark) => (ACCENTS[mark] ? ACCENTS[mark](inner) : inner), letter)
}

/** A script that pdflatex has no font for is kept for the Unicode engines, and shows as a question mark in pdflatex. */
function unknown(character: string): string {
  return `\\ifdefined\\Uchar ${character}\\else ?\\fi{}`
}

function escapeLatex(text: string): string {
  const spelled = [...text.normalize()].map((character) => spell(character) ?? unknown(character)).join('')
  // These pairs would be set as one sign.
  return spelled.replace(/,(?=,)/g, ',{}')
}

export const latex: Dialect = {
  ...WITHOUT_STRUCTURE,
  text: (text) => escapeLatex(text.replace(/-(?=-)/g, '-\u200b')),
  format: (kind, inner) => (COMMANDS[kind] ? `\\${COMMANDS[kind]}{${inner}}` : inner),
  link(address, inner) {
    const target = address.replace(/[^!-~]|[~$]/gu, (character) =>
      character === '~' ? '%7E' : encodeURIComponent(character),
    )
    const breakable = inner.includes(' ') ? inner : inner.replace(/(?<!\/)\/(?!\/)/g, '/\\allowbreak{}')
    return `\\href{${target.replace(/[%#&]/g, '\\$&')}}{${breakable}}`
  },
}

/** Without hyperref, a link is its text. */
export const LINK_FALLBACK = '\\providecommand{\\href}[2]{#2}'
