// What a browser would make of a piece of HTML. Authors can write a bare `<`, and other extensions any markup at all.
import { Parser } from 'htmlparser2'

/** `attribute` is any place where markup cannot go. */
export type Enclosure = 'text' | 'link' | 'attribute'

export interface InHtml {
  enclosure: Enclosure
  isInHeading: boolean
}

const WITHOUT_MARKUP = ['script', 'style', 'textarea', 'title']

/** What stands around each of these offsets, which ascend. */
export function surroundingsAt(html: string, offsets: readonly number[]): InHtml[] {
  const found = offsets.map((): InHtml => ({ enclosure: 'attribute', isInHeading: false }))
  let next = 0
  let isInLink = false
  let isInHeading = false
  let takesMarkup = true
  const enter = (name: string, isInside: boolean): void => {
    if (name === 'a') isInLink = isInside
    else if (/^h[1-6]$/.test(name)) isInHeading = isInside
    else if (WITHOUT_MARKUP.includes(name)) takesMarkup = !isInside
  }
  const parser: Parser = new Parser(
    {
      onopentagname: (name) => enter(name, true),
      onclosetag: (name) => enter(name, false),
      ontext({ length }) {
        for (; (offsets[next] ?? Infinity) <= parser.endIndex; next++) {
          const isInText = (offsets[next] as number) > parser.endIndex - length
          if (isInText && takesMarkup) found[next] = { enclosure: isInLink ? 'link' : 'text', isInHeading }
        }
      },
    },
    { decodeEntities: false },
  )
  parser.end(html.slice(0, (offsets.at(-1) ?? -1) + 1))
  return found
}

/** The text, without that in the elements named in `skipped`. */
export function textIn(html: string, skipped: readonly string[] = []): string {
  let text = ''
  let depth = 0
  new Parser({
    onopentagname(name) {
      if (skipped.includes(name)) depth++
    },
    onclosetag(name) {
      if (skipped.includes(name)) depth--
    },
    ontext(piece) {
      if (!depth) text += piece
    },
  }).end(html)
  return text
}

export function idsIn(html: string): Set<string> {
  const ids = new Set<string>()
  new Parser({ onattribute: (name, value) => name === 'id' && ids.add(value) }).end(html)
  return ids
}
