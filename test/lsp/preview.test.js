const assert = require('node:assert/strict')
const { PREVIEW_OUTDATED, PREVIEW_REQUEST } = require('../../src/lsp/preview/messages')
const { Preview } = require('../../src/lsp/preview/preview')
const { convert } = require('../support/host')
const { linkFaults, textOf } = require('../support/html')
const { loadAlone } = require('./preview-support')
const { book, LIBRARY, withEditor } = require('./support')

const BOOK = '= Book\n\ncite:[elm] cite:[ash2]\n\ninclude::ch/one.adoc[]\n\nbibliography::lib/refs.bib[ieee]\n'

describe('the preview', () => {
  const session = withEditor({
    'book.adoc': BOOK,
    'ch/one.adoc': '== On cite:[birch] & more\n\ncite:[ash] cite:[elm] cite:[qqqq]\n',
    'lib/refs.bib': LIBRARY,
    'lib/own.bib': book('own', 'My Own'),
  })
  const preview = async (name) => textOf((await loadAlone(session.editor, name)).html)

  it("numbers a lone chapter's citations as the book does, and logs nothing", async () => {
    const { html, messages } = await loadAlone(session.editor, 'ch/one.adoc')
    assert.equal(textOf(html), 'On [3] & more [4] [1] [qqqq]')
    assert.deepEqual([messages, linkFaults(html)], [[], []])
    await session.editor.write('ch/one.adoc', 'cite:[fir] cite:[ash]')
    assert.equal(await preview('ch/one.adoc'), '[3] [4]')
  })

  it("uses the book's style and other settings, and tells its works apart", async () => {
    await session.editor.write('book.adoc', BOOK.replace('ieee', 'apa').replace('\n', '\n:bibtex-tooltips: false\n'))
    await session.editor.write('ch/one.adoc', 'cite:[ash]')
    const { html } = await loadAlone(session.editor, 'ch/one.adoc')
    assert.equal(textOf(html), '(Ash, 2001a)')
    assert.doesNotMatch(html, /title=/)
  })

  it('numbers by the lists that stand elsewhere in the book', async () => {
    const { editor } = session
    await editor.write('ch/one.adoc', '== One\n\ncite:[cedar] cite:[elm]\n')
    const start = '= Book\n:bibtex-file: lib/refs.bib\n\n== Start\n\ncite:[elm, fir]\n\n'
    const numbers = { 'scope=chapter': '[1] [2]', 'sort=year': '[2] [1]', 'select=all,sort=-year': '[4] [8]' }
    for (const [options, expected] of Object.entries(numbers)) {
      const list = `bibliography::[${options}]\n\n`
      await editor.write(
        'book.adoc',
        `${start}${options.startsWith('scope') ? list : ''}include::ch/one.adoc[]\n\n${list}`,
      )
      const { html } = await loadAlone(editor, 'ch/one.adoc')
      assert.equal(textOf(html), `One ${expected}`)
      assert.deepEqual(linkFaults(html), [])
      const whole = await convert(editor.textOf('book.adoc'), {
        files: { 'ch/one.adoc': editor.textOf('ch/one.adoc'), 'lib/refs.bib': LIBRARY },
      })
      assert.ok(whole.text.includes(`One ${expected}`), whole.text)
    }
  })

  it("prints a chapter's own lists", async () => {
    const lists = 'bibliography::[scope=chapter]\n\nbibliography::[select=all,file=lib/own.bib,style=apa]'
    await session.editor.write('ch/one.adoc', `== One\n\ncite:[cedar]\n\n${lists}\n`)
    assert.match(
      await preview('ch/one.adoc'),
      /^One \[1\] \[1\] C\. Cedar, Lake Charts[^[]* Gale, G\. \(2005\)\. My Own/,
    )
  })

  it('gives an outline its headings as text', async () => {
    const { document } = await loadAlone(session.editor, 'ch/one.adoc', true)
    assert.match(document.getSections()[0].getTitle(), /^On (\[|&#91;)3(\]|&#93;) &amp; more$/)
  })

  it('does not keep an outline waiting while the server is busy', async () => {
    const { editor } = session
    const answers = [(params) => editor.connection.sendRequest(PREVIEW_REQUEST, params), () => new Promise(() => {})]
    const preview = new Preview((params) => answers.shift()(params))
    for (let count = 0; count < 3; count++) {
      const { document } = await loadAlone(editor, 'ch/one.adoc', true, preview)
      assert.match(document.getSections()[0].getTitle(), /^On \S+3/)
    }
    assert.equal(answers.length, 0)
  })

  it('is told when the book changes', async () => {
    const { editor } = session
    await editor.check('ch/one.adoc')
    await preview('ch/one.adoc')
    editor.notifications.length = 0
    await editor.check('book.adoc', BOOK.replace('ieee', 'apa'))
    assert.deepEqual(editor.notifications, [{ method: PREVIEW_OUTDATED }])
  })

  it('is told when the library changes, and then shows the change', async () => {
    const { editor } = session
    await editor.check('ch/one.adoc', 'bibitem:[ash]')
    assert.match(await preview('ch/one.adoc'), /Tide Tables/)
    editor.notifications.length = 0
    await editor.check('ch/one.adoc', 'bibitem:[ash] ')
    assert.deepEqual(editor.notifications, [])
    await editor.write('lib/refs.bib', LIBRARY.replace('Tide Tables', 'Ebb Tables'))
    await editor.until(() => editor.notifications.some(({ method }) => method === PREVIEW_OUTDATED))
    assert.match(await preview('ch/one.adoc'), /Ebb Tables/)
  })
})
