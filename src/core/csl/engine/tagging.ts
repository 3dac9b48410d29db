// Makes citeproc say what each piece of its output was printed from.
//
// Its public `variableWrapper` cannot be set on an engine that citation-js builds. It also adds a level to the output,
// which changes how punctuation merges, and it leaves out labels and terms. So we add two steps to each element of our
// engine's compiled style instead: one notes where the element's output starts, and the other tags that output.
import type { CslItem } from '../../model/entry'
import { PLACEHOLDER } from '../../model/markers'
import { NO_DATE, OWN_DATES } from '../../model/parts'
import type { Part } from '../../model/rich-text'
import { loadCiteproc } from './citeproc'
import { finalPunctuationOf } from './output-format'
import type { Blob, Engine, Token } from './types'

type Tag = Pick<Part, 'role' | 'source'>

function textAtEnd(blob: Blob): string {
  if (typeof blob.blobs === 'string') return blob.blobs
  const last = blob.blobs.findLast(({ blobs }) => blobs.length)
  return last ? textAtEnd(last) + last.strings.suffix : ''
}

/** The tag lies inside the piece's affixes, quotes and formatting. A number shares its list with the style. */
export function tag(blob: Blob, { role, source }: Tag): void {
  blob.ownPunctuation = finalPunctuationOf(textAtEnd(blob))
  blob.decorations = [['@part', 'true', `${role} ${source}`], ...blob.decorations]
}

const holdsNumber = ({ num, blobs }: Blob): boolean =>
  typeof num === 'number' || (typeof blobs !== 'string' && blobs.some(holdsNumber))

function tagLeaves(blob: Blob, part: Tag): void {
  if (typeof blob.blobs !== 'string') for (const inner of blob.blobs) tagLeaves(inner, part)
  else if (blob.formatter instanceof loadCiteproc().Util.Suffixator)
    tag(blob, { role: 'variable', source: 'year-suffix' })
  else tag(blob, part)
}

/** The part that an element prints, if it is one. `date` is the variable of the last <date>. */
function partPrintedBy({ name, variables_real, strings }: Token, date: string): Tag | undefined {
  const { term, form } = strings
  if (name === 'date-part') return { role: strings.name === 'year' ? 'year' : 'variable', source: date }
  if (name === 'label') return term ? { role: 'label', source: term } : undefined
  if (name !== 'text' && name !== 'number') return undefined
  if (variables_real?.[0]) return { role: 'variable', source: variables_real[0] }
  const noDate = term === 'no date' ? NO_DATE[form === 'short' ? 'short' : 'long'] : undefined
  const source = noDate ?? term ?? Object.values(NO_DATE).find((words) => words === form)
  return source ? { role: 'term', source } : undefined
}

/** A letter is going to follow "n.d.", so citeproc must not take that stop for the style's next one. */
function keepOpenForLetter(blob: Blob): void {
  if (typeof blob.blobs !== 'string') blob.blobs.forEach(keepOpenForLetter)
  else if (blob.blobs.endsWith('.')) blob.blobs += PLACEHOLDER
}

/** Outermost, so that it covers the quotes around a title that stands in for the names. */
function tagNames(blob: Blob): void {
  blob.decorations = [...blob.decorations, ['@span', 'true', 'names ']]
}

export function tagParts(engine: Engine): void {
  const { START, END } = loadCiteproc()
  const starts: { holder: { blobs: Blob[] }; at: number }[] = []
  const start = (): void => {
    if (engine.tmp.suppress_decorations) return
    const holder = engine.output.current.value()
    starts.push({ holder, at: holder.blobs.length })
  }
  const end =
    (tagger: (blob: Blob, item: CslItem) => void) =>
    (_: Engine, item: CslItem): void => {
      const from = engine.tmp.suppress_decorations ? undefined : starts.pop()
      for (const blob of from?.holder.blobs.slice(from.at) ?? []) tagger(blob, item)
    }
  for (const tokens of [engine.citation.tokens, engine.bibliography.tokens, ...Object.values(engine.macros)]) {
    let date = ''
    for (const token of tokens) {
      const { name, tokentype, execs } = token
      if (name === 'date' && tokentype !== END) date = token.variables_real?.[0] ?? ''
      if (name === 'names' && tokentype === START) execs.unshift(start)
      if (name === 'names' && tokentype === END) execs.push(end(tagNames))
      const part = partPrintedBy(token, date)
      if (!part) continue
      const mayGetLetter = OWN_DATES.includes(part.source) && (name !== 'date-part' || part.role === 'year')
      const tagOutput = (blob: Blob, { id }: CslItem): void => {
        if (mayGetLetter && engine.registry.registry[id]?.disambig.year_suffix) keepOpenForLetter(blob)
        // A date's affixes lie deeper. A tag on a group would turn the numbers in it into text before they can collapse.
        if (name === 'date-part' || holdsNumber(blob)) tagLeaves(blob, part)
        else tag(blob, part)
      }
      token.execs = [start, ...execs, end(tagOutput)]
    }
  }
}
