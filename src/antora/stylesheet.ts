import { posix } from 'node:path'
import { stylesheet } from '../node/stylesheet'
import type { AntoraFile, Playbook, SiteCatalog } from './types'

function withLink(contents: Buffer, link: string): Buffer {
  const head = contents.indexOf('</head>')
  // A string of one character for each byte gives an offset in bytes.
  const at = head >= 0 ? head : contents.toString('latin1').search(/<\/head>|<body\b|$/i)
  return Buffer.concat([contents.subarray(0, at), Buffer.from(link), contents.subarray(at)])
}

/** Publishes our stylesheet among the files of the UI, and links composed pages to it. */
export function addStylesheet(pages: readonly AntoraFile[], { ui }: Playbook, siteCatalog: SiteCatalog): void {
  if (!pages.length) return
  const path = posix.join('/', ui?.outputDir ?? '_', 'css/asciidoctor-bibtex.css').slice(1)
  siteCatalog.addFile({ contents: Buffer.from(stylesheet()), mediaType: 'text/css', out: { path } })
  for (const page of pages) {
    const address = `${page.pub?.rootPath ?? '.'}/${encodeURI(path)}`
    page.contents = withLink(page.contents, `<link rel="stylesheet" href="${address}">\n`)
  }
}
