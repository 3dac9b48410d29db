// Takes the marks off a name in TeX, before it is parsed: BibTeX would read `\textbf{Ada Ash}` as one word.
import type { NameFormat, NameMarks } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { PLACEHOLDER } from '../../model/markers'
import { groupEnd } from '../base/braces'
import { asMark, SIGNS } from '../base/name-marks'
import { namesOrganisation } from '../base/name-parts'
import { texToMarkup, texToText } from './convert'

const MAY_BE_MARKED = new RegExp(`[\\\\$${SIGNS}]`)
/** As in "Canal+" and "C#". */
const ONE_WORD_WITH_SIGN = /^\w+[+#]+$/
const GROUP = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`
const MAY_BE_MARK = new RegExp(
  String.raw`\$[^$]+\$|\\(?:textsuperscript|mkbibsuperscript|ensuremath) ?${GROUP}|\\[A-Za-z]+(?:\{\})?|\\.|` +
    String.raw`\^(?:${GROUP}|\\[A-Za-z]+|.)|[${SIGNS}]\uFE0F?`,
  'g',
)
/** What a paper's title page adds to a name, in LaTeX itself and in the publishers' classes. */
const NOTE = new RegExp(
  String.raw`\\(?:thanks(?:ref)?|footnote(?:mark)?|authornote(?:mark)?|inst|fnref|corref|IEEEauthorrefmark|orcid(?:link|ID)?)` +
    String.raw`(?![A-Za-z])(?:\[[^[\]]*\])?`,
  'g',
)
const ENVELOPE = /\\(?:Letter|Envelope|faEnvelope\w*)\b/
const ONLY_SIGNS = new RegExp(`^[${SIGNS}\\uFE0F]+$`)
/** Raised digits and first letters of the alphabet point to notes too. */
const RAISED_SIGNS = new RegExp(`^(?:[${SIGNS}\\d,() ]|(?<![a-z])[a-h](?![a-z]))+$`)
const GAP = new RegExp(String.raw`(?<!\\[A-Za-z]+ ?|\\.)\{${PLACEHOLDER}+\}|${PLACEHOLDER}`, 'g')

const DECLARATION =
  /((?<!\\[A-Za-z]+ ?)\{ ?)?\\(?:(bf|bfseries)|(it|em|sl|itshape|slshape)|color\{[^{}]*\})(?![A-Za-z])(\{| ?)/g
/** A colour or an address comes before the text. */
const COMMAND = /\\(?:(?:textcolor|colorbox|href)\{[^{}]*\}|([A-Za-z]{2,})) ?(?=\{)/g
const UNDERLINES = /^(?:underline|underbar|uline|uuline|ul)$/
/** These only keep words together. */
const BOXES = /^(?:[mh]box|text|textnormal|textrm|textup|NoCaseChange)$/

const isGroup = (tex: string): boolean => tex[0] === '{' && groupEnd(tex, 0) === tex.length - 1

function withoutNotes(tex: string): string {
  let [kept, at] = ['', 0]
  for (const { 0: command, index } of tex.matchAll(NOTE)) {
    if (index < at) continue
    kept += tex.slice(at, index)
    at = index + command.length
    const argument = tex[at] === ' ' ? at + 1 : at
    if (tex[argument] === '{' && !command.includes('notemark')) at = groupEnd(tex, argument) + 1
  }
  return (kept + tex.slice(at)).trim()
}

function withoutSigns(tex: string): Required<Pick<NameMarks, 'before' | 'after'>> & { tex: string } {
  const signs = { before: '', after: '' }
  const rest = tex.replace(MAY_BE_MARK, (found, at: number) => {
    const markup = texToMarkup((found[0] === '^' ? `$${found}$` : found).replace(ENVELOPE, '✉'))
    const text = withoutMarkup(markup)
    if (!(markup.startsWith('<sup>') ? RAISED_SIGNS : ONLY_SIGNS).test(text)) return found
    const [head, tail] = [texToText(tex.slice(0, at)), tex.slice(at + found.length)]
    // "Autor*innen", "JTC1+SC22", and the raised letters of "McAsh" and of "Ma" for María.
    const isInWord = /\p{L}\d*$/u.test(head) && !/[\s~]$/.test(tex.slice(0, at)) && /^\}*\p{L}/u.test(tail)
    if (isInWord || (/[a-h]/.test(text) && !/\p{Ll}\P{L}*$/u.test(head))) return found
    signs[/\p{L}/u.test(head) ? 'after' : 'before'] += asMark(markup)
    return PLACEHOLDER
  })
  return { ...signs, tex: rest.replace(GAP, '').replace(/ +,/g, ',').trim() }
}

/** What a command does to a name. A command of the author's own, such as `\me`, is `plain`. */
function effectOf(command: string | undefined): NameFormat | 'plain' | undefined {
  if (!command) return 'plain'
  if (UNDERLINES.test(command)) return 'underline'
  const markup = texToMarkup(`\\${command}{x y}`)
  if (markup.startsWith('<b>')) return 'strong'
  if (markup.startsWith('<i>')) return 'emphasis'
  return markup === 'x y' && !BOXES.test(command) ? 'plain' : undefined
}

/** `{\bf Ash}`, `\bf Ash` and `\bf{Ash}` as `\textbf{Ash}`. One without braces of its own stands for the whole name. */
function withCommandsForDeclarations(tex: string): string {
  const around: string[] = []
  const rest = tex.replace(DECLARATION, (_, opens = '', bold, italic, next: string) => {
    const command = bold ? '\\textbf' : italic ? '\\emph' : '\\textcolor{}'
    if (next === '{') return `${opens}${command}{`
    if (!opens) around.push(command)
    return opens && `${command}{`
  })
  return around.reduce((inner, command) => `${command}{${inner}}`, rest)
}

function withoutFormats(given: string): { tex: string; formats: NameFormat[] } {
  const formats = new Set<NameFormat>()
  let tex = withCommandsForDeclarations(given)
  let wasOneWord = false
  COMMAND.lastIndex = 0
  for (let found = COMMAND.exec(tex); found; found = COMMAND.exec(tex)) {
    const effect = effectOf(found[1])
    if (!effect) continue
    const [start, end] = [COMMAND.lastIndex, groupEnd(tex, COMMAND.lastIndex)]
    const [head, inner, tail] = [tex.slice(0, found.index), tex.slice(start + 1, end).trim(), tex.slice(end + 1)]
    const isWhole = /^\{?$/.test(head) && tail.length === head.length
    if (!isWhole && (isGroup(tex) || (effect === 'plain' && !/[ ,]/.test(inner)))) continue
    if (effect !== 'plain' && inner) formats.add(effect)
    // In `Di \textbf{Ash Birch}`, the braces also tell where the family name starts.
    const isFamily = !isWhole && !tail && !tex.includes(',') && /^\p{Lu}\S*[^\s.] /u.test(inner)
    tex = isWhole ? inner : head + (isFamily ? `{${inner}}` : inner) + tail
    wasOneWord ||= isWhole
    COMMAND.lastIndex = isWhole ? 0 : found.index
  }
  // Formatting hides whether its braces were also meant to keep an organisation's name whole.
  return { tex: wasOneWord && !isGroup(tex) && namesOrganisation(tex) ? `{${tex}}` : tex, formats: [...formats] }
}

/** One name of a list, as it would be typed without its marks. */
export function unmarked(given: string): { tex: string; marks: NameMarks } {
  if (!MAY_BE_MARKED.test(given) || ONE_WORD_WITH_SIGN.test(given)) return { tex: given, marks: {} }
  const typed = withoutNotes(given)
  const asTyped = { tex: typed, marks: {} }
  const { tex: unsigned, ...signs } = withoutSigns(typed)
  const { tex, formats } = withoutFormats(unsigned)
  // An organisation keeps its signs, as `{F* Team}` does, and a newspaper its italics.
  const isOnlyItalic = `${formats}` === 'emphasis' && !/[,.]/.test(tex)
  const isOrganisation = isGroup(typed) && (isOnlyItalic || (isGroup(tex) && !formats.length))
  return isOrganisation || !texToText(tex) ? asTyped : { tex, marks: { ...signs, formats } }
}
