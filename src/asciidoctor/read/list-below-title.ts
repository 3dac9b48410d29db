import { type HostReader, spaceLines } from '../host'

/** Asciidoctor would take `bibliography::[]` in the header for the author or the revision. A blank line ends the header. */
export function keepListOutOfHeader(reader: HostReader): void {
  let textLines = 0
  let hasTitle = false
  spaceLines(reader, (line) => {
    if (hasTitle) {
      if (/^bibliography::.*\]$/.test(line)) return 'blank-before'
      return line === '' ? 'done' : 'next'
    }
    if (textLines === 0 && /^(?:$|\/\/|:!?\w[\w-]*!?:|\[.*\]$)/.test(line)) return 'next'
    textLines++
    // A title may also be underlined.
    hasTitle = (textLines === 1 ? /^[=#][ \t]+\S/ : /^={2,}$/).test(line)
    return hasTitle || (textLines === 1 && /^[\p{L}\p{N}]/u.test(line)) ? 'next' : 'done'
  })
}
