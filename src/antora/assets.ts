import { posix } from 'node:path'
import { previewScript, stylesheet } from '../node/assets'
import type { AntoraFile, Playbook, SiteCatalog } from './types'

export function withInHead(contents: Buffer, markup: string): Buffer {
  const head = contents.indexOf('</head>')
  // A string of one character for each byte gives an offset in bytes.
  const at = head >= 0 ? head : contents.toString('latin1').search(/<\/head>|<body\b|$/i)
  return Buffer.concat([contents.subarray(0, at), Buffer.from(markup), contents.subarray(at)])
}

/** By the setting that asks for each. As files, they hold under a strict content security policy. */
const ASSETS = {
  stylesheet: {
    file: 'css/asciidoctor-bibtex.css',
    mediaType: 'text/css',
    read: stylesheet,
    link: (address: string) => `<link rel="stylesheet" href="${address}">`,
  },
  previews: {
    file: 'js/asciidoctor-bibtex.js',
    mediaType: 'text/javascript',
    read: previewScript,
    link: (address: string) => `<script defer src="${address}"></script>`,
  },
}

export type AssetSetting = keyof typeof ASSETS

/** Publishes our stylesheet and script among the files of the UI, and links the composed pages that need them. */
export function addAssets(
  pagesWith: (setting: AssetSetting) => readonly AntoraFile[],
  { ui }: Playbook,
  siteCatalog: SiteCatalog,
): void {
  for (const [setting, { file, mediaType, read, link }] of Object.entries(ASSETS)) {
    const pages = pagesWith(setting as AssetSetting)
    if (!pages.length) continue
    const path = posix.join('/', ui?.outputDir ?? '_', file).slice(1)
    siteCatalog.addFile({ contents: Buffer.from(read()), mediaType, out: { path } })
    for (const page of pages) {
      page.contents = withInHead(page.contents, `${link(`${page.pub?.rootPath ?? '.'}/${encodeURI(path)}`)}\n`)
    }
  }
}
