// How a converter numbers footnotes. Ruby's PDF is in expand/pdf-notes.ts.
import { attributeOf, contextOf, type HostDocument, headerOf, numbersTitleFootnotes, outerDocumentOf } from '../host'
import type { FoundCitation, NotedText } from './found'

/**
 * What becomes of a footnote of the author's:
 * - `numbered`: it takes the next number in its turn.
 * - `unprinted`: so it does, but it may be left out, which shifts the numbers of all later series.
 * - `apart`: it takes a number that another note has too.
 * - `dropped`: it takes none.
 * - `erratic`: we cannot tell, and so know no number on the page.
 */
export type Fate = 'numbered' | 'unprinted' | 'apart' | 'dropped' | 'erratic'

export interface NoteTarget {
  fateIn(text: NotedText): Fate
  /** Whether a citation can become a note there. */
  carriesNotes(text: NotedText): boolean
  /** The texts in the order in which their notes are numbered. By default, that is reading order. */
  inTurn?(texts: readonly NotedText[]): NotedText[]
  /** The notes count from 1 in each series. By default there is one. */
  seriesOf?(text: NotedText): number
  /** The table cell's document that prints the note in a list of its own, if any does. */
  listOf?(text: NotedText, citation: FoundCitation): HostDocument | undefined
}

export const isHeading = ({ slot: { node, part } }: NotedText): boolean =>
  part === 'title' && /^(?:section|floating_title)$/.test(contextOf(node))

export const isDocumentTitle = ({ slot: { node } }: NotedText): boolean => node === headerOf(node.getDocument())

/** DocBook has its notes where they were typed, and leaves their numbers to the next tool. */
export const DOCBOOK: NoteTarget = {
  fateIn: ({ isPrinted }) => (isPrinted ? 'numbered' : 'dropped'),
  carriesNotes: () => true,
}

/** Asciidoctor.js 2.2 and 3 number a note when they convert its text, which is in reading order unless it is a title. */
function inReadingOrder(root: HostDocument): NoteTarget {
  const hasContents = attributeOf(root, 'toc') !== undefined
  return {
    fateIn(text) {
      if (text.slot.part === 'text') return 'numbered'
      if (text.isEarly) return 'apart'
      if (isDocumentTitle(text) && attributeOf(root, 'embedded') === undefined) return 'numbered'
      if (!text.isPrinted) return 'dropped'
      return text.isQuotedBefore || (isHeading(text) && hasContents) ? 'erratic' : 'numbered'
    },
    carriesNotes: ({ isQuotedBefore }) => !isQuotedBefore,
    listOf: ({ cell }) => cell,
  }
}

/** Version 4 numbers the notes of titles apart, and converts AsciiDoc cells before the text around them. */
function cellsFirst(root: HostDocument): NoteTarget {
  const outerOf = (cell: HostDocument): HostDocument => outerDocumentOf(cell) ?? root
  const isWithin = (cell: HostDocument, outer: HostDocument): boolean =>
    cell === outer || (cell !== root && isWithin(outerOf(cell), outer))
  return {
    fateIn: ({ slot }) => (slot.part === 'text' ? 'numbered' : 'apart'),
    carriesNotes: ({ slot }) => slot.part === 'text',
    inTurn(texts) {
      const lastInside = new Map<HostDocument, number>()
      texts.forEach(({ cell = root }, index) => {
        for (let around = cell; around !== root; around = outerOf(around)) lastInside.set(around, index)
      })
      const endOf = (cell: HostDocument): number => lastInside.get(cell) ?? texts.length
      return texts.toSorted(
        ({ cell: one = root }, { cell: other = root }) =>
          endOf(one) - endOf(other) || Number(isWithin(other, one)) - Number(isWithin(one, other)),
      )
    },
    listOf: ({ cell }) => cell,
  }
}

/** For a document that its host is going to convert. */
export function targetOfHost(root: HostDocument): NoteTarget {
  if (attributeOf(root, 'basebackend') === 'docbook') return DOCBOOK
  return numbersTitleFootnotes(root) ? inReadingOrder(root) : cellsFirst(root)
}
