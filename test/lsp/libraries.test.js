const assert = require('node:assert/strict')
const { symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { FileChangeType } = require('vscode-languageserver')
const { writeFiles } = require('../support/folders')
const { book, withEditor } = require('./support')

const DAMAGED = `${book('one', 'One')}@book{two, title = {Open,\n\n${book('one', 'Again')}@book{bare, title = {Bare}}\n`
const ITEMS = '[\n  {\n    "type": "book",\n    "id": "item",\n    "title": "An item"\n  }\n]\n'

describe('the language server, with libraries', () => {
  const session = withEditor({
    'refs.bib': book('one', 'One'),
    'disk/refs.bib': book('one', 'One'),
    'damaged.bib': DAMAGED,
    'strings.bib': '@string{press = {Example Press}}\n',
    'uses.bib': '@book{own, author = {A, B}, title = {T}, publisher = press, year = 2000}\n',
    'items.json': ITEMS,
    'pubmed.nbib': 'PMID- 11\nTI  - First.\n\nPMID- 22\nTI  - Second.\n',
    'twice.bib': book('one', 'One') + book('one', 'Another'),
  })

  it("marks an open library's damaged and repeated entries", async () => {
    const shown = await session.editor.check('damaged.bib')
    assert.equal(shown.length, 2)
    assert.match(shown[0], /^2 @book\{two.*"two"/)
    assert.match(shown[1], /^4 @book\{one.*repeats the key of damaged.bib:1/)
    assert.deepEqual(await session.editor.check('damaged.bib', book('one', 'One')), [])
  })

  it('misses fields only in the entries that are cited', async () => {
    const { editor } = session
    await editor.write('doc.adoc', ':bibtex-file: damaged.bib\n\ncite:[bare]')
    assert.match((await editor.check('damaged.bib')).at(-1), /^5 .*"bare" \(book\) has no author/)
  })

  it('says that a cited key stands for two works, once, whether or not the library is open', async () => {
    const { editor } = session
    await editor.check('doc.adoc', ':bibtex-file: twice.bib\n\ncite:[one]')
    assert.match(editor.shown('twice.bib').join('\n'), /^[^\n]*"one"[^\n]*$/)
    assert.equal((await editor.check('twice.bib')).length, 1)
  })

  it('reads a library together with the others that a document names', async () => {
    const { editor } = session
    assert.match((await editor.check('uses.bib')).join(), /press/)
    await editor.write('doc.adoc', ':bibtex-file: strings.bib, uses.bib\n\ncite:[own]')
    assert.deepEqual(await editor.check('uses.bib'), [])
  })

  it('sees unsaved changes to a library at once, and forgets them when it is closed', async () => {
    const { editor } = session
    const text = ':bibtex-file: refs.bib\n\ncite:[fresh|]'
    assert.equal((await editor.check('doc.adoc', text.replace('|', ''))).length, 1)
    await editor.write('refs.bib', book('fresh', 'Fresh'))
    await editor.until(() => editor.shown('doc.adoc').length === 0)
    assert.deepEqual(await editor.labels('doc.adoc', text), ['fresh'])
    await editor.write('refs.bib', book('fresh', 'Stale'))
    assert.match(await editor.hover('doc.adoc', 'fre|sh'), /Stale/)
    await editor.close('refs.bib')
    assert.deepEqual(await editor.labels('doc.adoc', text), [])
  })

  it('sees a change on disk that the editor does not report', async () => {
    const { editor } = session
    assert.equal((await editor.check('doc.adoc', ':bibtex-file: disk/refs.bib\n\ncite:[uno]')).length, 1)
    assert.equal(await editor.hover('doc.adoc', 'un|o'), undefined)
    writeFiles(editor.folder, { 'disk/refs.bib': book('uno', 'One') })
    assert.match(await editor.hover('doc.adoc', 'un|o'), /Gale/)
    await editor.until(() => editor.shown('doc.adoc').length === 0)
  })

  it('finds a library that was missing', async () => {
    const { editor } = session
    const text = ':bibtex-file: later.bib\n\ncite:[|]'
    assert.match(
      (await editor.check('doc.adoc', ':bibtex-file: later.bib\n\ncite:[a]')).join(),
      /^1 :bibtex-file: later.bib: cannot find/,
    )
    assert.deepEqual(await editor.labels('doc.adoc', text), [])
    writeFiles(editor.folder, { 'later.bib': book('late', 'Late') })
    assert.deepEqual(await editor.labels('doc.adoc', text), ['late'])
  })

  for (const [name, header, added] of [
    ['under a glob', ':bibtex-file: parts/**/*.bib', 'parts/deep/b.bib'],
    ['that was missing', ':bibtex-file: missing', 'missing.bib'],
  ]) {
    it(`sees a new library ${name}, which the editor does not report`, async () => {
      const { editor } = session
      writeFiles(editor.folder, { 'parts/a.bib': book('one', 'One') })
      assert.equal((await editor.check('doc.adoc', `${header}\n\ncite:[added]`)).length, 1)
      assert.equal(await editor.hover('doc.adoc', 'add|ed'), undefined)
      writeFiles(editor.folder, { [added]: book('added', 'Added') })
      await editor.until(() => editor.shown('doc.adoc').length === 0)
      assert.match(await editor.hover('doc.adoc', 'add|ed'), /Added/)
    })
  }

  it('tells the entries of one line apart', async () => {
    const { editor } = session
    const items = ['first', 'second', 'third'].map((id) => ({ type: 'book', title: `The ${id}`, id }))
    const libraries = {
      'line.json': JSON.stringify(items),
      'line.bib': items.map(({ id, title }) => book(id, title).trim()).join(' '),
    }
    writeFiles(editor.folder, libraries)
    for (const name of Object.keys(libraries)) {
      await editor.write('doc.adoc', `:bibtex-file: ${name}\n\ncite:[first]\ncite:[second]\ncite:[third]`)
      assert.deepEqual(await editor.locations('references', name, 'The fi|rst'), ['doc.adoc:3 first'])
      assert.deepEqual(await editor.locations('references', name, 'The se|cond', true), [
        `${name}:1 second`,
        'doc.adoc:4 second',
      ])
    }
  })

  it('goes to an entry in another format', async () => {
    await session.editor.write('doc.adoc', ':bibtex-file: items.json\n\ncite:[item]')
    assert.deepEqual(await session.editor.locations('definition', 'doc.adoc', '[it|em'), ['items.json:4 item'])
    const [key] = await session.editor.labels('doc.adoc', ':bibtex-file: pubmed.nbib\n\ncite:[second|]')
    await session.editor.write('doc.adoc', `:bibtex-file: pubmed.nbib\n\ncite:[${key}]`)
    assert.match((await session.editor.locations('definition', 'doc.adoc', 'cite:[|')).join(), /^pubmed.nbib:4 .*22$/)
  })
})

describe('the language server, with an editor that watches files and is asked for its settings', () => {
  const capabilities = {
    workspace: { configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } },
    textDocument: {
      hover: { contentFormat: ['plaintext'] },
      completion: { completionItem: { labelDetailsSupport: true } },
    },
  }
  const session = withEditor(
    { 'lib/a.bib': book('one', 'One *star*') },
    { initialize: { capabilities }, settings: { attributes: { 'bibtex-file': 'lib/*.bib', 'bibtex-style': 'apa' } } },
  )

  it('uses those settings, and hovers in plain text if asked to', async () => {
    assert.deepEqual(await session.editor.check('doc.adoc', 'cite:[one]'), [])
    assert.match(await session.editor.hover('doc.adoc', 'on|e'), /^Gale, G\. \(2005\)\. One \*star\*\. /)
  })

  it('shows a work beside its key, and only there', async () => {
    const [{ detail, labelDetails }] = await session.editor.complete('doc.adoc', 'cite:[|')
    assert.deepEqual([detail, labelDetails], [undefined, { description: 'Gale 2005: One *star*' }])
  })

  it('watches a linked library itself', async () => {
    const { editor } = session
    writeFiles(editor.folder, { 'exports/all.bib': book('old', 'Old') })
    symlinkSync(join(editor.folder, 'exports'), join(editor.folder, 'linked'), 'junction')
    const text = 'cite:[exported]\n\nbibliography::[file=linked/all.bib]'
    assert.equal((await editor.check('linking.adoc', text)).length, 1)
    writeFiles(editor.folder, { 'exports/all.bib': book('exported', 'Exported') })
    await editor.until(() => editor.shown('linking.adoc').length === 0)
  })

  it('sees a new file that a glob matches', async () => {
    const { editor } = session
    assert.equal((await editor.check('doc.adoc', 'cite:[second]')).length, 1)
    assert.equal(await editor.hover('doc.adoc', 'sec|ond'), undefined)
    writeFiles(editor.folder, { 'lib/b.bib': book('second', 'Two') })
    const changes = [{ uri: editor.uriOf('lib/b.bib'), type: FileChangeType.Created }]
    await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes })
    assert.match(await editor.hover('doc.adoc', 'sec|ond'), /Two/)
    await editor.until(() => editor.shown('doc.adoc').length === 0)
  })
})
