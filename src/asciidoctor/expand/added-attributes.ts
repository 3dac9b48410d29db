import { memo } from '../../core/model/memo'

/** The attributes that an expanded document needs and its source lacks. */
export class AddedAttributes {
  /** Their entries, to stand at the top of the document. */
  readonly lines: string[] = []
  private readonly references = new Map<string, string>()

  /** A reference to an attribute with this value. Values are AsciiDoc, as typed in an attribute entry. */
  referenceTo(value: string, inPdf?: string): string {
    return memo(this.references, value, () => {
      const name = `citation-part-${this.references.size + 1}`
      this.lines.push(`:${name}: ${value.replaceAll('\n', ' \\\n')}`)
      if (inPdf) this.lines.push(`ifdef::backend-pdf[:${name}: ${inPdf}]`)
      return `{${name}}`
    })
  }
}
