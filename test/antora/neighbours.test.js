const assert = require('node:assert/strict')
const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, REFERENCES, replacing, VERSIONS } = require('../support/antora-build')
const { folderWith, LIBRARY, root } = require('../support/folders')
const { linkFaults, linksIn } = require('../support/html')

const installed = (name) => require.resolve(name, { paths: [root] })

/** Converts a new page at an event. */
const addingPage = (event, name, source) => `module.exports.register = function () {
  this.on('${event}', ({ contentCatalog }) => {
    const src = { component: 'docs', version: '', module: 'ROOT', family: 'page', relative: '${name}.adoc' }
    const file = contentCatalog.addFile({ path: 'modules/ROOT/pages/${name}.adoc', contents: Buffer.from(${JSON.stringify(source)}), src })
    this.getFunctions().convertDocument(file, contentCatalog, contentCatalog.getComponentVersion('docs', '').asciidoc)
    require('node:fs').writeFileSync('${name}.txt', file.contents)
  })
}`

const unpublishing = (event) => `module.exports.register = function () {
  this.on('${event}', ({ contentCatalog }) => {
    for (const page of contentCatalog.getPages()) {
      if (page.src.stem === 'hidden') delete page.out
      if (page.src.stem === 'removed') contentCatalog.removeFile(page)
    }
  })
}`

const SECRET_PAGES = {
  'ROOT/nav.adoc': '* xref:open.adoc[]',
  'ROOT/examples/refs.bib': LIBRARY,
  'ROOT/pages/_draft.adoc': '= Secret draft\n\ncite:[fir] cite:[ash]',
  'ROOT/pages/hidden.adoc': '= Secret plan\n\ncite:[cedar] cite:[ash]',
  'ROOT/pages/open.adoc': '= Open\n\ncite:[ash]',
  'ROOT/pages/removed.adoc': '= Secret list\n\ncite:[birch] cite:[ash]',
  'ROOT/pages/tail.adoc': '= Tail\n\ncite:[elm]',
  'ROOT/pages/refs.adoc': REFERENCES,
}

