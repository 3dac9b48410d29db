const assert = require('node:assert/strict')
const { bothWays } = require('../support/expand')
const { convertCleanly, registerConverters, version } = require('../support/host')

const ABSTRACT = '1. We saw <b>tides</b> & *winds*, {doctype} cite:[k] a|b'
const files = {
  'refs.bib': String.raw`@article{k, author={Ash, Ada}, title={On <i> a|b}, journal={Water}, year=2020, pdf={k.pdf},
    abstract={1. We saw <b>tides</b> \& *winds*, \{doctype\} cite:[k] a|b}} @book{m, title={Sand}, year=2019}`,
}
const LIST = 'bibliography::[select=all,links="Full text=pdf",details="abstract,bibtex"]'
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')

describe('details', () => {
  before(registerConverters)

  it("fold after the entry's paragraph, and stay text", async () => {
    const { html } = await convertCleanly(LIST, { files })
    const abstract = `<details class="bibtex-details"><summary>Abstract</summary><p class="bibtex-field">${escaped(ABSTRACT)}</p></details>`
    assert.ok(html.includes(`</p>\n${abstract}`), html)
    assert.match(
      html,
      /<summary>BibTeX<\/summary><pre class="bibtex-source">@article\{k,\n.*\n {2}title = \{On &lt;i&gt; a\|b\},\n/,
    )
  })

  const PLACES = {
    'on their own': LIST,
    'in an example': `====\n${LIST}\n====`,
    'in a list item': `. Item\n+\n${LIST}`,
    'in a cell': `|===\na|${LIST}\n|===`,
  }
  for (const [place, source] of Object.entries(PLACES)) {
    it(`fold after expand, ${place}`, async () => {
      const { original, expanded, warnings } = await bothWays(source, { files })
      assert.deepEqual([...warnings, ...expanded.messages], [])
      assert.equal(expanded.html.match(/<details class="bibtex-details">/g).length, 3)
      assert.equal(expanded.text.replaceAll(' ', ''), original.text.replaceAll(' ', ''))
    })
  }

  it('are printed open in a manual page', async function () {
    // Version 3 has no converter for them.
    if (version === '3') this.skip()
    const page = `= tides(1)\n:doctype: manpage\n\n== Name\n\ntides - a tool\n\n== Works\n\n${LIST}`
    const { html } = await convertCleanly(page, { files, backend: 'manpage' })
    assert.match(html, /\\fIAbstract:\\fP 1\. We saw <b>tides<\/b>.*\.nf.*@article\{k,\n {2}author/s)
  })
})

describe("a group's heading", () => {
  const GROUPS = 'bibliography::[select=all,group=year]'
  const source = `See <<bibtex-group-2019>>.\n\n${GROUPS}\n\n${GROUPS}\n\n[#bibtex-group-2020]\nTaken.`
  const idsIn = ({ html }) => html.match(/(?<=<h\d id=")[^"]*/g)

  it('has an id of its own, to which the text can refer, also after expand', async () => {
    await convertCleanly(source, { files })
    const { original, expanded } = await bothWays(source, { files })
    for (const result of [original, expanded]) {
      assert.deepEqual(
        idsIn(result).map((id) => id.replace('bibtex-group-', '')),
        ['2020-2', '2019', '2020-3', '2019-2'],
      )
      assert.match(result.html, /<a href="#bibtex-group-2019">2019<\/a>/)
    }
  })
})
