const assert = require('node:assert/strict')
const { textOf } = require('../support/html')
const { loadAlone } = require('./preview-support')
const { withEditor } = require('./support')

describe('an adjusted style in the editor', () => {
  const session = withEditor({
    'book.adoc': `= Book\n:bibtex-file: refs.bib\n:bibtex-abbreviations: journals.csv\n:bibtex-omit: volume

cite:[ash]\n\ninclude::one.adoc[]\n\nbibliography::[append=note]\n`,
    'one.adoc': 'fullcite:[ash]\n\ncite:[ash]\n',
    'journals.csv': 'Coastal Waters;Coast. Wat.',
    'refs.bib':
      '@article{ash, author={Ash}, title={Tides}, journal={Coastal Waters}, volume=2, year=2020, issn=1, note={N}}',
  })

  it('shows in the preview of a chapter and of the book', async () => {
    const preview = async (name) => textOf((await loadAlone(session.editor, name)).html)
    assert.match(await preview('one.adoc'), /Coast\. Wat\., 2020\./)
    assert.match(await preview('book.adoc'), /Coast\. Wat\., 2020\. N\./)
  })

  it('shows in the hover, with the fields that reach the page nowhere', async () =>
    assert.match(await session.editor.hover('one.adoc', 'a|sh]'), /Coast.*\n\nPrinted without issn\n\nrefs.bib:1$/))
})
