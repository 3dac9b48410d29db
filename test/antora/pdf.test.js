const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, IN_FOLDERS, REFERENCES, VERSIONS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { findProgram, skipWithout } = require('../support/programs')

const PDF_EXTENSION = require.resolve('@antora/pdf-extension')

const inFolder = (name, modules, attributes = {}) =>
  component({ name, folder: `${name}/`, attributes }, { 'ROOT/examples/refs.bib': LIBRARY, ...modules })
const navigation = (...pages) => pages.map((page) => `* xref:${page}.adoc[]`).join('\n')

const BOOK = inFolder('book', {
  'ROOT/nav.adoc': navigation('index', 'more:deep/er', 'refs'),
  'ROOT/partials/low.adoc': 'Low water cite:[ash(5)].',
  'ROOT/pages/index.adoc': [
    '= Tides',
    ':source: cite:[elm]',
    '',
    'High water cite:[birch].',
    '',
    'include::partial$low.adoc[]',
    '',
    '----',
    'cite:[fir] <<as-typed>>',
    '----',
    '',
    ',===',
    'Cell,cite:[ash],last',
    ',===',
    '',
    '== Later',
    '',
    'From an attribute {source}.',
  ].join('\n'),
  'more/pages/deep/er.adoc':
    '= More\n\nAgain cite:[birch].\n\nifdef::loader-assembler[]\nIn print cite:[cedar].\nendif::[]',
  'ROOT/pages/refs.adoc': `${REFERENCES}\n\n== Afterword\n\nSee <<_afterword>>.`,
})

for (const version of VERSIONS) {
  describe(`PDFs through Antora ${version}`, () => {
    let site
    const textOf = (name) =>
      execFileSync('pdftotext', ['-layout', join(site.folder, `site/${name}/${name}.pdf`), '-'], {
        encoding: 'utf8',
      }).replace(/\s+/g, ' ')
    const sourceOf = (name) => readFileSync(join(site.folder, `build/assembler/${name}/${name}.adoc`), 'utf8')

    before(function () {
      for (const program of ['asciidoctor-pdf', 'pdftotext']) skipWithout(this, findProgram(program))
      const main = {
        ...BOOK,
        ...inFolder(
          'notes',
          {
            'ROOT/nav.adoc': navigation('index', 'b'),
            'ROOT/pages/index.adoc': '= A\n\nOne.cite:[ash] Two.cite:[ash(7)]',
            'ROOT/pages/b.adoc': '= B\n\nThree.cite:[ash]',
            'ROOT/pages/refs.adoc': REFERENCES,
          },
          { 'bibtex-style': 'chicago-fullnote-bibliography-with-ibid' },
        ),
      }
      const raised = inFolder(
        'raised',
        {
          'ROOT/nav.adoc': navigation('area', 'about'),
          'ROOT/pages/index.adoc': '= Start\n:description: After cite:[elm].\n\nFirst cite:[birch].',
          'ROOT/pages/area.adoc': '= Area 5 cite:[ash]\n\nText.',
          'ROOT/pages/about.adoc': '= About\n\n== On xref:area.adoc[]\n\nSee <<_on_area_5>>.',
          'ROOT/pages/refs.adoc': REFERENCES,
        },
        { 'bibtex-style': 'nature' },
      )
      const extensions = version === '3.1' ? [EXTENSION, PDF_EXTENSION] : [PDF_EXTENSION, EXTENSION]
      site = buildWith(
        version,
        { main: { ...main, ...raised } },
        { antora: { extensions }, content: IN_FOLDERS },
        { 'antora-assembler.yml': 'build: { keep_aggregate_source: true }' },
      )
    })

    it('logs nothing', () => assert.deepEqual(site.log, []))

    it("have the site's citations and list", () => {
      const text = textOf('book')
      assert.match(site.text('book/index.html'), /High water \[1\]\. Low water \[2 p\. 5\]/)
      assert.match(text, /High water \[1\]\. Low water \[2 p\. 5\]\. cite:\[fir\] <<as-typed>> Cell \[2\] last/)
      assert.match(text, /From an attribute \[3\]\..*Again \[1\]\./)
      assert.match(text, /\[1\] B\. Birch, “River maps,”.*\[2\] A\. Ash, Tide Tables.*\[3\] E\. Elm.*See Afterword/)
      assert.doesNotMatch(text, /bibliography::|bibtex/)
    })

    it('link each citation to its entry', () => {
      const targets = execFileSync('pdfinfo', ['-dests', join(site.folder, 'site/book/book.pdf')], { encoding: 'utf8' })
      assert.match(targets, /"refs:::birch"/)
      assert.equal(sourceOf('book').match(/<<refs:::birch,1>>/g).length, 2)
    })

    it("set a raised number in a page's title in brackets, and keep the ids of headings that refer to it", () => {
      assert.match(textOf('raised'), /Area 5 \[2\] Text\..*See On Area 5 \[2\]\./)
    })

    it('list no work that only a description cites', () => {
      assert.match(textOf('raised'), /1\. Birch/)
      assert.doesNotMatch(textOf('raised'), /Pond/)
    })

    it('explain a work that only the PDF cites', () => {
      assert.match(textOf('book'), /In print \[4\]\. Refs \[4\] C\. Cedar, Lake Charts/)
      assert.doesNotMatch(site.text('book/refs.html'), /Cedar/)
    })

    it('have real footnotes in a note style, which start anew with each page', () => {
      assert.equal(sourceOf('notes').match(/footnote:\[/g).length, 3)
      assert.match(textOf('notes'), /\[1\] Ada Ash, Tide Tables .*\[2\] Ibid\., 7\..*Three\..*\] Ada Ash, Tide Tables/)
    })

    it('list the works of a page whose list is not in the navigation', () => {
      assert.match(textOf('notes'), /Two\.\S* Refs Ash, Ada\. Tide Tables/)
    })
  })
}

describe("Assembler's parts of a component", () => {
  it("get a warning where a list is in another part, and repeat none of the site's", () => {
    const site = buildWith(
      '3.2',
      { main: { ...BOOK, 'book/modules/ROOT/partials/low.adoc': ':bibtex-stlye: apa\n\nLow water.' } },
      { antora: { extensions: [EXTENSION, PDF_EXTENSION] }, content: IN_FOLDERS },
      {
        'antora-assembler.yml': 'root_level: 1\nbuild: { command: node ./read.js, publish: false }',
        'read.js': 'process.stdin.resume()',
      },
    )
    assert.equal(site.log.length, 2, site.log.join('\n'))
    assert.match(site.log[0], /^warn .*low\.adoc:1 unknown attribute/)
    assert.match(site.log[1], /^warn .*index\.adoc.* this page and 1 more of book are not explained in their PDF/)
  })
})
