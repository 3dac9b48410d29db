import { COPIED, COPY, language } from './words'

const CONFIRMATION_MS = 2000

async function copy(source: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(source.textContent)
    return true
  } catch {
    // A page on plain HTTP has no clipboard. If this fails too, the text is at least selected.
    getSelection()?.selectAllChildren(source)
    return document.execCommand('copy')
  }
}

/** Gives a button to each folded BibTeX entry that has none yet. */
export function addCopyButtons(): void {
  for (const source of document.querySelectorAll('details.bibtex-details > summary + pre.bibtex-source')) {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      className: 'bibtex-copy',
      lang: language,
      textContent: COPY,
    })
    button.setAttribute('aria-live', 'polite')
    button.addEventListener('click', async () => {
      if (await copy(source)) button.textContent = COPIED
      setTimeout(() => button.replaceChildren(COPY), CONFIRMATION_MS)
    })
    source.before(button)
  }
}
