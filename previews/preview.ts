// The box beside a citation.
import { contentFor, isMark } from './content'
import { language, TO_LIST, TO_NOTE } from './words'

/** In pixels, between the box and its link, and between the box and the edge of the screen. */
const [GAP, MARGIN] = [6, 8]
const TEXT_ID = 'bibtex-preview-text'

/** The first that is not seen through, from the node outwards. */
function backgroundBehind(node: Element | null): string {
  if (!node) return 'Canvas'
  const { backgroundColor } = getComputedStyle(node)
  return /^rgba|\//.test(backgroundColor) ? backgroundBehind(node.parentElement) : backgroundColor
}

/** The link itself has the colour of one that is hovered or pressed. */
function restingColorOf(link: Element): string {
  const twin = link.cloneNode() as Element
  link.after(twin)
  const { color } = getComputedStyle(twin)
  twin.remove()
  return color
}

export class Preview {
  readonly box = document.createElement('div')
  private readonly title: string
  /** Of a link that runs over a line break, the piece to stand beside. */
  private readonly piece: number

  /** Gives nothing if the page does not hold what the link leads to. */
  static open(link: HTMLAnchorElement, pointerY?: number): Preview | undefined {
    const content = contentFor(link)
    return content.length ? new Preview(link, content, pointerY) : undefined
  }

  private constructor(
    readonly link: HTMLAnchorElement,
    content: HTMLElement[],
    pointerY = -Infinity,
  ) {
    const { box } = this
    const text = Object.assign(document.createElement('div'), { id: TEXT_ID })
    text.append(...content)
    const onward = Object.assign(document.createElement('a'), {
      href: link.href,
      className: 'bibtex-preview-onward',
      lang: language,
      textContent: isMark(link) ? TO_NOTE : TO_LIST,
    })
    box.className = 'bibtex-preview'
    box.setAttribute('role', 'dialog')
    box.setAttribute('aria-label', link.textContent)
    box.append(text, onward)
    const around = link.closest('.citation, sup')?.parentElement ?? link
    const { color, fontFamily } = getComputedStyle(around)
    const look = { color, font: fontFamily, background: backgroundBehind(around), link: restingColorOf(link) }
    for (const [name, value] of Object.entries(look)) box.style.setProperty(`--bibtex-page-${name}`, value)
    document.body.append(box)
    // The browser's own tooltip would cover the box.
    this.title = link.title
    link.removeAttribute('title')
    link.setAttribute('aria-describedby', TEXT_ID)
    this.piece = [...link.getClientRects()].findIndex(({ bottom }) => bottom >= pointerY)
    this.place()
  }

  /** Below the link if it fits there, or else on the side with more room. */
  place(): void {
    const { box, link } = this
    const { left, top, bottom } = link.getClientRects()[this.piece] ?? link.getBoundingClientRect()
    // These are the part of the page that a reader who has zoomed in sees.
    const { offsetLeft, offsetTop, width, height } = visualViewport as VisualViewport
    const [above, below] = [top - offsetTop - GAP - MARGIN, offsetTop + height - bottom - GAP - MARGIN]
    const { scrollTop } = box
    Object.assign(box.style, { maxWidth: `min(32em, ${width - 2 * MARGIN}px)`, maxHeight: '' })
    const isBelow = box.offsetHeight <= below || below >= above
    box.style.maxHeight = `${isBelow ? below : above}px`
    box.style.top = `${isBelow ? bottom + GAP : top - GAP - box.offsetHeight}px`
    box.style.left = `${Math.max(offsetLeft + MARGIN, Math.min(left, offsetLeft + width - MARGIN - box.offsetWidth))}px`
    box.scrollTop = scrollTop
  }

  holds(node: EventTarget | null): boolean {
    return node instanceof Node && (this.link.contains(node) || this.box.contains(node))
  }

  close(): void {
    this.box.remove()
    this.link.removeAttribute('aria-describedby')
    if (this.title) this.link.title = this.title
  }
}
