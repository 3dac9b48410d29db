const assert = require('node:assert/strict')
const { textOf } = require('../support/html')
const { LIBRARY, lists } = require('../support/labelled-lists')
const { loadAlone } = require('./preview-support')
const { withEditor } = require('./support')

describe("a book's lists in the editor", () => {
  const session = withEditor({
    'book.adoc': `= Book\n:bibtex-file: refs.bib\n\ncite:[a]\n\ninclude::one.adoc[]${lists('keyword=norm,label-prefix=N', 'keyword=info,start=31')}`,
    'one.adoc': 'cite:[b] cite:[d]\n',
    'refs.bib': LIBRARY,
  })

  it("number a chapter's preview", async () => {
    assert.equal(textOf((await loadAlone(session.editor, 'one.adoc')).html), '[N2] [31]')
  })

  it('mark the key that none of them takes', async () => {
    await session.editor.write('one.adoc', 'cite:[b,f]\n')
    const diagnostics = await session.editor.diagnostics('one.adoc')
    assert.equal(diagnostics.length, 1)
    assert.match(diagnostics[0], /^1 f: "f" is cited, but no list takes it/)
  })
})
