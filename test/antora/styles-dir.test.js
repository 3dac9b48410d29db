const assert = require('node:assert/strict')
const { buildWith, component } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { styleWith } = require('../support/printed')

it("A site takes styles and locales from a folder in its component's git repository", () => {
  const page = (style) => `= Page\n:bibtex-style: ${style}\n\ncite:[dane]\n\nbibliography::[scope=page]`
  const site = buildWith('3.2', {
    main: component(
      { attributes: { 'bibtex-styles-dir': 'example$csl' } },
      {
        'ROOT/examples/refs.bib': LIBRARY,
        'ROOT/examples/csl/house.csl': styleWith({ entry: '<text variable="title" prefix="House: "/>' }),
        'ROOT/examples/csl/locales-en-US.xml':
          '<locale xmlns="http://purl.org/net/xbiblio/csl" version="1.0" xml:lang="en-US"><terms><term name="and">plus</term></terms></locale>',
        'ROOT/pages/own.adoc': page('house'),
        'ROOT/pages/bundled.adoc': page('chicago-author-date'),
      },
    ),
  })
  assert.deepEqual(site.log, [])
  assert.match(site.text('docs/own.html'), /House: Delta models/)
  assert.match(site.text('docs/bundled.html'), /Dane plus Ash 2010/)
})
