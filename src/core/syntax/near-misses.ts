// Text that was meant as a macro, and that would reach the reader as typed.
import { HIDDEN } from '../model/markers'
import { type Problem, warning } from '../model/problem'
import { inexactName, WITHOUT_KIN, WORD_START } from './latex-names'
import { type Macro, mayHoldMacro, NAME } from './macros'
import { STARRED_NAME, starredMacro } from './other-gem'
import { hide } from './passthroughs'

interface NearMiss {
  start: number
  problem: Problem
}

/** A warning for a macro that is left as it was typed. */
export const unrendered = (macro: string, cause: string): Problem =>
  warning('unrendered-macro', `${macro} is not rendered: ${cause}`)

const START = String.raw`(?<![\\a-z])`
const FAULTS: [pattern: RegExp, cause: string][] = [
  [new RegExp(String.raw`${START}${NAME}:\[(?![\]\s\x60]|$)[^\s\]]{0,40}`, 'g'), 'its brackets do not pair up'],
  [
    new RegExp(String.raw`${START}${NAME}(?::[ \n]+|::)\[\p{L}[^\s[\]]{0,80}\]`, 'gu'),
    'write one colon and no space before the bracket',
  ],
  [
    new RegExp(String.raw`${START}(?:nocite|bibitem):[\w-]{1,40}\[[^\s[\]]{1,80}\]`, 'g'),
    'it takes no words before the bracket',
  ],
  ...WITHOUT_KIN.map(([names, instead]): [RegExp, string] => [
    new RegExp(String.raw`(?<!\\)${WORD_START}(?:${names}):(?:[a-z][a-z .,]{0,40})?\[[^\s[\]][^[\]]{0,200}\]`, 'g'),
    instead,
  ]),
  [/^bibliography:(?!:)\S{0,200}\[.*\]$/gm, 'write two colons, as in bibliography::[]'],
  [/^bibliography::\S{0,200}\[.*\]$/gm, 'it needs a blank line before it'],
]
const ANY_MACRO = new RegExp(String.raw`${NAME}:[^\s[\]]{0,40}\[[^\s\]]{1,40}\]?`, 'g')
const OTHER_GEMS_NAME = new RegExp(`^${STARRED_NAME}$`)
/** Two mentions of C++ make a passthrough of all between them. */
const ACCIDENTAL_PASSTHROUGH = /\p{L}\+\+[\s,.;)][\s\S]*?\+\+/gu

/** `text` has its passthroughs hidden, and `macros` are those found in it. */
export function nearMissesIn(text: string, macros: readonly Macro[]): NearMiss[] {
  const rest = hide(text, macros)
  return [
    ...macros.flatMap(({ start, name, typedName, escaped }) => {
      const problem = OTHER_GEMS_NAME.test(typedName) ? starredMacro(name) : inexactName(typedName, name)
      return problem && !escaped ? { start, problem } : []
    }),
    ...(mayHoldMacro(rest) || rest.includes('bibliography:') ? FAULTS : []).flatMap(([pattern, cause]) =>
      [...rest.matchAll(pattern)].map(({ 0: typed, index }) => ({
        start: index,
        problem: unrendered(typed.replaceAll(HIDDEN, '').replace(/\s+/g, ' '), cause),
      })),
    ),
  ]
}

/** `masked` is `raw` with its passthroughs hidden. */
export function accidentallyVerbatim(raw: string, masked: string): NearMiss[] {
  const spans = raw.includes('++') ? [...raw.matchAll(ACCIDENTAL_PASSTHROUGH)] : []
  return spans
    .filter(({ index }) => masked[index] !== HIDDEN && masked[index + 1] === HIDDEN)
    .flatMap((span) =>
      [...span[0].matchAll(ANY_MACRO)].map(({ 0: typed, index }) => ({
        start: span.index + index,
        problem: unrendered(typed, 'Asciidoctor reads the text between ++ and ++ as a passthrough; write {pp} for ++'),
      })),
    )
}
