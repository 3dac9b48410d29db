const assert = require('node:assert/strict')
const { existsSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, IN_FOLDERS, OTHER, REFERENCES, VERSIONS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { linkFaults } = require('../support/html')

const book = (key, title) => `@book{${key}, author={Dune, Di}, title={${title}}, publisher={P}, year=2004}`
const showing = (file) => `= P\n:bibtex-file: ${file}\n\nbibitem:[work]`
const inFolder = (name, modules, more = {}) => component({ name, folder: `${name}/`, ...more }, modules)

const LAYOUT = `<html><head><title>{{page.title}}</title>
<meta name="description" content="{{page.description}}"><meta name="keywords" content="{{page.keywords}}">
</head><body><header>{{page.attributes.source}}|{{page.author}}</header>
<nav>{{#each page.navigation}}{{#each items}}<p>{{{content}}}</p>{{/each}}{{/each}}</nav>
<article><h1>{{{page.title}}}</h1> {{{page.contents}}}</article></body></html>`

for (const version of VERSIONS) {
  describe(`Antora ${version}: the files that a site names`, () => {
    let site
    const logOf = (name) => site.log.filter((line) => line.includes(` ${name}`))
    before(() => {
      const relative = { attributes: { 'bibtex-file': 'example$refs.bib' } }
      const library = (number) =>
        inFolder('lib', { 'ROOT/examples/refs.bib': book('work', `Edition ${number}`) }, { version: `'${number}'` })
      const spread = (folder, title, pages) =>
        component({ name: 'spread', folder }, { 'ROOT/data/refs.bib': book('work', title), ...pages })
      const main = {
        ...library(2),
        ...inFolder('ids', {
          'ROOT/examples/refs.bib': book('work', 'Top'),
          'ROOT/examples/sea/refs.bib': book('work', 'Beside'),
          'ROOT/pages/sea/dot.adoc': showing('example$./refs.bib'),
          'ROOT/pages/sea/top.adoc': showing('example$refs.bib'),
          'ROOT/pages/latest.adoc': showing('lib::example$refs.bib'),
          'ROOT/pages/first.adoc': showing('1@lib:ROOT:example$refs.bib'),
        }),
        ...inFolder(
          'modules',
          {
            'ROOT/examples/refs.bib': LIBRARY,
            'ROOT/pages/index.adoc': '= I\n\ncite:[ash]',
            'ROOT/pages/refs.adoc': REFERENCES,
            'extra/examples/refs.bib': `${OTHER}\n${book('dune', 'Drift')}`,
            'extra/pages/index.adoc': '= E\n\ncite:[ash] cite:[dune]',
            'none/pages/index.adoc': '= N\n\ncite:[birch]',
          },
          relative,
        ),
        ...spread('spread-1/', 'One', { 'ROOT/pages/index.adoc': showing('data/refs.bib') }),
        ...spread('spread-2/', 'Two'),
      }
      const old = {
        ...library(1),
        ...inFolder('lib', { 'ROOT/pages/own.adoc': showing('example$refs.bib') }, { version: "'1'" }),
      }
      site = buildWith(version, { main, old }, { content: IN_FOLDERS })
    })

    it('takes a resource id to mean what it means to include::', () => {
      const titleOn = (page) => /Dune, (.*?)\./.exec(site.text(`${page}.html`))[1]
      assert.deepEqual(['ids/sea/dot', 'ids/sea/top', 'ids/latest', 'ids/first', 'lib/1/own'].map(titleOn), [
        'Beside',
        'Top',
        'Edition 2',
        'Edition 1',
        'Edition 1',
      ])
    })

    it("resolves a relative library from each page's module, and reports one key for two works", () => {
      assert.deepEqual(site.links('modules/extra/index.html'), ['2 → ../refs.html#ash-2', '3 → ../refs.html#dune'])
      assert.match(site.text('modules/refs.html'), /Tide Tables.*Other.*Drift.*River maps/)
      assert.match(
        logOf('modules/').join('\n'),
        /ROOT\/examples\/refs\.bib:1 entry "ash" is another work in .*extra\/examples/,
      )
    })

    it('reports two files at one path in a distributed component', () => {
      assert.match(logOf('spread').join('\n'), /two different files modules\/ROOT\/data\/refs\.bib.*spread-1.*spread-2/)
    })

    it('logs nothing else', () => assert.equal(site.log.length, 2, site.log.join('\n')))
  })

  describe(`Antora ${version}: what a page shows besides its text`, () => {
    let site
    before(() => {
      const main = component(
        { attributes: { 'bibtex-backlinks': true } },
        {
          'ROOT/nav.adoc': '* xref:index.adoc[]\n* citet:[ash] against cite:[birch]',
          'ROOT/examples/refs.bib': LIBRARY,
          'ROOT/pages/annexes.adoc': '= Annexes\n\ninclude::refs.adoc[leveloffset=+1]',
          'ROOT/pages/index.adoc': [
            '= Tides',
            ':description: After cite:[ash], and more cite:[elm].',
            ':keywords: sea cite:[ash]',
            ':page-source: From citet:[birch]',
            '',
            'cite:[ash] citet:[birch]',
          ].join('\n'),
          'ROOT/pages/lost.adoc': '= Lost\n:description: As citenp:[elm] says.\n\nText.',
          'ROOT/pages/refs.adoc': '= Refs\nbibliography::[]',
          'ROOT/pages/tide-gauges.adoc': 'No title cite:[cedar].',
        },
      )
      const ui = { bundle: { url: './ui' }, output_dir: 'assets' }
      site = buildWith(version, { main }, { ui }, { 'ui/layouts/default.hbs': LAYOUT })
    })

    it('prints an included list on both pages, and links to the page that owns it', () => {
      assert.match(site.text('docs/annexes.html'), /^Annexes Refs \[1\] A\. Ash.*\[3\] C\. Cedar/)
      assert.match(site.text('docs/refs.html'), /^Refs \[1\] A\. Ash.*\[3\] C\. Cedar/)
      assert.deepEqual(linkFaults(site.html('docs/annexes.html')), [])
      assert.equal(site.links('docs/index.html')[0], '1 → refs.html#ash')
    })

    it('names a page without a title after its file', () => {
      assert.match(site.html('docs/refs.html'), /href="tide-gauges\.html#cite-cedar-1" title="Tide gauges"/)
    })

    it('prints the citations in attributes, and numbers last what only they cite', () => {
      const html = site.html('docs/index.html')
      assert.match(html, /content="After \[1\], and more \[4\]\."/)
      assert.match(html, /content="sea \[1\]"/)
      assert.match(html, /<header>From Birch.\[2\]\|/)
      assert.match(site.html('docs/refs.html'), /<header>\|<\/header>/)
    })

    it('renders a page that cites only in its description', () => {
      assert.deepEqual(site.log, [])
      assert.match(site.html('docs/lost.html'), /content="As \[4\] says\."/)
      assert.match(site.text('docs/refs.html'), /\[4\] E\. Elm/)
    })

    it('keeps the markup of a navigation item that starts and ends with a citation balanced', () => {
      assert.match(site.html('docs/index.html'), /<p>Ash.\[1\] against \[2\]<\/p>/)
    })

    it('puts the stylesheet in ui.output_dir', () => {
      assert.match(site.html('docs/index.html'), /href="\.\.\/assets\/css\/asciidoctor-bibtex\.css"/)
      assert.ok(existsSync(join(site.folder, 'site/assets/css/asciidoctor-bibtex.css')))
      assert.equal(existsSync(join(site.folder, 'site/_')), false)
    })
  })
}
