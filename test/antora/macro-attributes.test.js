const assert = require('node:assert/strict')
const { buildWith, component, REFERENCES } = require('../support/antora-build')
const { attributesIn, CASES, LIBRARY } = require('../support/macro-attributes')

describe('On a site, a citation in an attribute of an inline macro', () => {
  let site
  before(() => {
    const pages = CASES.map(([source], at) => [`ROOT/pages/p${at}.adoc`, `= Page\n\nSee ${source} now.`])
    const files = {
      'ROOT/examples/refs.bib': LIBRARY,
      'ROOT/images/a.png': '',
      'ROOT/pages/refs.adoc': REFERENCES,
      ...Object.fromEntries(pages),
    }
    site = buildWith('3.2', { main: component({ attributes: { 'bibtex-style': 'apa' } }, files) })
  })

  it('gets no message', () => assert.deepEqual(site.log, []))

  CASES.forEach(([source, expected], at) => {
    it(`is plain text in ${source}`, () => {
      const [paragraph] = /<p>See .* now\./.exec(site.html(`docs/p${at}.html`))
      assert.deepEqual(attributesIn(paragraph, expected), expected)
    })
  })
})
