const assert = require('node:assert/strict')
const { buildWith, component, IN_FOLDERS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')

const citing = (header = '') => `= Page\n${header}\n\ncite:[ash]`

function componentOf(name, attributes, pages) {
  const files = Object.entries(pages).map(([page, text]) => [`ROOT/pages/${page}.adoc`, text])
  const modules = { 'ROOT/examples/refs.bib': LIBRARY, ...Object.fromEntries(files) }
  return component({ name, folder: `${name}/`, attributes }, modules)
}

describe("Styling that the list's page overrules", () => {
  let log
  const warningsIn = (name) =>
    log.filter((line) => line.startsWith(`warn ${name}/`)).map((line) => /(\w+\.adoc:\d+ \S+) /.exec(line)[1])

  before(() => {
    const main = {
      ...componentOf(
        'other',
        {},
        {
          a: citing(':bibtex-style: apa\n:bibtex-max-names: 1\n:bibtex-tooltips: false'),
          b: citing(),
          refs: '= Refs\n\nbibliography::[]',
        },
      ),
      ...componentOf(
        'same',
        { 'bibtex-style': 'nature@' },
        {
          a: citing(':bibtex-style: apa\n:bibtex-locale: de\n:bibtex-titles: as-typed'),
          b: citing(),
          c: `${citing(':bibtex-style: mla')}\n\nbibliography::[]`,
          refs: '= Refs\n:lang: de\n\nbibliography::[style=apa]',
        },
      ),
      ...componentOf('guide', { 'bibtex-style': 'apa' }, { a: citing(), b: citing() }),
      ...componentOf('plain', { 'bibtex-style': 'ieee' }, { a: citing() }),
      ...componentOf('shared', {}, { refs: '= All\n\nbibliography::[scope=site]' }),
    }
    ;({ log } = buildWith('3.2', { main }, { content: IN_FOLDERS }))
  })

  it('gets a warning where a page sets it', () => {
    assert.deepEqual(warningsIn('other'), ['a.adoc:2 bibtex-style', 'a.adoc:3 bibtex-max-names'])
    assert.match(log.join('\n'), /bibtex-style does not apply to citations whose list is on "Refs"/)
  })

  it('gets one warning where a component sets it', () => {
    assert.deepEqual(warningsIn('guide'), ['a.adoc:4 bibtex-style'])
  })

  it("gets none if it agrees, is a default that the list's page changed, or goes with the page's own list", () => {
    assert.deepEqual([...warningsIn('same'), ...warningsIn('plain')], [])
  })
})
