const { join } = require('node:path')
const { globSync } = require('tinyglobby')
const fc = require('fast-check')
const { buildWith, component, EXTENSION, IN_FOLDERS } = require('../support/antora-build')
const { follow, readHtml, readPdf, Tally } = require('../support/note-reader')
const { chapters, LIBRARY, runs, STYLES, Writer } = require('../support/noted-documents')
const { findProgram, skipWithout } = require('../support/programs')

/** A component whose navigation has chapters of several pages. One page has a footnote and cites nothing. */
function componentOf(sample, at) {
  const writer = new Writer()
  const page = (name, body) => {
    const known = writer.citations.length
    return { name, source: `= Page ${name}\n\n${body()}`, citations: writer.citations.slice(known) }
  }
  const start = page('index', () => writer.text([{ name: 'cite', key: 'ash' }]))
  const nested = sample.map((sections, chapter) =>
    sections.flatMap((section, index) => [
      page(`p${chapter}-${index}`, () => writer.chapter([section])),
      ...(index ? [] : [page(`own${chapter}`, () => writer.text([{ footnote: [] }]))]),
    ]),
  )
  const pages = [start, ...nested.flat()]
  const name = `c${at}`
  const attributes = {
    'bibtex-style': STYLES[at % STYLES.length],
    'table-caption': false,
    'example-caption': false,
    'figure-caption': false,
  }
  const files = component(
    { name, folder: `${name}/`, attributes },
    {
      'ROOT/examples/refs.bib': LIBRARY,
      'ROOT/nav.adoc': nested
        .flatMap((inChapter) => inChapter.map((one, index) => `${index ? '**' : '*'} xref:${one.name}.adoc[]`))
        .join('\n'),
      ...Object.fromEntries(pages.map((one) => [`ROOT/pages/${one.name}.adoc`, one.source])),
    },
  )
  return { name, files, pages, citations: writer.citations }
}

const LAYOUTS = {
  'a book': { count: 4 },
  'an article': { count: 1, config: 'asciidoc: { attributes: { doctype: article } }' },
  'a PDF for each top item': { count: 1, config: 'root_level: 1\nsection_merge_strategy: fuse' },
}

describe('On a random site, every mark, "ibid." and pointer leads to the work that was cited', () => {
  for (const [layout, { count, config = '{}' }] of Object.entries(LAYOUTS)) {
    it(`on its pages and in ${layout}`, function () {
      for (const program of ['asciidoctor-pdf', 'pdftotext']) skipWithout(this, findProgram(program))
      this.timeout(0)
      const large = chapters.filter((sample) => sample.flat().length > 3)
      const components = fc.sample(large, runs(count)).map(componentOf)
      const site = buildWith(
        '3.1',
        { main: Object.assign({}, ...components.map(({ files }) => files)) },
        { antora: { extensions: [EXTENSION, require.resolve('@antora/pdf-extension')] }, content: IN_FOLDERS },
        { 'antora-assembler.yml': config },
      )
      const [onPages, inPdfs] = [new Tally(), new Tally()]
      for (const { name, pages, citations } of components) {
        try {
          for (const page of pages) follow(readHtml(site.html(`${name}/${page.name}.html`)), page.citations, onPages)
          const pdfs = globSync('*.pdf', { cwd: join(site.folder, 'site', name), absolute: true })
          // The start page is in no PDF of a top item.
          const printed = config.includes('root_level') ? citations.slice(1) : citations
          follow(pdfs.flatMap(readPdf), printed, inPdfs, { losesCellFootnotes: true })
        } catch (cause) {
          throw new Error(`${cause.message}\n${pages.map(({ source }) => source).join('\n\n')}`, { cause })
        }
      }
      for (const tally of [onPages, inPdfs]) tally.assertAtLeast(1)
    })
  }
})
