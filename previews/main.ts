// The script of `bibtex-previews`, which runs in the reader's browser. It parses no markup and asks no server, so it
// works from a folder and under any content security policy that lets it load.
import { addCopyButtons } from './copy'
import { listenForReader } from './events'

/** scripts/build.js puts previews.css here. */
declare const CSS_TEXT: string

const sheet = new CSSStyleSheet()
sheet.replaceSync(CSS_TEXT)
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]

listenForReader()
addCopyButtons()
addEventListener('DOMContentLoaded', addCopyButtons)
// A list may be put into the page later.
addEventListener('toggle', addCopyButtons, true)
