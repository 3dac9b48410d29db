// citeproc's output is a string. Our output format writes its structure as spans whose edges no field can hold, and
// `readOutput` turns them into a tree.
import { SPAN_END, SPAN_NAME_END, SPAN_START } from '../../model/markers'
import type { Formatting } from '../../model/rich-text'
import type { Blob, Engine } from './types'

/** `name` is a kind of formatting, the index of a cite, or a part's role and source with a space between them. */
export const inSpan = (name: string, text: string): string => `${SPAN_START}${name}${SPAN_NAME_END}${text}${SPAN_END}`

/** How many punctuation marks and spaces a text ends in. */
export function finalPunctuationOf(text: string): number {
  let end = text.length
  while (end > 0 && '.,;:?! '.includes(text[end - 1] as string)) end--
  return text.length - end
}

const as = (kind: Formatting) => (_: Engine, text: string) => inSpan(kind, text)
/** For text in which a kind of formatting is turned off again. */
const without = (kind: Formatting | 'shift') => (_: Engine, text: string) => inSpan(`no-${kind}`, text)
const unchanged = (_: Engine, text: string): string => text
const spaced = (_: Engine, text: string): string => `${text} `
const quoted = (open: string, close: string, alone: string | undefined) => (engine: Engine, text?: string) =>
  text === undefined ? (alone ?? engine.getTerm(open)) : `${engine.getTerm(open)}${text}${engine.getTerm(close)}`

export const OUTPUT_FORMAT: Record<string, unknown> = {
  text_escape: (text?: string): string => text || '',
  bibstart: '',
  bibend: '',
  '@font-style/italic': as('emphasis'),
  '@font-style/oblique': as('emphasis'),
  '@font-style/normal': without('emphasis'),
  '@font-variant/small-caps': as('smallcaps'),
  '@font-variant/normal': without('smallcaps'),
  '@font-weight/bold': as('strong'),
  '@font-weight/normal': without('strong'),
  '@font-weight/light': without('strong'),
  '@text-decoration/underline': as('underline'),
  '@text-decoration/none': without('underline'),
  // `adaptStyle` moves this value here, since citeproc throws on it as a `vertical-align`.
  '@text-decoration/baseline': without('shift'),
  '@vertical-align/sup': as('superscript'),
  '@vertical-align/sub': as('subscript'),
  '@vertical-align/baseline': without('shift'),
  '@passthrough/true': unchanged,
  '@strip-periods/true': unchanged,
  '@strip-periods/false': unchanged,
  '@quotes/true': quoted('open-quote', 'close-quote', undefined),
  '@quotes/inner': quoted('open-inner-quote', 'close-inner-quote', '’'),
  '@quotes/false': unchanged,
  '@display/block': (_: Engine, text: string) => ` ${inSpan('line', text)} `,
  '@display/indent': (_: Engine, text: string) => ` ${inSpan('line', text)} `,
  '@display/left-margin': spaced,
  '@display/right-inline': (_: Engine, text: string) => ` ${text}`,
  '@showid/true': unchanged,
  '@cite/entry': unchanged,
  '@URL/true': unchanged,
  '@DOI/true': unchanged,
  '@highlight/true': as('highlight'),
  '@signs/true': (_: Engine, text: string, signs: string) => signs + text,
  '@span/true': (_: Engine, text: string, name: string) => inSpan(name, text),
  // Spaces at its edges and the punctuation that citeproc has moved into it are the style's, and stay outside.
  '@part/true'(this: Blob, _: Engine, text: string, name: string): string {
    const own = text
      .slice(0, text.length - Math.max(finalPunctuationOf(text) - (this.ownPunctuation ?? 0), 0))
      .trimEnd()
    const start = own.length - own.trimStart().length
    return own ? text.slice(0, start) + inSpan(name, own.slice(start)) + text.slice(own.length) : text
  },
  '@bibliography/entry'(this: { system_id?: string }, engine: Engine, text: string): string {
    engine.sys.printed?.set(this.system_id, text)
    return text
  },
}
