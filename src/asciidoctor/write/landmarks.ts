// Makes each list in HTML a landmark, which a screen reader can jump to.
import { attributeText } from '../../core/output/xml'
import { editConversion, type HostNode } from '../host'
import { sectionTitleOf, titleAsText } from '../links/titles'
import type { FoundList } from '../read/scan'

const titleOf = ({ node }: FoundList): string => titleAsText(node) ?? sectionTitleOf(node) ?? ''

/** The landmarks of a page need different names, so lists that would share one are numbered. */
export function landmarkName(list: FoundList, onPage: readonly FoundList[]): string {
  const title = titleOf(list)
  const alike = onPage.filter((other) => other === list || titleOf(other) === title)
  return alike.length > 1 ? `${title} ${alike.indexOf(list) + 1}`.trim() : title
}

/** The role goes on the converter's own element, so that an owner's selectors still match. A `ul` may not have it. */
export function makeLandmark(block: HostNode, name: string): void {
  const attributes = ` role="doc-bibliography"${name && ` aria-label="${attributeText.text(name)}"`}`
  const opening = /^\s*<(?:div|section)\b[^<>]*(?=>)/
  editConversion(block, (html) =>
    opening.test(html) ? html.replace(opening, (tag) => tag + attributes) : `<div${attributes}>\n${html}\n</div>`,
  )
}
