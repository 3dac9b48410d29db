const assert = require('node:assert/strict')
const { buildWith, component } = require('../support/antora-build')
const { bodyWith, HEADER, PLACES, paragraph, printedIn, TEXTS } = require('../support/early-places')
const { LIBRARY } = require('../support/folders')

describe('On a site, a text that the host converts while it parses', () => {
  const places = Object.entries({ paragraph, ...PLACES })
  let site
  before(() => {
    const pages = places.flatMap(([, place], at) =>
      TEXTS.map((text, index) => [`ROOT/pages/p${at}-${index}.adoc`, `= Page\n${HEADER}\n${bodyWith(place, text)}`]),
    )
    const files = { 'ROOT/examples/refs.bib': LIBRARY, 'ROOT/images/map.png': '', ...Object.fromEntries(pages) }
    site = buildWith('3.2', { main: component({}, files) })
  })

  it('gets no message', () => assert.deepEqual(site.log, []))

  places.forEach(([name], at) => {
    if (at === 0) return
    it(`prints as in a paragraph: ${name}`, () => {
      const printed = (place) => TEXTS.map((_, index) => printedIn(site.html(`docs/p${place}-${index}.html`)))
      assert.deepEqual(printed(at), printed(0))
    })
  })
})
