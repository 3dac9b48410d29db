// One file has many paths. On Windows, and usually on macOS, letter case does not count.
const assert = require('node:assert/strict')
const { existsSync, readdirSync, symlinkSync } = require('node:fs')
const { join, sep } = require('node:path')
const { book, withEditor } = require('../lsp/support')
const { project } = require('../support/command')
const { folderWith } = require('../support/folders')
const { convert } = require('../support/host')

const ignoresCase = existsSync(join(folderWith({ probe: '' }), 'PROBE'))
const isWindows = process.platform === 'win32'
const itIf = (condition) => (condition ? it : it.skip)

describe('the language server knows a file', () => {
  const session = withEditor({
    'book.adoc': '= Book\n:bibtex-file: lib/refs.bib\n\ninclude::parts/one.adoc[]\n',
    'parts/one.adoc': 'cite:[saved]\n',
    'lib/refs.bib': book('saved', 'Saved'),
  })

  /** Opens the chapter and the library under these names, and has the book name them in those ways. */
  async function assertSeesUnsavedText(opened, named = {}) {
    const { editor } = session
    const { chapter = 'parts/one.adoc', library = 'lib/refs.bib' } = opened
    const header = `:bibtex-file: ${named.library ?? 'lib/refs.bib'}`
    await editor.write('book.adoc', `${header}\n\ninclude::${named.chapter ?? 'parts/one.adoc'}[]\n\ncite:[fresh]\n`)
    await editor.write(library, book('fresh', 'Fresh'))
    assert.deepEqual(await editor.check(chapter, 'cite:[fresh, qqqqqq]'), ['1 qqqqqq: unknown key "qqqqqq"'])
    assert.deepEqual(await editor.locations('definition', chapter, 'fre|sh'), [`${library}:1 fresh`])
    assert.deepEqual(await editor.locations('references', library, 'Fre|sh'), [
      `${chapter}:1 fresh`,
      'book.adoc:5 fresh',
    ])
  }

  const byUri = (respell) => ({
    chapter: respell(session.editor.uriOf('parts/one.adoc')),
    library: respell(session.editor.uriOf('lib/refs.bib')),
  })
  const byFullPath = (respell) => ({
    chapter: respell(join(session.folder, 'parts/one.adoc')),
    library: respell(join(session.folder, 'lib/refs.bib')),
  })

  it('by each spelling of its URI', async () => {
    const respellings = [
      (uri) => uri.replace('file:///', 'file:/'),
      (uri) => uri.replace('file:///', 'file://localhost/'),
      (uri) => uri.replace(/\/(\w):/, (_, drive) => `/${drive.toLowerCase()}%3A`).replace('case-', 'case%2d'),
    ]
    for (const respell of respellings) {
      await assertSeesUnsavedText(byUri(respell))
      for (const name of session.editor.texts.keys()) await session.editor.close(name)
    }
  })

  it('by its full path, with either drive letter and either separator', async () => {
    await assertSeesUnsavedText({}, byFullPath(String))
    const respell = (path) => path.replace(/^\w:/, (drive) => drive.toLowerCase()).replaceAll(sep, '/')
    await assertSeesUnsavedText({}, byFullPath(respell))
  })

  itIf(ignoresCase)('in any letter case', async () => {
    const capitals = { chapter: 'Parts/One.adoc', library: 'Lib/Refs.bib' }
    await assertSeesUnsavedText({}, capitals)
    for (const name of session.editor.texts.keys()) await session.editor.close(name)
    await assertSeesUnsavedText(capitals)
  })

  itIf(!ignoresCase)('from another whose name differs in case', async () => {
    await session.editor.write('lib/Refs.bib', book('fresh', 'Fresh'))
    assert.deepEqual(await session.editor.labels('parts/one.adoc', 'cite:[|'), ['saved'])
  })

  // Wine makes no links.
  itIf(!isWindows)('through a link', async () => {
    symlinkSync(session.folder, join(session.folder, 'linked'))
    await assertSeesUnsavedText({}, { chapter: 'linked/parts/one.adoc', library: 'linked/lib/refs.bib' })
  })
})

describe('a conversion', () => {
  it('reads a library once, however often and however it is named', async () => {
    const folder = folderWith()
    const other = ignoresCase ? 'REFS.BIB' : 'linked.bib'
    if (!ignoresCase) symlinkSync('refs.bib', join(folder, other))
    const text = `:bibtex-file: refs.bib, ${other}\n\ncite:[tide]\n\nbibliography::[]`
    const files = { 'refs.bib': `${book('tide', 'Tide')}@book{broken, title = {` }
    const { messages } = await convert(text.replace('[]', '[select=all]'), { folder, files, safe: 'safe' })
    assert.equal(messages.length, 1, messages.join('\n'))
  })

  itIf(ignoresCase)('finds a library inside the base folder in any letter case', async () => {
    const folder = folderWith()
    const text = `:bibtex-file: ${join(folder, 'refs.bib').toUpperCase()}\n\ncite:[ash]`
    assert.deepEqual((await convert(text, { folder, safe: 'safe' })).messages, [])
  })
})

describe('the command', () => {
  it('writes over no input, however it is spelled', () => {
    const { folder, run, read } = project()
    const before = read('refs.bib')
    const full = join(folder, 'refs.bib')
    const names = [full, full.replaceAll(sep, '/'), ['new', '..', 'refs.bib'].join(sep)]
    for (const name of [...names, ...(ignoresCase ? ['Refs.BIB', full.toLowerCase()] : [])]) {
      assert.match(run(['export', 'refs.bib', '-o', name]).stderr, /is an input, and is never overwritten/, name)
    }
    assert.equal(read('refs.bib'), before)
  })

  it('takes a name that ends in a separator for a folder, and writes no file of that name', () => {
    const { folder, run } = project()
    for (const name of new Set(['out/', `out${sep}`, `out${sep}.`])) {
      assert.match(run(['list', 'refs.bib', '-o', name]).stderr, /cannot write .*: name a file/, name)
    }
    assert.deepEqual(readdirSync(folder), ['refs.bib'])
  })

  it('writes into a new folder, from a glob', () => {
    const { output, read } = project({ 'my lib/é.bib': book('tide', 'Tide') })
    output(['list', join('my lib', '*.bib'), '-o', join('out', 'list.txt')])
    assert.match(read('out/list.txt'), /Gale.*Tide/)
  })
})
