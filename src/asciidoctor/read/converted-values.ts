// The parser converts a quote's credit line and a block's attribute in single quotes, and keeps only the result. A plain
// macro comes through that as it was typed. Any other gets a warning.
import { warning } from '../../core/model/problem'
import { findMacros, type Macro } from '../../core/syntax/macros'
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { readSurroundings } from '../../core/syntax/surroundings'
import type { Scan } from './found'

const CREDIT_LINE = /^(?:> )*-- (.+)/
const ATTRIBUTE_LINE = /^(?:\w+::[^[]*)?\[.*'.*\]$/
/** A title and a reference text are kept as typed. */
const SINGLE_QUOTED = /(?<=[[,=] *)(?<!(?:title|reftext) *= *)'(.+?)(?<!\\)'(?= *[,\]])/g
/** The starts of formatting and of replacements. */
const CHANGED = /(?<![\p{L}\p{N}\]])[*_`#+]\S|\^\S+\^|~\S+~|\w--\w| -- |\.{3}|\p{L}'\p{L}|\((?:C|R|TM)\)|[-=]>|<[-=]/u

function damagedIn(value: string): Macro[] {
  const { text } = maskPassthroughs(value, false)
  const live = findMacros(text).filter(({ escaped }) => !escaped)
  const { each } = readSurroundings(text, live, new Set())
  return findMacros(value).filter(({ start, end, escaped }) => {
    const around = each[live.findIndex((macro) => macro.start === start)]
    const isEnclosed = around && (around.footnote || around.inLink || around.inAttribute)
    return !escaped && (!around || isEnclosed || CHANGED.test(value.slice(start, end)))
  })
}

export function reportConvertedValues({ lines, problems }: Scan): void {
  const report = (line: string, value: string, where: string): void => {
    for (const { start, end } of damagedIn(value)) {
      const needle = value.slice(start, end)
      const message = `${needle} may be printed wrongly: Asciidoctor converts ${where} before citations are read; give it as an attribute in double quotes, without other markup`
      problems.push({ problem: warning('converted-value', message), sighting: { needle, context: line } })
    }
  }
  for (const line of lines.missingFromTree(CREDIT_LINE))
    report(line, line.replace(CREDIT_LINE, '$1'), "a quote's credit line")
  for (const line of lines.missingFromTree(ATTRIBUTE_LINE))
    for (const [, value = ''] of line.matchAll(SINGLE_QUOTED)) report(line, value, 'a value in single quotes')
}
