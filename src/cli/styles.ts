import { StyleFolder } from '../core/csl/styles/style-folder'
import { parentNameIn } from '../core/csl/styles/style-source'
import type { CitationRequest } from '../core/model/citation'
import { NotXml, parseCsl, textOf } from '../core/model/csl-node'
import type { CatalogueStyle } from '../core/model/environment'
import { warning } from '../core/model/problem'
import type { Styling } from '../core/model/styling'
import { plain } from '../core/output/text'
import { write } from '../core/output/write'
import { decode } from '../core/text/decode'
import { didYouMean } from '../core/text/nearest'
import { bundledCatalogue, catalogueDate, independentStyles } from '../node/catalogue'
import type { Call, Command } from './command'
import { formatOfOutput } from './output-format'
import { renderCall } from './rendering'
import { readSettingFlags, settingFlags } from './setting-flags'
import type { Terminal } from './terminal'
import { UsageError } from './usage-error'

const MOST_PREVIEWS = 20

const SAMPLE = `@article{sample, author = {Ash, Ada and Birch, Bo}, title = {A sample article}, journal = {Journal of Examples},
  volume = 12, number = 3, pages = {45--67}, year = 2020, doi = {10.1000/example}}`

function preview(styling: Styling, terminal: Terminal): string[] {
  const citation: CitationRequest = {
    name: 'cite',
    body: 'sample(46)',
    scopes: [''],
    page: 0,
    mayBeNote: true,
  }
  const sources = [{ name: 'sample.bib', content: SAMPLE }]
  const { citations, entries } = renderCall({ sources, styling, citations: [citation] }, terminal)
  return [
    ...citations.map(({ text, note }) =>
      note ? `  Footnote: ${write(note, plain)}` : `  Citation: ${write(text, plain)}`,
    ),
    ...entries.map(({ label, text }) => `  Entry:    ${write(label ? [...label, ' ', ...text] : text, plain)}`),
  ]
}

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

const SAME_AS = 'same as '

/** Parsing each of some thousand styles would take too long, so only its title is parsed. */
function titleIn(xml: string): string {
  try {
    return textOf(parseCsl(/<title>[^<]*<\/title>/.exec(xml)?.[0] ?? '<title/>'))
      .replace(/\s+/g, ' ')
      .trim()
  } catch (cause) {
    if (!(cause instanceof NotXml)) throw cause
    return ''
  }
}

/** The styles in the folder, and the bundled ones that it does not replace. */
function stylesWith(path: string, terminal: Terminal): CatalogueStyle[] {
  const folder = new StyleFolder({ value: path, byCaller: true }, terminal)
  const own = folder.styleNames().map((name): CatalogueStyle => {
    const xml = decode(folder.findStyle(name)?.content ?? '')
    const parent = parentNameIn(xml)
    return { name, description: parent ? SAME_AS + parent : titleIn(xml) }
  })
  const renamed = Object.entries(folder.renamedStyles()).map(([name, now]) => ({ name, description: SAME_AS + now }))
  if (folder.problems[0]) throw new UsageError(folder.problems[0].message)
  const byName = new Map([...bundledCatalogue.allStyles(), ...renamed, ...own].map((style) => [style.name, style]))
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1))
}

/** An exact name comes first, then names that start with the words. */
function search(words: readonly string[], styles: readonly CatalogueStyle[]): CatalogueStyle[] {
  if (!words.length) return styles.filter(({ description }) => !description.startsWith(SAME_AS))
  const terms = words.flatMap((word) => folded(word).split(/\s+/))
  const name = terms.join('-')
  const wordsOf = (style: CatalogueStyle): string =>
    folded(style.description.startsWith(SAME_AS) ? style.name : `${style.name} ${style.description}`)
  const rank = (style: CatalogueStyle): number => (style.name === name ? 0 : style.name.startsWith(name) ? 1 : 2)
  return styles
    .filter((style) => terms.every((term) => wordsOf(style).includes(term)))
    .sort((a, b) => rank(a) - rank(b))
}

function noteOnAge(): string {
  const chicago = independentStyles().find(({ name }) => name === 'chicago-author-date')?.description
  const edition = /\d+th edition/.exec(chicago ?? '')?.[0]
  const age = `The bundled styles date from ${catalogueDate()}${edition ? `, so "chicago" is the ${edition}` : ''}.`
  return `${age} For newer ones, name a folder with --styles-dir or bibtex-styles-dir.`
}

function run(call: Call, terminal: Terminal): void {
  formatOfOutput(call.get('output'), ['text'])
  const [first = ''] = call.operands
  const folder = call.get('styles-dir')
  const known = folder === undefined ? bundledCatalogue.allStyles() : stylesWith(folder, terminal)
  const found = first.endsWith('.csl') ? [{ name: first, description: '' }] : search(call.operands, known)
  const shown = call.has('preview') ? found.slice(0, MOST_PREVIEWS) : found
  const lines = shown.flatMap(({ name, description }) => [
    `${name.padEnd(40)}  ${description}`.trimEnd(),
    ...(call.has('preview') ? preview(readSettingFlags(call, terminal, name).styling, terminal) : []),
  ])
  const wanted = call.operands.join(' ')
  if (!found.length)
    terminal.report(
      warning(
        'no-style',
        `no style matches "${wanted}"${didYouMean(
          wanted,
          known.map(({ name }) => name),
        )}`,
      ),
    )
  terminal.write(call.get('output'), lines.map((line) => `${line}\n`).join(''))
  if (shown.length < found.length)
    terminal.advise(`… and ${found.length - shown.length} more; add a word to preview them`)
  const searchedBundle = first !== '' && !first.endsWith('.csl') && folder === undefined
  if (searchedBundle && found.length) terminal.advise(`\n${noteOnAge()}`)
}

export const styles: Command = {
  summary: 'Searches the bundled styles by name and title.',
  usage: 'styles [WORD...] [OPTIONS]',
  flags: {
    preview: { help: 'show a sample citation and entry in each' },
    ...settingFlags(['stylesDir', 'locale']),
  },
  examples: ['styles chicago', 'styles nature physics --preview'],
  run,
}
