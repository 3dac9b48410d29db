import { groupEnd } from '../base/braces'
import { gemLinkText } from './gem-links'

const VERBATIM_FIELD = /^(url|doi|eprint|file|pdf|path|homepage|crossref|xdata|xref|ids|verb[a-c])$|url(-\d+)?$|^bdsk-/
const SPELLED_OUT: Record<string, string> = {
  textunderscore: '_',
  textasciitilde: '~',
  texttildelow: '~',
  textless: '<',
  textgreater: '>',
  string: '',
  allowbreak: '',
}
const COMMAND = `\\\\(${Object.keys(SPELLED_OUT).join('|')})(?![a-z]) ?`
const COMMANDS = new RegExp(COMMAND, 'g')
const ESCAPE = String.raw`(?:${COMMAND}|\\[_%&#~]|\$\\sim\$)(?:\{\})?`
/** One character of an address as TeX spells it. For use inside a pattern. */
export const ESCAPE_IN_ADDRESS = `${ESCAPE}|\\{${ESCAPE}\\}`
const IN_COMMAND = /\\(?:url|href|doi) ?(?=\{)/
/** Where an address ends although the field goes on. A space alone may belong to the name of a file. */
const AFTER_ADDRESS =
  /[,;.]?\s(?:and |or )?(?=<?[a-z]{3,6}:\/\/|www\.|[[(]\p{L}[^/]*$|(?:last )?(?:accessed|visited|retrieved)\b)|[,;]\s|[;,|](?=https?:\/\/)|>(?:\s|\.?$)/iu

/** Whether a field holds an address, a path or keys, and not prose. */
export function isVerbatim(field: string): boolean {
  return VERBATIM_FIELD.test(field)
}

/** An address without the escapes and the `\url` that exporters put into it. */
export function address(tex: string): string {
  if (!/[\\{]/.test(tex)) return tex.trim()
  return (commandArgument(tex) ?? tex)
    .replace(COMMANDS, (_, name: string) => SPELLED_OUT[name] ?? '')
    .replace(/\$\\sim\$/g, '~')
    .replace(/\\{1,2}([_%&#$~])/g, '$1')
    .replace(/\\?[{}]/g, '')
    .trim()
}

function commandArgument(tex: string): string | undefined {
  const found = IN_COMMAND.exec(tex)
  if (!found) return undefined
  const start = found.index + found[0].length
  return tex.slice(start + 1, groupEnd(tex, start))
}

/** The first address of a text that may hold several, or words around one. */
export function firstAddress(text: string): string {
  const start = text.search(/(?<=^|[\s<(]|^url:)(?:(?:https?|ftp):\/\/|www\.)/i)
  if (start < 0) return text
  const rest = text.slice(start)
  let end = AFTER_ADDRESS.exec(rest)?.index ?? rest.length
  // Several separators may stand before the next address, as in "a;;b" and "a ; b".
  if (end < rest.length) while (/[\s;,|]/.test(rest.charAt(end - 1))) end--
  const found = rest.slice(0, end)
  // After words, an address stands in a sentence, whose end is not its own.
  return start > 0 ? (found.split(' ')[0] as string).replace(found.includes('(') ? /[.,;]$/ : /\)?[.,;]?$/, '') : found
}

/** The address of a field such as `url`, whatever else the field holds. */
export function addressInField(tex: string): string {
  const beforeCommand = tex.split(IN_COMMAND)[0] as string
  const found = firstAddress(address(beforeCommand.includes('://') ? beforeCommand : tex))
  const bracket = found.indexOf('[')
  return bracket > 0 && gemLinkText(found, bracket)?.end === found.length ? found.slice(0, bracket) : found
}

export function verbatimText(field: string, tex: string): string {
  if (field === 'url' || field === 'homepage') return addressInField(tex)
  // In a Windows path a backslash escapes nothing.
  return /^([A-Za-z]:|\\)\\/.test(tex) ? tex : address(tex)
}

export function bareDoi(doi: string): string {
  const bare = doi.trim().replace(/^(doi(: ?| )|(https?:\/\/)?(dx\.|www\.)?doi\.org\/)+/i, '')
  if (!/doi\.org\//i.test(doi)) return bare
  return bare.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
}
