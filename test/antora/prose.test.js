// On a site, citations are filled into converted HTML. The plain package writes them into the AsciiDoc, and so is a
// yardstick that shares little code with it.
const assert = require('node:assert/strict')
const fc = require('fast-check')
const { buildWith, component } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { PROSE_HEADER, PROSE_STYLES, prose } = require('../support/prose')

const PLACES = `== Heading cite:[ash]

Text.footnote:[Own note cite:[birch].] More.footnote:[cite:[ash] starts it.] Then cite:[cedar]. And x^2^ cite:[ash], cite:[birch] cite:[elm]. See <<ash>> etc. cite:[ash].

So citet:[fir]. Or, cite:[ash]. Why? cite:[ash]. _Et al._ cite:[ash], cite:[birch]. So -- cite:[ash]. (cite:[ash], too) +
cite:[ash].

.Title cite:[ash]
[quote,Someone cite:[birch]]
Quoted cite:[cedar].

[verse]
A line
cite:[ash] starts this one.

[%hardbreaks]
A line
cite:[ash] starts this one.

[subs=+macros]
----
code
cite:[elm] more
----

.Figure cite:[fir]
image::https://example.org/x.png["After cite:[ash]"]

[[named,Named cite:[ash]]]
Term cite:[ash]:: cite:[birch] starts this.

* cite:[ash]
* Item nocite:[dane] and \\cite:[ash], see <<named>> and <<_heading_citeash>>.

nocite:[gauge]

|===
|Cell cite:[ash] a|Inner bibitem:[birch].
|===

NOTE: Noted cite:[cedar]. Twice.footnote:again[Named cite:[ash].] Again.footnote:again[] bibitem:[elm]`

/** The plain package cannot give a citation in a reference text its class. */
const linesOf = (html) =>
  /<article.*<\/article>/s
    .exec(html)[0]
    // Only a site's UI strips the tags of a heading, which shows these.
    .replace(/<ins hidden="">.<\/ins>/g, '')
    .replace(/(?<=>Named ?)<span class="citation">(.*?)<\/span>/, '$1')
    .split('\n')

describe('A page of a site and the same page on its own', () => {
  // In AsciiDoc a mark has to keep its distance from a bare address. In HTML it need not.
  const withoutAddresses = prose().filter(({ cited }) => !/https:|\{site/.test(cited))
  const samples = fc.sample(withoutAddresses, { seed: 13, numRuns: 60 })
  const bodies = { places: PLACES, prose: samples.map(({ cited }) => cited).join('\n\n') }
  const pages = {}
  for (const style of PROSE_STYLES) {
    for (const [name, body] of Object.entries(bodies)) {
      const moved = name === 'places' ? ':bibtex-notes-after-punctuation:\n' : ''
      pages[`${name}-${style}`] =
        `= Page\n:bibtex-style: ${style}\n:!bibtex-stylesheet:\n:!bibtex-tooltips:\n${moved}${PROSE_HEADER}${body}\n\nbibliography::[scope=page]`
    }
  }
  let site
  let alone
  before(() => {
    const files = Object.entries(pages).map(([name, text]) => [`ROOT/pages/${name}.adoc`, text])
    const main = component({}, { 'ROOT/examples/refs.bib': LIBRARY, ...Object.fromEntries(files) })
    site = buildWith('3.2', { main })
    alone = buildWith('3.2', { main }, { antora: { extensions: [] }, asciidoc: { extensions: ['asciidoctor-bibtex'] } })
  })

  for (const name of Object.keys(pages)) {
    // In AsciiDoc, some gaps in odd prose have to stay. The places show that the usual ones are right.
    const simplified = (line) => (name.startsWith('prose') ? line.replace(/\s/g, '') : line)

    it(`have the same HTML for ${name}`, () => {
      const [filled, written] = [site, alone].map(({ html }) => linesOf(html(`docs/${name}.html`)).map(simplified))
      assert.match(filled.join(), /Tide ?Tables/)
      const at = filled.findIndex((line, index) => line !== written[index])
      assert.equal(filled[at], written[at])
    })
  }
})
