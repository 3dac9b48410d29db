const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, VERSIONS } = require('../support/antora-build')
const { linkFaults } = require('../support/html')
const { findProgram, skipWithout } = require('../support/programs')

const LIBRARY = String.raw`
  @article{old, author={\textbf{Ada Ash}*}, title={Tides}, journal={Water}, year=2020, arxiv={2401.01234},
    abstract={We saw <b> \{doctype\} cite:[new] xref:index.adoc[]}, file={/home/ada/t.pdf}}
  @article{new, author={Ash$^\dagger$, Ada}, title={Sand}, journal={Water}, pubstate={inpress}}`
const main = component(
  {},
  {
    'ROOT/examples/refs.bib': LIBRARY,
    'ROOT/nav.adoc': '* xref:index.adoc[]\n* xref:papers.adoc[]',
    'ROOT/pages/index.adoc': '= Lab\n\nSee xref:papers.adoc#bibtex-group-in-press[what is new].',
    'ROOT/pages/papers.adoc': `= Papers

Go to <<bibtex-group-2020>>.

bibliography::[select=all,author=Ash,sort=-date,group=year,links="Preprint=arxiv",details="abstract,bibtex"]`,
  },
)

for (const version of VERSIONS) {
  describe(`a page of publications in Antora ${version}`, () => {
    it('has its marks, headings, links and details', () => {
      const site = buildWith(version, { main })
      const html = site.html('docs/papers.html')
      assert.deepEqual([...site.log, ...linkFaults(html)], [])
      assert.match(html, /id="bibtex-group-in-press".*Ash<sup>†<\/sup>.*id="bibtex-group-2020".*<strong>A\. Ash\*/s)
      assert.deepEqual(site.links('docs/papers.html'), [
        '2020 → #bibtex-group-2020',
        'Preprint → https://arxiv.org/abs/2401.01234',
      ])
      assert.ok(html.includes('<p class="bibtex-field">We saw &lt;b&gt; {doctype} cite:[new] xref:index.adoc[]</p>'))
      assert.match(html, /<pre class="bibtex-source">@article\{old,\n {2}author = \{Ada Ash\},/)
      assert.doesNotMatch(html, /home\/ada/)
    })

    it("has them in Assembler's PDF, where links reach the headings", function () {
      skipWithout(this, findProgram('asciidoctor-pdf'))
      const extensions = [EXTENSION, require.resolve('@antora/pdf-extension')]
      const assembler = { 'antora-assembler.yml': 'build: { keep_aggregate_source: true }' }
      const site = buildWith(version, { main }, { antora: { extensions } }, assembler)
      const source = readFileSync(join(site.folder, 'build/assembler/docs/docs.adoc'), 'utf8')
      assert.deepEqual(site.log, [])
      assert.match(source, /Abstract:.*We saw.*article/s)
      const targets = [...source.matchAll(/(?:<<|xref:)([^\s,>[]*bibtex-group-[\w-]+)/g)].map(([, id]) => id)
      assert.equal(targets.length, 2)
      for (const id of targets) assert.match(source, new RegExp(`discrete(?:#|,id=")${id}\\b`))
    })
  })
}
