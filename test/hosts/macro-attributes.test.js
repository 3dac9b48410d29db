const assert = require('node:assert/strict')
const { convert, inStyle } = require('../support/host')
const { attributesIn, CASES, LIBRARY } = require('../support/macro-attributes')

const settings = { ...inStyle('apa', { icons: 'font' }), files: { 'refs.bib': LIBRARY } }

describe('a citation in an attribute of an inline macro', () => {
  for (const [source, expected] of CASES) {
    it(`is plain text in ${source}`, async () => {
      const { html, messages } = await convert(`See ${source} now.\n\nbibliography::[]`, settings)
      assert.deepEqual([attributesIn(html, expected), messages], [expected, []])
    })
  }

  it('keeps its markup in the text of a link that has attributes', async () => {
    const { html } = await convert('link:a.html[Site cite:[ash],title=T]', settings)
    assert.match(html, /title="T">Site <span class="citation">\(Ash, 2001\)<\/span><\/a>/)
  })
})
