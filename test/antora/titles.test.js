const assert = require('node:assert/strict')
const { buildWith, component, IN_FOLDERS, REFERENCES, VERSIONS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { textOf } = require('../support/html')

const LAYOUT = `<meta name="description" content="{{{page.description}}}">
<nav>{{#each page.navigation}}{{#each items}}<p>{{{content}}}</p>{{/each}}{{/each}}</nav>
<article><h1>{{{page.title}}}</h1> {{{page.contents}}}</article>`

const inStyle = (style, pages, navigation = '') =>
  component(
    { name: style, folder: `${style}/`, attributes: { 'bibtex-style': style } },
    {
      'ROOT/nav.adoc': navigation,
      'ROOT/examples/refs.bib': LIBRARY,
      'ROOT/pages/refs.adoc': REFERENCES,
      ...Object.fromEntries(Object.entries(pages).map(([name, text]) => [`ROOT/pages/${name}.adoc`, text])),
    },
  )

for (const version of VERSIONS) {
  describe(`Antora ${version}: titles, short names and descriptions that cite`, () => {
    let site
    const descriptionOf = (page) => /content="([^"]*)"/.exec(site.html(page))[1]
    const navigationOf = (page) => site.html(page).match(/(?<=<nav>.*<p>).*?(?=<\/p>)/g)

    before(() => {
      const main = {
        ...inStyle(
          'ieee',
          {
            index: '= Start\n\ncite:[cedar]\n\n== About xref:gauge.adoc[]\n\nxref:short.adoc[]',
            gauge: '= {gauge} readings cite:[ash]\n:gauge: North\n\n:gauge: South\n\n{gauge}',
            short:
              '= Long\n:reftext: *Short* cite:[birch(5--7)]\n:description: \\cite:[x] & cite:see[ash] nocite:[fir]\n\nText',
            slip: '= Slip\n:keywords: one\n:description: After cite:[nope].\n\nText',
          },
          '* xref:gauge.adoc[]\n* xref:short.adoc[]',
        ),
        ...inStyle(
          'nature',
          {
            index: '= Area 5 cite:[ash]\n:description: Area 5.cite:[birch]\n\n1 {lt} 2 cite:[birch]',
            more: '= More\n\nSee xref:index.adoc[] cite:[birch]\n\n== Area 7 cite:[birch]\n\n== On xref:index.adoc[]',
          },
          '* xref:index.adoc[]\n* [.role]#Area# 6 cite:[birch]',
        ),
        ...inStyle('oscola', { index: '= Law\n:description: On cite:[ash].\n\nOne.cite:[ash]' }),
      }
      site = buildWith(
        version,
        { main },
        { content: IN_FOLDERS, ui: { bundle: { url: './ui' } } },
        { 'ui/layouts/default.hbs': LAYOUT },
      )
    })

    it('number the start page first, though the navigation lacks it', () => {
      assert.match(site.text('ieee/index.html'), /^Start \[1\]/)
    })

    it("keep the header's value of an attribute", () => {
      assert.equal(site.text('ieee/gauge.html'), 'North readings [2] South')
    })

    it('leave the id of a heading that refers to them to their words', () => {
      assert.match(site.html('ieee/index.html'), /<h2 id="_about_north_readings">/)
    })

    it('print a reference text in links and in the navigation', () => {
      assert.match(site.html('ieee/index.html'), /class="xref page"><strong>Short<\/strong> \[3 pp\.\s5.7\]<\/a>/)
      assert.match(navigationOf('ieee/index.html')[1], /^<strong>Short<\/strong> \[3 pp/)
    })

    it('print escaped macros, pretexts and nocite as the text does', () => {
      assert.match(descriptionOf('ieee/short.html'), /^cite:\[x\] &amp; see\s\[2\]$/)
      assert.match(site.text('ieee/refs.html'), /\[4\] F\. Fir/)
    })

    it('report an unknown key at its line', () => {
      assert.deepEqual(site.log, ['warn ieee/modules/ROOT/pages/slip.adoc:3 unknown key "nope"'])
    })

    it('give a raised number brackets where it becomes plain text', () => {
      assert.equal(descriptionOf('nature/index.html'), 'Area 5.[2]')
      assert.deepEqual(navigationOf('nature/index.html').map(textOf), ['Area 5 [1]', 'Area 6 [2]'])
      const shown = site.html('nature/index.html').replace(/<ins hidden="">.*?<\/ins>/g, '')
      assert.match(shown, /<h1>Area 5<span class="citation"><sup>1<\/sup><\/span><\/h1>/)
    })

    it("give it brackets in a heading, whose text a UI copies into the page's contents", () => {
      assert.deepEqual(site.html('nature/more.html').match(/<h2.*/g).map(textOf), ['Area 7 [2]', 'On Area 5 [1]'])
    })

    it("keep a title's raised number apart from one after a link to it", () => {
      assert.match(site.text('nature/more.html'), /See Area 51 2 /)
    })

    it('leave a number raised and linked after a less-than sign', () => {
      assert.deepEqual(site.links('nature/index.html'), ['2 → refs.html#birch'])
    })

    it('say no "ibid." in a description', () => {
      assert.match(descriptionOf('oscola/index.html'), /^On \((?:Ada )?Ash, Tide Tables/)
    })
  })
}
