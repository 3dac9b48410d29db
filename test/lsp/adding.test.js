const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { folderWith } = require('../support/folders')
const { startResolver } = require('../support/resolver')
const { book, Editor } = require('./support')

const DOI = '10.1000/gorse.7'
const RECORD = {
  DOI,
  type: 'book',
  title: 'Dünen',
  author: [{ family: 'Gorse', given: 'Gil' }],
  publisher: 'P',
  issued: { 'date-parts': [[2021]] },
}
const CAPABILITIES = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
  workspace: { applyEdit: true },
}
const OLD = book('ash', 'Tides')

describe('the language server, adding a work by its DOI', () => {
  let resolver
  let editor
  let onSlowRequest

  beforeEach(async () => {
    resolver = await startResolver({ [DOI]: RECORD, '10.1000/slow': (response) => onSlowRequest(response) })
  })
  afterEach(async () => {
    await editor.stop()
    resolver.stop()
  })

  /** Gives the quick fixes for a citation of `key`. */
  async function fixesFor(key, libraries = { 'refs.bib': OLD }) {
    const initializationOptions = { resolver: resolver.address }
    editor = await Editor.start(folderWith(libraries), {
      initialize: { capabilities: CAPABILITIES, initializationOptions },
    })
    await editor.check('doc.adoc', `:bibtex-file: ${Object.keys(libraries)}\n\ncite:[${key}] cite:[ash, ${key}]\n`)
    return editor.ask('codeAction', 'doc.adoc', `[|${key}`, { context: { diagnostics: [] } })
  }

  /** Gives what the user is told. */
  async function choose({ command }) {
    await editor.connection.sendRequest('workspace/executeCommand', command)
    return editor.notifications.findLast(({ method }) => method === 'window/showMessage').message
  }

  const saved = () => readFileSync(join(editor.folder, 'refs.bib'), 'latin1')

  it('offers each BibTeX library, and asks nobody until one is chosen', async () => {
    const fixes = await fixesFor(DOI, {
      'refs.bib': OLD,
      'more.bib': book('elm', 'Elm'),
      'data.json': '[{"id": "x", "title": "X"}]',
    })
    const { host } = new URL(resolver.address)
    assert.deepEqual(
      fixes.map(({ title }) => title),
      ['refs.bib', 'more.bib'].map((name) => `Add ${DOI} to ${name}, from ${host}`),
    )
    assert.deepEqual(resolver.asked, [])
  })

  it('offers nothing for another unknown key', async () => {
    assert.deepEqual(await fixesFor('qqqqqq'), [])
  })

  it('appends to a closed library in its encoding, and cites the new key', async () => {
    const old = book('ash', 'Café').replace('\n', '\r\n')
    const [fix] = await fixesFor(DOI, { 'refs.bib': Buffer.from(old, 'latin1') })
    assert.match(await choose(fix), /added "gorse2021" to refs.bib/)
    assert.ok(saved().startsWith(`${old}\r\n@book{gorse2021,\r\n`))
    assert.ok(saved().includes('D{\\"{u}}nen'))
    assert.match(editor.textOf('doc.adoc'), /cite:\[gorse2021\] cite:\[ash, gorse2021\]/)
    assert.deepEqual(await editor.diagnostics('doc.adoc'), [])
  })

  it('edits an open library, even one that changes while the resolver is asked', async () => {
    const [fix] = await fixesFor('10.1000/slow')
    const typed = OLD + book('gorse2021', 'Another')
    await editor.write('refs.bib')
    onSlowRequest = async (response) => {
      await editor.check('refs.bib', typed)
      response
        .writeHead(200, { 'content-type': 'application/json' })
        .end(JSON.stringify({ ...RECORD, DOI: '10.1000/slow' }))
    }
    assert.match(await choose(fix), /added "gorse2021b"/)
    assert.ok(editor.textOf('refs.bib').startsWith(`${typed}\n@book{gorse2021b,`))
    assert.equal(saved(), OLD)
  })

  it('adds the first work of an empty library', async () => {
    const [fix] = await fixesFor(DOI, { 'refs.bib': '' })
    await choose(fix)
    assert.match(saved(), /^@book\{gorse2021,/)
  })

  it('says why a work is not added, and changes nothing', async () => {
    const [fix] = await fixesFor('10.1000/none')
    assert.match(await choose(fix), /10.1000\/none is not added: .*know/)
    assert.deepEqual([saved(), editor.requests], [OLD, []])
  })
})
