// Adds the notes of a note style to a converted page, in the markup of Asciidoctor's HTML converter.
// They cannot be made during the conversion: the page with the list sets the style, and may be converted last.
import { isDocumentTitle, type NoteTarget } from '../../asciidoctor/read/note-targets'

/** `mergeInto` numbers a page's notes in reading order. Ours all go to its foot, even from a table cell. */
export const SITE_PAGE: NoteTarget = {
  fateIn(text) {
    if (isDocumentTitle(text) || text.isQuotedBefore || (text.isEarly && text.cell)) return 'erratic'
    return text.isPrinted ? 'numbered' : 'dropped'
  },
  carriesNotes: () => true,
  listOf: ({ cell }, { footnote }) => footnote && cell,
}

const FIRST_MARK = /<a id="_footnoteref_(\d+)"/g
const ID = /(?<=["#]_footnote(?:ref|def)_)\d+(?=")/g
const LINK_TEXT = /(?<=href="#_footnote(?:ref|def)_\d+"[^<>]*>)\d+(?=<\/a>)/g
const NOTE = /<div class="footnote" id="_footnotedef_(\d+)">[\s\S]*?<\/div>/g
const NOTES_START = '<div id="footnotes">'

/** Above the number of any footnote of the author's. */
const FIRST_NEW_NUMBER = 1_000_000

/** Where the page's own notes stand. A table cell of the style `a` has a section of notes too. */
function ownNotes(html: string): { start: number; end: number } | undefined {
  const section = html.lastIndexOf(NOTES_START)
  const notes = section < 0 || html.includes('</td>', section) ? [] : [...html.slice(section).matchAll(NOTE)]
  const [first, last] = [notes[0], notes.at(-1)]
  return first && last && { start: section + first.index, end: section + last.index + last[0].length }
}

function inOrder(notes: string): string {
  const sorted = [...notes.matchAll(NOTE)].sort((one, other) => Number(one[1]) - Number(other[1]))
  return sorted.map(([note]) => note).join('\n')
}

export const hasFootnoteMarks = (html: string): boolean => html.includes('<a id="_footnoteref_')

export class NewFootnotes {
  private readonly notes: string[] = []

  /** Returns the mark for the text. */
  add(markup: string): string {
    const number = FIRST_NEW_NUMBER + this.notes.length
    this.notes.push(
      `<div class="footnote" id="_footnotedef_${number}">\n<a href="#_footnoteref_${number}">${number}</a>. ${markup}\n</div>`,
    )
    return `<sup class="footnote">[<a id="_footnoteref_${number}" class="footnote" href="#_footnotedef_${number}" title="View footnote.">${number}</a>]</sup>`
  }

  /** Numbers the author's footnotes and the new ones in the order of their marks, and prints them together. */
  mergeInto(html: string, printsNotes: boolean): string {
    const numbers = new Map<string | undefined, string>()
    for (const [, old] of html.matchAll(FIRST_MARK)) if (!numbers.has(old)) numbers.set(old, `${numbers.size + 1}`)
    const renumbered = (text: string): string =>
      text.replace(LINK_TEXT, (old) => numbers.get(old) ?? old).replace(ID, (old) => numbers.get(old) ?? old)
    const [page, added] = [renumbered(html), renumbered(this.notes.join('\n'))]
    if (!printsNotes) return page
    const own = ownNotes(page)
    if (!own) return `${page}\n${NOTES_START}\n<hr>\n${added}\n</div>`
    return page.slice(0, own.start) + inOrder(page.slice(own.start, own.end) + added) + page.slice(own.end)
  }
}