for (const version of VERSIONS) {
  const build = (...site) => buildWith(version, ...site)

  describe(`Antora ${version} with the lunr, collector, tabs and Spring xref extensions`, () => {
    let site
    before(() => {
      const generated = folderWith({
        'made.bib': '@book{made, author={Maker, Mo}, title={Collected Work}, publisher={P}, year=2020}',
        'made.adoc': '= Made\n\nGenerated cite:[made].',
      })
      const files = component(
        { attributes: { 'bibtex-backlinks': true, 'bibtex-file': 'example$refs.bib, example$made.bib' } },
        {
          'ROOT/nav.adoc': '* xref:index.adoc[]\n* xref:more.adoc[]',
          'ROOT/examples/refs.bib': LIBRARY,
          'ROOT/pages/index.adoc': [
            '= Tides',
            'See xref:more.adoc#gauges[] and cite:[ash], or xref:more.adoc#later[].',
            '[tabs]\n====\nSea cite:[birch]:: Salty cite:[cedar].\nLake::\n+\n--\nSweet cite:[ash].\n--\n====',
          ].join('\n\n'),
          'ROOT/pages/more.adoc':
            '= More\n\n[#gauges]\n== Reading gauges\n\ncite:[elm]\n\n[#later]\n== After cite:[fir]\n\nText.',
          'ROOT/pages/refs.adoc': REFERENCES,
        },
      )
      const scan = [
        { dir: generated, files: '*.bib', into: 'modules/ROOT/examples' },
        { dir: generated, files: '*.adoc', into: 'modules/ROOT/pages' },
      ]
      files['antora.yml'] += `ext: ${JSON.stringify({ collector: { scan } })}\n`
      const [lunr, collector, xref] = [
        '@antora/lunr-extension',
        '@antora/collector-extension',
        '@springio/antora-xref-extension',
      ].map(installed)
      site = build(
        { main: files },
        {
          antora: { extensions: [xref, EXTENSION, collector, lunr] },
          asciidoc: { extensions: [installed('@asciidoctor/tabs')] },
        },
      )
    })

    it('logs nothing', () => assert.deepEqual(site.log, []))

    it("keeps Spring's link texts in a paragraph that cites, and counts a title's citation where the title is", () => {
      assert.deepEqual(site.links('docs/index.html').slice(0, 3), [
        'Reading gauges → more.html#gauges',
        '1 → refs.html#ash',
        'After [5] → more.html#later',
      ])
    })

    it('cites in the label and the panel of a tab', () => {
      assert.match(site.html('docs/index.html'), /class="openblock tabs/)
      assert.match(site.text('docs/index.html'), /Sea \[2\] Lake Salty \[3\]\. Sweet \[1\]\.$/)
      assert.deepEqual(linkFaults(site.html('docs/index.html')), [])
    })

    it('reads the library and the page that the collector adds', () => {
      assert.equal(site.text('docs/made.html'), 'Made Generated [6].')
      assert.match(site.text('docs/refs.html'), /\[6\] M\. Maker, Collected Work/)
    })

    it('gives the search index the entries, without the arrows of their backlinks', () => {
      const index = site.html('search-index.js')
      assert.match(index, /Generated \[6\]/)
      assert.match(index, /Tide Tables/)
      assert.doesNotMatch(index, /↑|[\ufdd0-\ufdef]|cite:/)
      assert.match(site.text('docs/refs.html'), /Tide Tables.*↑ 1 2/)
    })
  })

  for (const isFirst of [true, false]) {
    describe(`Antora ${version} with us ${isFirst ? 'before' : 'after'} extensions that replace its functions`, () => {
      let site
      before(() => {
        const others = {
          'wrap.js': replacing(`
            convertDocument (...values) {
              const page = f.convertDocument(...values)
              page.contents = Buffer.from(page.contents.toString().replace('lower', 'UPPER').replace(/<p>Gone.*/, '') + '<p>One.</p>')
              if (page.src.stem === 'cut') page.contents = Buffer.from(/^[^]*?[\\ufdd0-\\ufdef]/.exec(page.contents.toString())[0])
              return page
            },
            convertDocuments (...values) {
              const pages = f.convertDocuments(...values)
              for (const page of pages) page.contents = Buffer.from(page.contents + '\\n<p>All.</p>')
              return pages
            },
            loadAsciiDoc (file, catalog, config) {
              if (file.src.stem === 'twice') f.loadAsciiDoc(file, catalog, config)
              if (file.src.stem === 'copied') return f.loadAsciiDoc(file.clone(), catalog, { ...config })
              if (file.src.stem === 'direct') return this.require('@antora/asciidoc-loader')(file, catalog, config)
              if (file.src.stem === 'bare') return this.require('@antora/asciidoc-loader')(file, catalog, { ...config, extensions: [] })
              if (file.src.family !== 'nav') return f.loadAsciiDoc(file, catalog, config)
              return f.loadAsciiDoc(file, catalog, { ...config, attributes: { ...config.attributes, edition: 'Second' } })
            }`),
          'late.js': addingPage('documentsConverted', 'late', '= Late\n\nLate cite:[ash] cite:[gauge].'),
        }
        const strip = `function group () { this.treeProcessor(function () { this.process((doc) => {
          for (const block of doc.findBy({ role: 'internal' })) {
            const all = block.getParent().getBlocks()
            all.splice(all.indexOf(block), 1)
          }
          return doc }) }) }
          module.exports.register = (registry) => { registry.$groups().$store('strip', Object.assign(group, { $$arity: 0 })) }`
        const names = Object.keys(others).map((name) => `./${name}`)
        site = build(
          {
            main: component(
              { attributes: { edition: 'First' } },
              {
                'ROOT/nav.adoc': '* xref:a.adoc[{edition} edition cite:[ash]]',
                'ROOT/examples/refs.bib': LIBRARY,
                'ROOT/pages/a.adoc':
                  '= A\n\n[.internal]\nDraft cite:[fir].\n\nA lower cite:[ash].\n\nGone cite:[dane].',
                'ROOT/pages/bare.adoc': '= Bare\n\ncite:[dane]',
                'ROOT/pages/copied.adoc': '= Copied\n\ncite:[birch]',
                'ROOT/pages/cut.adoc': '= Cut\n\ncite:[ash]',
                'ROOT/pages/direct.adoc': '= Direct\n\ncite:[cedar]',
                'ROOT/pages/twice.adoc': '= Twice\n\ncite:[elm]',
                'ROOT/pages/refs.adoc': `${REFERENCES}\n\n[.internal]\nbibliography::[select=all]\n\nLast words.`,
              },
            ),
          },
          {
            antora: { extensions: isFirst ? [EXTENSION, ...names] : [...names, EXTENSION] },
            asciidoc: { extensions: ['./strip.js'] },
          },
          { ...others, 'strip.js': strip },
        )
      })

      it('keeps what wrappers of convertDocument and convertDocuments change', () => {
        assert.equal(site.text('docs/a.html'), 'A A UPPER [1]. One. All.')
      })

      it('cites on pages that a loader copies, loads twice or loads itself', () => {
        assert.deepEqual(
          ['copied', 'direct', 'twice'].flatMap((page) => site.links(`docs/${page}.html`)),
          ['2 → refs.html#birch', '3 → refs.html#cedar', '4 → refs.html#elm'],
        )
      })

      it('warns of a page whose placeholder is damaged, of one that is loaded without us, and of nothing else', () => {
        assert.equal(site.log.length, 2, site.log.join('\n'))
        assert.match(site.log[0], /^warn modules\/ROOT\/pages\/cut\.adoc:\S+ a citation or list is lost/)
        assert.match(site.log[1], /^warn modules\/ROOT\/pages\/bare\.adoc:\S+ cite:\[dane\] is not rendered/)
      })

      it('finishes a late page at once, and adds its work to the list', () => {
        assert.match(readFileSync(join(site.folder, 'late.txt'), 'utf8'), /href="refs\.html#gauge"/)
        assert.equal(site.text('docs/late.html'), 'Late Late [1] [5]. One.')
        assert.match(site.text('docs/refs.html'), /\[5\] .*Gauge Formats/)
      })

      it('leaves out, and does not count, what another processor or a wrapper removed', () => {
        assert.match(site.text('docs/refs.html'), /Last words\. One\. All\.$/)
        assert.doesNotMatch(site.text('docs/refs.html'), /Gauge readings|Delta/)
      })

      it("loads navigation files with the caller's attributes", () => {
        assert.match(linksIn(site.html('docs/a.html'))[0], /^Second edition \[1\] →/)
      })
    })
  }

  describe(`Antora ${version} with extensions that unpublish or add pages`, () => {
    const withBacklinks = { attributes: { 'bibtex-backlinks': true } }

    it('lists and numbers only what published pages cite', () => {
      const site = build(
        { main: component(withBacklinks, SECRET_PAGES) },
        { antora: { extensions: [EXTENSION, './hide.js'] } },
        { 'hide.js': unpublishing('documentsConverted') },
      )
      assert.deepEqual(site.log, [])
      assert.equal(existsSync(join(site.folder, 'site/docs/hidden.html')), false)
      assert.equal(site.text('docs/tail.html'), 'Tail [2]')
      assert.deepEqual(site.links('docs/refs.html'), ['↑ → open.html#cite-ash-1', '↑ → tail.html#cite-elm-1'])
      assert.doesNotMatch(site.html('docs/refs.html'), /Secret|Lake Charts|River maps/)
    })

    it('has no backlink to a page that is unpublished at the last moment, and warns of what a late page outdates', () => {
      const site = build(
        {
          main: component(
            { attributes: { ...withBacklinks.attributes, 'bibtex-order': 'alphabetical' } },
            { ...SECRET_PAGES, 'ROOT/nav.adoc': '* xref:open.adoc[Open cite:[elm]]' },
          ),
        },
        { antora: { extensions: [EXTENSION, './hide.js', './late.js'] } },
        {
          'hide.js': unpublishing('beforePublish'),
          'late.js': addingPage('navigationBuilt', 'late', '= Late\n\ncite:[ash2]'),
        },
      )
      assert.doesNotMatch(site.html('docs/refs.html'), /Secret|hidden|removed/)
      assert.equal(site.text('docs/tail.html'), 'Tail [5]')
      assert.equal(site.log.length, 1, site.log.join('\n'))
      assert.match(site.log[0], /^warn modules\/ROOT\/nav\.adoc:.* out of date$/)
    })
  })
}

describe('Files that an extension makes of pages', () => {
  it('get their citations and lists, as HTML or as plain text', () => {
    const exporter = `module.exports.register = function () {
      const texts = {}
      this.once('contextStarted', () => {
        const { convertDocument } = this.getFunctions()
        this.replaceFunctions({ convertDocument (...values) {
          const page = convertDocument(...values)
          texts[page.src.stem] = page.contents.toString().replace(/<[^>]*>|\\n/g, '')
          return page
        } })
      })
      this.on('pagesComposed', ({ contentCatalog, siteCatalog }) => {
        const slides = contentCatalog.resolveResource('docs::partial$slides.adoc')
        const config = contentCatalog.getComponentVersion('docs', '').asciidoc
        const html = this.getFunctions().loadAsciiDoc(slides, contentCatalog, config).convert()
        siteCatalog.addFile({ contents: Buffer.from('<article>' + html + '</article>'), out: { path: 'talk/slides.html' } })
        siteCatalog.addFile({ contents: Buffer.from('ffefb79d', 'hex'), out: { path: 'data.bin' } })
        siteCatalog.addFile({ contents: Buffer.from(JSON.stringify(texts)), out: { path: 'texts.json' } })
      })
    }`
    const main = component(
      {},
      {
        'ROOT/examples/refs.bib': LIBRARY,
        'ROOT/partials/slides.adoc': 'Slide cite:[cedar].',
        'ROOT/pages/a.adoc': '= A\n\nPage cite:[ash].',
        'ROOT/pages/refs.adoc': REFERENCES,
      },
    )
    const site = buildWith('3.2', { main }, { antora: { extensions: [EXTENSION, './x.js'] } }, { 'x.js': exporter })
    assert.deepEqual(site.log, [])
    assert.deepEqual(site.links('talk/slides.html'), ['2 → ../docs/refs.html#cedar'])
    assert.match(site.text('docs/refs.html'), /\[2\] C\. Cedar/)
    const { a: page, refs: list } = JSON.parse(site.html('texts.json'))
    assert.equal(page, 'Page [1].')
    assert.match(list, /^\[1\] A\. Ash, Tide Tables.*\[2\] C\. Cedar/)
  })
})

describe('A loader that never calls the one that it replaced', () => {
  it('leaves the pages their citations, and causes a warning for those in the navigation', () => {
    const main = component(
      {},
      {
        'ROOT/nav.adoc': '* xref:a.adoc[A cite:[ash]]',
        'ROOT/examples/refs.bib': LIBRARY,
        'ROOT/pages/a.adoc': '= A\n\ncite:[ash]\n\nbibliography::[]',
      },
    )
    const loader = replacing("loadAsciiDoc (...values) { return this.require('@antora/asciidoc-loader')(...values) }")
    const site = buildWith('3.2', { main }, { antora: { extensions: [EXTENSION, './own.js'] } }, { 'own.js': loader })
    assert.deepEqual(site.links('docs/a.html'), ['1 → #ash'])
    assert.equal(site.log.length, 1, site.log.join('\n'))
    assert.match(site.log[0], /^warn modules\/ROOT\/nav\.adoc:\S+ these citations are not rendered/)
  })
})
