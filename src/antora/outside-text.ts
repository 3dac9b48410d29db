// Citations that stand outside the text of a page: in navigation files, and in attributes that a UI prints.
import type { FoundCitation } from '../asciidoctor/read/scan'
import { rewriteText } from '../asciidoctor/write/rewrite-text'
import { PLACEHOLDER } from '../core/model/markers'
import { type Problem, warning } from '../core/model/problem'
import type { Macro } from '../core/syntax/macros'
import type { Draft } from './draft'
import type { Drafts } from './drafts'
import { markupOf } from './fill'
import type { PrintedCitation, Printing } from './printing'
import { type AntoraFile, resourceIdOf } from './types'

/** Writes the citations into a navigation file's tree. They were rendered for `twin`, an earlier load of that file. */
export function writeNavigation(draft: Draft, twin: Draft, printing: Printing): void {
  for (const text of draft.scan.texts) {
    rewriteText(text, (citation) => {
      const found = twin.citations[draft.citations.indexOf(citation)] as FoundCitation
      // Antora 3.2 takes an item that starts and ends with a span for one span, and strips its tags.
      return markupOf(found, printing.citations.get(found) as PrintedCitation, citation.inLink ? 'title' : 'navigation')
    })
  }
}

interface PrintedSite {
  drafts: Drafts
  printing: Printing | undefined
  report(file: AntoraFile, problem: Problem): void
}

/** The macros that can be dropped from a sentence without breaking it. */
const isAside = ({ name }: Macro): boolean => /^(?:cite|citep|citeyearpar|nocite)$/.test(name)

/** An attribute's citation does not count. It prints what the same macro prints in the page's text, if it is there. */
export function printInAttribute(
  site: PrintedSite,
  file: AntoraFile,
  macro: Macro,
  attribute: string,
): string | undefined {
  const isSame = ({ macro: other }: FoundCitation): boolean =>
    other.name === macro.name && other.body === macro.body && !other.pretext === !macro.pretext
  const found = site.drafts.acceptedFor(resourceIdOf(file.src))[0]?.scan.citations.find(isSame)
  const printed = found && site.printing?.citations.get(found)
  // Away from the page, a raised number would read as part of the word before it.
  if (printed) return markupOf(found, printed, 'attribute').text.replace(PLACEHOLDER, () => macro.pretext)
  if (!isAside(macro) && attribute === 'description') {
    const message = `${macro.name}:[${macro.body}] is left out of the description, which can only repeat a citation of the page's text`
    site.report(file, warning('citation-in-attribute', message))
  }
  return undefined
}
