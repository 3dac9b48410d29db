const assert = require('node:assert/strict')
const { buildWith, component, REFERENCES } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')

describe('On a site, a message about a partly included file', () => {
  it('has the line in that file', () => {
    const main = component(
      {},
      {
        'ROOT/examples/refs.bib': LIBRARY,
        'ROOT/partials/part.adoc': '// tag::a[]\nOne\n// end::a[]\nGap\n\n// tag::b[]\nTwo cite:[nope]\n// end::b[]\n',
        'ROOT/pages/index.adoc': '= Page\n\ninclude::partial$part.adoc[tags=a;b]',
        'ROOT/pages/refs.adoc': REFERENCES,
      },
    )
    assert.match(buildWith('3.2', { main }).log.join('\n'), /^warn \S*part\.adoc:7 unknown key "nope"/)
  })
})
