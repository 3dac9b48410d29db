const assert = require('node:assert/strict')
const { existsSync, readdirSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, OTHER, VERSIONS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { linksIn } = require('../support/html')

for (const version of VERSIONS) {
  const build = (...site) => buildWith(version, ...site)

  describe(`Antora ${version}`, () => {
    it('numbers what a reader sees, by the navigation and then by path, and links across modules', () => {
      const site = build({
        main: component(
          { attributes: { 'bibtex-backlinks': true } },
          {
            'ROOT/nav.adoc': '* xref:more:z.adoc[]\n* xref:b.adoc[]\n* xref:refs.adoc[]',
            'ROOT/examples/refs.bib': LIBRARY,
            'ROOT/partials/used.adoc': 'cite:[cedar]',
            'ROOT/partials/unused.adoc': 'cite:[fir]',
            'ROOT/pages/a.adoc': '= A\n\ncite:[ash] cite:[elm]',
            'ROOT/pages/b.adoc':
              '= B\n\nifdef::no[]\ncite:[fir]\nendif::[]\n// cite:[fir]\n\n cite:[fir]\n\ninclude::partial$used.adoc[]',
            'ROOT/pages/own.adoc': '= Own\n:bibtex-style: apa\n\ncite:[dane]\n\nbibliography::[]',
            'ROOT/pages/quiet.adoc': '= Quiet\n\nNothing.',
            'ROOT/pages/refs.adoc': '= Refs\n\nbibliography::[]',
            'more/pages/z.adoc': '= Z\n\ncite:[elm]',
          },
        ),
      })
      assert.deepEqual(site.log, [])
      assert.deepEqual(site.links('docs/more/z.html'), ['1 → ../refs.html#elm'])
      assert.deepEqual(site.links('docs/b.html'), ['2 → refs.html#cedar'])
      assert.deepEqual(site.links('docs/a.html'), ['3 → refs.html#ash', '1 → refs.html#elm'])
      assert.match(site.text('docs/own.html'), /^Own \(van Dane & Ash, 2010\) van Dane, D\./)
      assert.deepEqual(site.links('docs/refs.html'), [
        '1 → more/z.html#cite-elm-1',
        '2 → a.html#cite-elm-2',
        '↑ → b.html#cite-cedar-1',
        '↑ → a.html#cite-ash-1',
      ])
      assert.match(site.html('docs/more/z.html'), /href="\.\.\/\.\.\/_\/css\/asciidoctor-bibtex\.css">\n<\/head>/)
      assert.ok(existsSync(join(site.folder, 'site/_/css/asciidoctor-bibtex.css')))
      assert.doesNotMatch(site.html('docs/quiet.html'), /bibtex/)
      assert.equal(readdirSync(join(site.folder, 'cache/asciidoctor-bibtex')).length, 2)
    })

    it("keeps versions apart, in the style of each one's list, with indexed URLs", () => {
      const pages = (style) => ({
        'ROOT/pages/index.adoc': '= I\n:bibtex-style: nature\n\nA.cite:[ash] B.cite:[ash(2)]',
        'ROOT/pages/deep/refs.adoc': `= R\n\nbibliography::[${style}]`,
      })
      const site = build(
        {
          one: component(
            { version: "'1'", attributes: { asamBibliography: 'ROOT:resources/a.bib' } },
            { ...pages('apa'), 'ROOT/resources/a.bib': LIBRARY, 'ROOT/resources/b.bib': '' },
          ),
          two: component(
            { version: "'2'", attributes: { 'bibtex-file': '1@docs:ROOT:resources/b.bib, example$*.bib' } },
            { ...pages('chicago-note-bibliography-with-ibid'), 'ROOT/examples/c.bib': OTHER },
          ),
        },
        { urls: { html_extension_style: 'indexify' } },
      )
      assert.deepEqual(
        site.log.map((line) => /index\.adoc:2 bibtex-style does not apply/.test(line)),
        [true, true],
      )
      assert.deepEqual(site.links('docs/1/index.html'), [
        'Ash, 2001 → deep/refs/#ash',
        'Ash, 2001, p. 2 → deep/refs/#ash',
      ])
      assert.equal(site.text('docs/2/index.html'), 'I A.[1] B.[2] 1. Oak, Other. 2. Ibid., 2.')
    })

    it('starts "ibid." and full first notes anew on each page', () => {
      const site = build({
        main: component(
          { attributes: { 'bibtex-style': 'chicago-fullnote-bibliography-with-ibid' } },
          {
            'ROOT/examples/refs.bib': LIBRARY,
            'ROOT/pages/a.adoc': '= A\n\nOne.cite:[ash] Two.cite:[ash]',
            'ROOT/pages/b.adoc': '= B\n\nOne.cite:[ash] Two.cite:[ash]',
            'ROOT/pages/refs.adoc': '= Refs\n\nbibliography::[]',
          },
        ),
      })
      assert.deepEqual(site.log, [])
      assert.match(site.text('docs/a.html'), /^A One\.\[1\] Two\.\[2\] 1\. Ada Ash, Tide Tables .* 2\. Ibid\.$/)
      assert.equal(site.text('docs/b.html').slice(1), site.text('docs/a.html').slice(1))
    })

    it('collects into the marked list, and splits lists on one page', () => {
      const site = build({
        main: component(
          {},
          {
            'ROOT/examples/refs.bib': LIBRARY,
            'ROOT/pages/a.adoc': '= A\n\nbibliography::[]',
            'ROOT/pages/b.adoc': '= B\n\ncite:[birch]\n\n== C\n\ncite:[elm]\n\nbibliography::[scope=chapter]',
            'ROOT/pages/c.adoc':
              '= C\n\ncite:[ash]\n\nbibliography::[scope=component,keyword=normative]\n\nbibliography::[scope=component,keyword=informative]',
          },
        ),
      })
      assert.deepEqual(site.log, [])
      assert.deepEqual(site.links('docs/b.html'), ['2 → c.html#birch', '1 → #elm'])
      assert.equal(site.text('docs/a.html'), 'A')
      assert.doesNotMatch(site.text('docs/c.html'), /Elm/)
    })

    it('shows no raw macro in titles, links to pages or navigation', () => {
      const site = build({
        main: component(
          {},
          {
            'ROOT/nav.adoc': '* xref:t.adoc[]\n* xref:a.adoc[]\n* xref:refs.adoc[Sources cite:[cedar]]',
            'ROOT/examples/refs.bib': LIBRARY,
            'ROOT/pages/a.adoc': '= A\n:navtitle: Short cite:[elm]\n\nxref:t.adoc[]',
            'ROOT/pages/t.adoc': '= After cite:[ash]\n\nText',
            'ROOT/pages/refs.adoc': '= Refs\n\nbibliography::[]',
          },
        ),
      })
      assert.deepEqual(site.log, [])
      assert.deepEqual(
        linksIn(site.html('docs/a.html')).map((link) => link.split(' →')[0]),
        ['After [1]', 'Short [3]', 'Sources [2]', 'After [1]'],
      )
      assert.equal(site.text('docs/t.html'), 'After [1] Text')
    })

    it('logs each problem once at its source, and runs other extensions once', () => {
      const counter = `module.exports.register = function (registry, { file }) {
        registry.treeProcessor(function () { this.process(() => { require('node:fs').appendFileSync('seen.txt', file.src.stem + ' ') }) })
      }`
      const site = build(
        {
          main: component(
            {},
            {
              'ROOT/nav.adoc': '* xref:gone.adoc[]',
              'ROOT/examples/refs.bib': `${LIBRARY}@book{torn,\n title={T}\n year=1}`,
              'ROOT/partials/p.adoc': 'Text\ncite:[asch]',
              'ROOT/pages/a.adoc':
                '= A\n\ninclude::partial$p.adoc[]\n\ncite:[torn] xref:none.adoc[]\n\nbibliography::[scope=page]',
              'ROOT/pages/b.adoc': '= B\n\ninclude::partial$p.adoc[]\n\ncite:[torn]\n\nbibliography::[scope=page]',
            },
          ),
        },
        {
          asciidoc: { extensions: ['asciidoctor-bibtex', './counter.js'] },
          runtime: { log: { format: 'json', failure_level: 'warn' } },
        },
        { 'counter.js': counter },
      )
      assert.equal(site.status, 1)
      assert.equal(site.log.length, 4, site.log.join('\n'))
      assert.equal(site.log[1], 'warn modules/ROOT/partials/p.adoc:2 unknown key "asch"; did you mean "ash"?')
      assert.match(site.log[2], /^warn modules\/ROOT\/examples\/refs\.bib:1[34] /)
      assert.match(site.log[0], /^error modules\/ROOT\/pages\/a\.adoc:.*none\.adoc/)
      assert.match(site.log[3], /^error modules\/ROOT\/nav\.adoc:.*gone\.adoc/)
      assert.deepEqual(readFileSync(join(site.folder, 'seen.txt'), 'utf8').trim().split(' ').sort(), ['a', 'b'])
    })

    it('reads beside the playbook what the playbook names, and nothing that a page names', () => {
      const page = (header) => `= P\n${header}\n\ncite:[ash]\n\nbibliography::[]`
      const site = build(
        {
          main: component(
            { attributes: { 'bibtex-links': false } },
            { 'ROOT/pages/a.adoc': page(''), 'ROOT/pages/b.adoc': page(':bibtex-file: private.bib') },
          ),
        },
        {
          antora: {
            extensions: [{ require: EXTENSION, file: './lib/refs.bib', citation_template: '($id)', stlye: 'apa' }],
          },
        },
        { 'lib/refs.bib': LIBRARY, 'private.bib': OTHER },
      )
      assert.equal(site.log.length, 2, site.log.join('\n'))
      assert.match(site.text('docs/a.html'), /^P \(1\) \(1\) A\. Ash/)
      assert.deepEqual(site.links('docs/a.html'), [])
      assert.equal(site.text('docs/b.html'), 'P [ash]')
      assert.match(site.log[0], /unknown key "stlye".*did you mean "style"/)
      assert.match(site.log[1], /^error modules\/ROOT\/pages\/b\.adoc:2 cannot find private\.bib in docs/)
    })

    it('works page by page under asciidoc.extensions, with a library from another component', () => {
      const site = build(
        {
          main: {
            ...component(
              { folder: 'a/', attributes: { 'bibtex-file': 'shared:ROOT:example$refs.bib' } },
              {
                'ROOT/nav.adoc': '* xref:q.adoc[]',
                'ROOT/pages/p.adoc': '= P cite:[cedar]\n\ncite:[ash] cite:[nope]\n\nbibliography::[]',
                'ROOT/pages/q.adoc': '= Q\n:navtitle: After citet:[elm]\n\ncite:[ash]\n\nbibliography::[]',
              },
            ),
            ...component({ folder: 'b/', name: 'shared', version: "'3'" }, { 'ROOT/examples/refs.bib': LIBRARY }),
          },
        },
        {
          antora: { extensions: [] },
          asciidoc: { extensions: ['asciidoctor-bibtex'] },
          content: { sources: [{ url: './content.git', branches: 'main', start_paths: 'a, b' }] },
        },
      )
      assert.match(site.text('docs/p.html'), /^P \[1\] \[2\] \[nope\] \[1\] C\. Cedar/)
      assert.match(site.html('docs/p.html'), /<style>/)
      assert.match(site.html('docs/p.html'), />After Elm.\[2\]<\/a>/)
      assert.deepEqual(site.log, ['warn a/modules/ROOT/pages/p.adoc:3 unknown key "nope"'])
    })
  })
}
