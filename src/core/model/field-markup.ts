import { hasMarkers, LINK_END, LINK_START, unseal, unshieldText, withoutMarkers } from './markers'

export const NO_CASE = '<span class="nocase">'
/** Text that a style's italics, bold or small capitals leave out, as the "v." of a court case. */
export const NO_DECOR = '<span class="nodecor">'
export const SMALL_CAPS = '<span style="font-variant:small-caps;">'

const LINK = new RegExp(`${LINK_START}([^${LINK_START}]*)${LINK_START}([^${LINK_END}]*)${LINK_END}`, 'g')

export function closerOf(tag: string): string {
  return tag.startsWith('<span') ? '</span>' : `</${tag.slice(1)}`
}

export function wrap(tag: string, markup: string): string {
  return markup && tag + markup + closerOf(tag)
}

export function replaceLinks(markup: string, write: (address: string, label: string) => string): string {
  return markup.replace(LINK, (_, address: string, label: string) => write(unseal(address), label))
}

/** What a reader sees of a field's markup. */
export function withoutMarkup(markup: string): string {
  if (!markup.includes('<') && !hasMarkers(markup)) return markup
  const text = replaceLinks(markup.replace(/<[^<>]*>/g, ''), (address, label) => label || address)
  return withoutMarkers(unshieldText(unseal(text)))
}
