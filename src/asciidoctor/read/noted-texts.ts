// Gathers what decides how the notes of a text are numbered.
import { type Attributes, attributeOf, captionOf, idOf } from '../host'
import type { NotedText, Scan } from './found'
import { isPrinted } from './slot-limits'
import type { Slot } from './walk'

const REFERENCE_WITHOUT_TEXT = /<<#?([^\s,<>]+)>>|xref:#?([^\s[]{1,200})\[\]/g

export class NotedTexts {
  /** The ids whose titles the cross references so far print. */
  private readonly quoted = new Set<string | undefined>()

  constructor(private readonly scan: Scan) {}

  readReferences({ raw }: Slot): void {
    if (!raw.includes('<<') && !raw.includes('xref:')) return
    for (const [, short, long] of raw.matchAll(REFERENCE_WITHOUT_TEXT)) this.quoted.add(short ?? long)
  }

  private isQuoted({ node, part }: Slot, attributes: Attributes): boolean {
    if (part !== 'title' || !this.quoted.has(idOf(node))) return false
    return attributeOf(node, 'reftext') === undefined && !(attributes('xrefstyle') === 'short' && captionOf(node))
  }

  /** The result has no citations yet. */
  add(text: Pick<NotedText, 'slot' | 'chapter' | 'marks' | 'isEarly'>, attributes: Attributes): NotedText {
    const { slot } = text
    const document = slot.node.getDocument()
    const noted: NotedText = {
      ...text,
      // A footnote that is still typed in the value of a block's attribute stays as typed.
      marks: slot.part === 'text' || slot.part === 'title' ? text.marks : [],
      citations: [],
      cell: document === this.scan.document ? undefined : document,
      isQuotedBefore: this.isQuoted(slot, attributes),
      isPrinted: isPrinted(slot, attributes),
    }
    this.scan.notedTexts.push(noted)
    return noted
  }
}
