// When a preview opens and closes, by mouse, keyboard and touch.
import { PREVIEWED } from './content'
import { Preview } from './preview'

/** A pointer that only crosses a link opens nothing, and one on its way into the box has time to get there. */
const [OPEN_MS, CLOSE_MS] = [150, 300]

let preview: Preview | undefined
let timer: number | undefined
/** The reader is using a finger or a pen, which cannot hover. */
let isTouching = false

function linkAt({ target }: Event): HTMLAnchorElement | undefined {
  const link = target instanceof Element ? target.closest<HTMLAnchorElement>(PREVIEWED) : null
  return link && !preview?.box.contains(link) ? link : undefined
}

function close(): void {
  clearTimeout(timer)
  preview?.close()
  preview = undefined
}

function open(link: HTMLAnchorElement, pointerY?: number): void {
  close()
  preview = Preview.open(link, pointerY)
}

function onHover(event: PointerEvent): void {
  if (event.pointerType !== 'mouse') return
  clearTimeout(timer)
  if (preview?.holds(event.target)) return
  const link = linkAt(event)
  const isHeldByKeyboard = preview?.holds(document.querySelector(':focus-visible'))
  if (link) timer = setTimeout(() => open(link, event.clientY), OPEN_MS)
  else if (preview && !isHeldByKeyboard) timer = setTimeout(close, CLOSE_MS)
}

function onPress(event: PointerEvent): void {
  isTouching = event.pointerType !== 'mouse'
  if (!preview?.holds(event.target)) close()
}

function onFocus(event: FocusEvent): void {
  if (preview?.holds(event.target)) return
  const link = linkAt(event)
  if (link?.matches(':focus-visible') && !isTouching) open(link)
  else close()
}

/** The first tap on a link shows its preview. Any other click follows the link. */
function onClick(event: MouseEvent): void {
  const link = linkAt(event)
  if (link && isTouching && preview?.link !== link) {
    open(link, event.clientY)
    if (!preview) return
    event.preventDefault()
    // A theme's own script may follow the link for the browser.
    event.stopPropagation()
  } else if (event.target instanceof Element && event.target.closest('a')) {
    clearTimeout(timer)
    // The browser has yet to follow a link in the box.
    timer = setTimeout(close)
  }
}

/** The box is the last thing in the page, but Tab treats it as if it came right after its link. */
function onKey(event: KeyboardEvent): void {
  isTouching = false
  if (!preview) return
  const { link, box } = preview
  const { key, shiftKey, target } = event
  const inside = [...box.querySelectorAll('a')]
  const moveTo = (next?: HTMLElement): void => {
    event.preventDefault()
    next?.focus()
  }
  if (key === 'Escape') {
    if (box.contains(document.activeElement)) link.focus()
    close()
  } else if (key !== 'Tab') return
  else if (!shiftKey && target === link) moveTo(inside[0])
  else if (shiftKey && target === inside[0]) moveTo(link)
  else if (!shiftKey && target === inside.at(-1)) {
    link.focus()
    close()
  }
}

export function listenForReader(): void {
  addEventListener('pointerover', onHover, true)
  addEventListener('pointerdown', onPress, true)
  addEventListener('focusin', onFocus, true)
  addEventListener('click', onClick, true)
  addEventListener('keydown', onKey, true)
  addEventListener('scroll', ({ target }) => target === preview?.box || preview?.place(), true)
  visualViewport?.addEventListener('resize', () => preview?.place())
}
