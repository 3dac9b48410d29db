// What the place of a text in the document allows its citations to be.
import { type Attributes, attributeOf, contextOf, headerOf, numbersTitleFootnotes } from '../host'
import type { Slot } from './walk'

export interface SlotLimits {
  mayHoldNotes: boolean
  /** The converter puts the text, or a copy of it, inside a link. */
  inLink: boolean
  inAttribute: boolean
  isPrinted: boolean
  keepsLineBreaks: boolean
}

const WITHOUT_TITLE = ['pass', 'thematic_break', 'page_break', 'preamble']

export function isPrinted({ node, part }: Slot, attributes: Attributes): boolean {
  if (part !== 'title') return true
  if (node !== headerOf(node.getDocument())) return !WITHOUT_TITLE.includes(contextOf(node))
  const isEmbedded = attributes('embedded') !== undefined
  const isHidden = isEmbedded ? attributes('basebackend') !== 'html' : attributes('noheader') !== undefined
  return !isHidden && attributes('notitle') === undefined && attributes('title') === undefined
}

function isInLink({ node, part }: Slot, attributes: Attributes): boolean {
  if (part !== 'title') return part !== 'text' && part !== 'attribution' && part !== 'citetitle'
  if (contextOf(node) !== 'section' || node === headerOf(node.getDocument())) return false
  // Asciidoctor takes the links out of a heading for its contents. These converters do not.
  const linksContents = /pdf$/.test(attributes('backend') ?? '')
  return linksContents || (attributes('sectlinks') !== undefined && attributes('basebackend') === 'html')
}

function mayHoldNotes({ node, part }: Slot, converted: boolean): boolean {
  if (part !== 'title') return part === 'text'
  // A heading is printed in the contents too, and converted before the text that precedes it.
  const isHeading = contextOf(node) === 'section' || contextOf(node) === 'floating_title'
  return (
    !isHeading && !converted && numbersTitleFootnotes(node.getDocument()) && !WITHOUT_TITLE.includes(contextOf(node))
  )
}

export function limitsOf(slot: Slot, attributes: Attributes, converted: boolean): SlotLimits {
  const { node, part } = slot
  const hasHardBreaks =
    (attributeOf(node, 'hardbreaks-option') ?? attributes('hardbreaks-option') ?? attributes('hardbreaks')) !==
    undefined
  return {
    mayHoldNotes: mayHoldNotes(slot, converted),
    inLink: isInLink(slot, attributes),
    inAttribute: part === 'alt' || part === 'textlabel',
    isPrinted: isPrinted(slot, attributes),
    keepsLineBreaks: hasHardBreaks || /^(?:verse|listing|literal)$/.test(contextOf(node)),
  }
}
