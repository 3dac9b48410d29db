const assert = require('node:assert/strict')
const { CancellationTokenSource, LSPErrorCodes } = require('vscode-languageserver')
const { LIBRARY, withEditor } = require('./support')

const CHAPTERS = Array.from({ length: 12 }, (_, index) => `chapters/${index}.adoc`)
const STYLE = 'chicago-notes-bibliography'
const bookWith = (header) =>
  `= Book\n:bibtex-file: refs.bib\n${header}\n\n${CHAPTERS.map((name) => `include::${name}[]\n\n`).join('')}cite:[ash]\n`
const startsOf = (text) => [...text].map((_, index) => text.slice(0, index + 1))

describe("the language server's work", () => {
  const chapters = CHAPTERS.map((name) => [name, '\ufeff== Chapter\r\n\nSee cite:[birch].'])
  const session = withEditor(
    { 'refs.bib': LIBRARY, 'book.adoc': bookWith(''), ...Object.fromEntries(chapters) },
    { isMetered: true },
  )
  beforeEach(async () => {
    await session.editor.check('book.adoc')
    await session.editor.hover('book.adoc', 'a|sh')
  })

  async function parsesOf(action) {
    const before = session.editor.parses
    await action(session.editor)
    await session.editor.diagnostics('book.adoc')
    return session.editor.parses - before
  }

  /** Sends an edit and a request for each text without waiting, as an editor does while the server is busy. */
  function burst(editor, texts, method, around, token) {
    return texts.map((text) => {
      editor.write('book.adoc', text)
      return editor.ask(method, 'book.adoc', around, { context: {} }, ...(token ? [token] : []))
    })
  }

  it("needs no parse to complete a style's name", async () => {
    const parses = await parsesOf(async (editor) => {
      for (const typed of startsOf(STYLE).slice(2))
        assert.ok((await editor.labels('book.adoc', bookWith(`:bibtex-style: ${typed}|`))).includes(STYLE))
    })
    // The checks make these, and a slow machine may fit some between the keys.
    assert.ok(parses >= 1 && parses < 8, `${parses} parses`)
  })

  it('is dropped for a request that a later one supersedes', async () => {
    const texts = startsOf(STYLE).map((typed) => bookWith(`:description: ${typed}`))
    const parses = await parsesOf(async (editor) => {
      const lists = await Promise.all(burst(editor, texts, 'completion', 'cite:[|'))
      assert.equal(lists.at(-1).items[0].label, 'ash')
      assert.ok(lists.every(({ isIncomplete }) => isIncomplete))
    })
    assert.ok(parses >= 2 && parses < 8, `${parses} parses`)
  })

  it('is dropped for a request that is cancelled', async () => {
    const texts = startsOf(STYLE).map((typed) => bookWith(`:keywords: ${typed}`))
    const parses = await parsesOf(async (editor) => {
      const source = new CancellationTokenSource()
      source.cancel()
      const answers = await Promise.allSettled(burst(editor, texts, 'references', 'a|sh', source.token))
      assert.equal(answers.at(-1).reason?.code, LSPErrorCodes.RequestCancelled)
    })
    assert.ok(parses >= 1 && parses < 8, `${parses} parses`)
  })

  it('is done for each of several requests about one text', async () => {
    const { editor } = session
    await editor.write('book.adoc', bookWith('cite:[cedar]'))
    const hovers = await Promise.all(['ce|dar', 'a|sh'].map((around) => editor.hover('book.adoc', around)))
    assert.match(hovers.join(), /Cedar.*Ash/s)
  })

  it('includes no parse for chapters that are opened as they are on disk', async () => {
    const parses = await parsesOf(async (editor) => {
      // An editor leaves the byte order mark out, and may even out the line ends.
      for (const name of CHAPTERS) editor.write(name, '== Chapter\n\nSee cite:[birch].\n')
      for (const name of CHAPTERS) assert.deepEqual(await editor.diagnostics(name), [])
      assert.match(await editor.hover(CHAPTERS[3], 'bir|ch'), /Birch/)
    })
    assert.equal(parses, 0)
  })
})
