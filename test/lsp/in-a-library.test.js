const assert = require('node:assert/strict')
const { book, withEditor } = require('./support')

const CAPABILITIES = {
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] } },
  },
}
const IDLE = book('idle', 'Idle')
const FILES = {
  'refs.bib': `@string{p = "Press"}\n${book('ash', 'Tides', 'Ash, Ada')}% A comment\n${IDLE}${book('whole', 'Whole')}
@inbook{part,\n  title = {Part}, crossref = {whole}}\n${book('print', 'Print')}${book('talk', 'Talk')}`,
  'book.adoc':
    ':bibtex-file: refs.bib\n:bibtex-style: apa\n\ncite:[ash, part]\n\nifdef::backend-pdf[cite:[print]]\n\n// cite:[idle]\n\nbibliography::[]\n',
  'talk/slides.adoc': ':bibtex-file: ../refs.bib, data.json\n\ncite:[talk, one]\n',
  'talk/data.json': '[{"id":"one","type":"book","title":"One"},{"id":"two","type":"book","title":"Two"}]',
  'talk/other.json': '{"id": "one", "title": "No library"}',
  'unread/lone.bib': book('lone', 'Lone'),
}

describe('the language server, in a library', () => {
  const session = withEditor(FILES, { initialize: { capabilities: CAPABILITIES } })
  const outline = async (name) => {
    await session.editor.write(name)
    return session.editor.ask('documentSymbol', name, '')
  }

  it('gives an outline of the entries', async () => {
    const { editor } = session
    const symbols = await outline('refs.bib')
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['ash', 'idle', 'whole', 'part', 'print', 'talk'],
    )
    assert.equal(symbols[0].detail, 'Ash 2005: Tides')
    assert.equal(editor.textIn('refs.bib', symbols[0].range), book('ash', 'Tides', 'Ash, Ada').trim())
    const [, second] = await outline('talk/data.json')
    assert.equal(editor.textIn('talk/data.json', second.range), '{"id":"two","type":"book","title":"Two"}')
  })

  it('leaves the outline of other files to others', async () => {
    for (const name of ['book.adoc', 'talk/other.json']) assert.equal(await outline(name), null)
  })

  it("shows a key's entry in the style of a document that reads it, or else in the default style", async () => {
    const { editor } = session
    assert.match(await editor.hover('refs.bib', '{a|sh'), /^Ash, A\. \(2005\)\. \*Tides\*/)
    assert.match(await editor.hover('refs.bib', '= {wh|ole'), /\*Whole\*/)
    assert.match(await editor.hover('unread/lone.bib', '{lo|ne'), /^G\. Gale, \*Lone\*/)
    assert.equal(await editor.hover('refs.bib', 'ti|tle = {Part'), undefined)
    assert.equal(await editor.hover('refs.bib', 'A com|ment'), undefined)
  })

  it('jumps from a crossref to its entry', async () => {
    assert.deepEqual(await session.editor.locations('definition', 'refs.bib', '= {wh|ole'), ['refs.bib:5 whole'])
  })

  it('fades what no document needs, until one does', async () => {
    const { editor } = session
    const faded = [`4 ${IDLE.trim()}: "idle" is never cited`]
    assert.deepEqual(await editor.check('refs.bib'), faded)
    const [{ severity, tags }] = editor.published.get('refs.bib').diagnostics
    assert.deepEqual([severity, tags], [4, [1]])
    for (const [body, expected] of [
      ['cite:[talk, idle]', []],
      ['cite:[talk]', faded],
      ['bibliography::[select=all]', []],
    ]) {
      await editor.check('talk/slides.adoc', `:bibtex-file: ../refs.bib\n\n${body}\n`)
      assert.deepEqual(editor.shown('refs.bib'), expected, body)
    }
  })

  it('fades in JSON too, but not in a library that no document reads', async () => {
    assert.match((await session.editor.check('talk/data.json')).join(), /^1 \{"id":"two".*"two" is never cited$/)
    assert.deepEqual(await session.editor.check('unread/lone.bib'), [])
  })

  describe('for a plain editor', () => {
    const plain = withEditor(FILES)
    it('gives a flat outline, and no hints', async () => {
      assert.deepEqual(await plain.editor.check('refs.bib'), [])
      const [first] = await plain.editor.ask('documentSymbol', 'refs.bib', '')
      assert.deepEqual([first.name, first.location.uri], ['ash', plain.editor.uriOf('refs.bib')])
    })
  })
})
