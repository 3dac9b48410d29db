import { attributeOf, type HostDocument } from '../host'

/** The HTML converter gives these to the frame of a page. */
const RESERVED = /^(?:header|content|footer|footer-text|toc|toctitle|preamble|footnotes|_footnote(?:def|ref)?_.*)$/

/** In a cross reference, Asciidoctor would make a dash or an ellipsis of these. */
const TYPOGRAPHIC = /(-)-+|(\.)\.{2,}/g

/** Hands out ids that are valid in one document and that nothing else in it has. */
export class Ids {
  private readonly taken = new Set<string>()
  private readonly nextNumber = new Map<string, number>()
  private readonly invalid: RegExp

  constructor(
    document: HostDocument,
    private readonly isInUse: (id: string) => boolean,
  ) {
    // An xml:id cannot hold a colon.
    const isHtml = attributeOf(document, 'basebackend') === 'html'
    this.invalid = isHtml ? /[^\p{L}\p{M}\p{Nd}_.:-]|[ªµº]/gu : /[^\p{L}\p{M}\p{Nd}_.-]|[ªµº]/gu
  }

  claim(wanted: string, simplify: (id: string) => string): string {
    const valid = simplify(wanted.replace(this.invalid, '_').replace(TYPOGRAPHIC, '$1$2')).replace(
      /^(?![\p{L}_])/u,
      '_',
    )
    let number = this.nextNumber.get(valid) ?? 1
    let id = number === 1 ? valid : `${valid}-${number}`
    while (this.taken.has(id) || RESERVED.test(id) || this.isInUse(id)) {
      id = id.startsWith('_footnote') ? `_${id}` : `${valid}-${++number}`
    }
    this.nextNumber.set(valid, number + 1)
    this.taken.add(id)
    return id
  }
}
