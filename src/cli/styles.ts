import type { CitationRequest } from '../core/model/citation'
import type { CatalogueStyle } from '../core/model/environment'
import { warning } from '../core/model/problem'
import type { Styling } from '../core/model/styling'
import { plain } from '../core/output/text'
import { write } from '../core/output/write'
import { didYouMean } from '../core/text/nearest'
import { bundledCatalogue, independentStyles } from '../node/catalogue'
import type { Call, Command } from './command'
import { renderCall, stylingOf } from './rendering'
import type { Terminal } from './terminal'

const MOST_PREVIEWS = 20

const SAMPLE = `@article{sample, author = {Ash, Ada and Birch, Bo}, title = {A sample article}, journal = {Journal of Examples},
  volume = 12, number = 3, pages = {45--67}, year = 2020, doi = {10.1000/example}}`

function preview(styling: Styling, terminal: Terminal): string[] {
  const citation: CitationRequest = {
    name: 'cite',
    body: 'sample(46)',
    hasPretext: false,
    scopes: [''],
    page: 0,
    footnotesBefore: 0,
    mayBeNote: true,
  }
  const sources = [{ name: 'sample.bib', content: SAMPLE }]
  const job = {
    sources,
    citable: [0],
    complete: true,
    styling,
    citations: [citation],
    lists: [{ scope: '', options: {}, styling }],
    today: '',
    editor: '',
  }
  const { citations, entries } = renderCall(job, terminal)
  return [
    ...citations.map(({ text, note }) =>
      note ? `  Footnote: ${write(note, plain)}` : `  Citation: ${write(text, plain)}`,
    ),
    ...entries.map(({ label, text }) => `  Entry:    ${write(label ? [...label, ' ', ...text] : text, plain)}`),
  ]
}

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

/** An exact name comes first, then names that start with the words. */
function search(words: readonly string[]): CatalogueStyle[] {
  if (!words.length) return independentStyles()
  const terms = words.flatMap((word) => folded(word).split(/\s+/))
  const name = terms.join('-')
  const textOf = (style: CatalogueStyle): string =>
    folded(style.description.startsWith('same as ') ? style.name : `${style.name} ${style.description}`)
  const rank = (style: CatalogueStyle): number => (style.name === name ? 0 : style.name.startsWith(name) ? 1 : 2)
  return bundledCatalogue
    .allStyles()
    .filter((style) => terms.every((term) => textOf(style).includes(term)))
    .sort((a, b) => rank(a) - rank(b))
}

function run(call: Call, terminal: Terminal): void {
  const [first = ''] = call.operands
  const found = first.endsWith('.csl') ? [{ name: first, description: '' }] : search(call.operands)
  const shown = call.has('preview') ? found.slice(0, MOST_PREVIEWS) : found
  const lines = shown.flatMap(({ name, description }) => [
    `${name.padEnd(40)}  ${description}`.trimEnd(),
    ...(call.has('preview') ? preview(stylingOf(name, call, terminal), terminal) : []),
  ])
  if (shown.length < found.length) lines.push(`… and ${found.length - shown.length} more; add a word to preview them`)
  const wanted = call.operands.join(' ')
  if (!found.length)
    terminal.report(
      warning(
        'no-style',
        `no style matches "${wanted}"${didYouMean(
          wanted,
          bundledCatalogue.allStyles().map(({ name }) => name),
        )}`,
      ),
    )
  terminal.write(call.get('output'), lines.map((line) => `${line}\n`).join(''))
}

export const styles: Command = {
  summary: 'Searches the bundled styles by name and title.',
  usage: 'styles [WORD...] [OPTIONS]',
  flags: {
    preview: { help: 'show a sample citation and entry in each' },
    locale: { value: 'TAG', help: 'the locale of the samples' },
  },
  examples: ['styles chicago', 'styles nature physics --preview'],
  run,
}
