import type { Problem } from '../../model/problem'
import { DEFAULT_STYLE } from '../../model/styling'
import { didYouMean } from '../../text/nearest'
import { withFallback } from './fallback'

/** "Chicago author date" as the catalogue spells it. */
export const normalName = (typed: string): string => typed.trim().toLowerCase().replace(/\s+/g, '-')

const USUAL_ADVICE = '"asciidoctor-bibtex styles WORD" searches the catalogue'

export function unknownStyle(typed: string, known: string[], advice = USUAL_ADVICE): Problem {
  const detail = didYouMean(normalName(typed), known) || `; ${advice}`
  const wording = { fault: `unknown style "${typed}"`, fallback: DEFAULT_STYLE, detail }
  return withFallback({ severity: 'error', code: 'unknown-style' }, wording)
}
