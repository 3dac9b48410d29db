const assert = require('node:assert/strict')
const { ErrorCodes } = require('vscode-languageserver')
const { folderWith } = require('../support/folders')
const { Editor, LIBRARY } = require('./support')

const FILES = { 'refs.bib': LIBRARY, 'other.bib': '@book{other, title = {Other}}' }
const OTHER = { attributes: { 'bibtex-file': 'other.bib' } }
const TEXT = ':bibtex-file: refs.bib\n\ncite:[brich]'

describe('the language server, by the protocol', () => {
  const start = (initialize, settings) => Editor.start(folderWith(FILES), { initialize, settings })
  const fixesIn = async (editor) => {
    await editor.check('doc.adoc', TEXT)
    return editor.ask('codeAction', 'doc.adoc', 'br|ich', { context: { diagnostics: [] } })
  }
  const usesOther = async (editor) => (await editor.labels('doc.adoc', TEXT.replace('brich', '|'))).includes('other')
  const push = (editor, settings) =>
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings })

  it('gives a fix as a command to an editor that knows no code action literals', async () => {
    const editor = await start({ capabilities: { workspace: { applyEdit: true } } })
    const [{ title, ...command }] = await fixesIn(editor)
    assert.deepEqual([title, Object.keys(command)], ['Change to "birch"', ['command', 'arguments']])
    assert.equal(editor.capabilities.codeActionProvider, true)
    assert.ok(editor.capabilities.executeCommandProvider.commands.includes(command.command))
    await editor.connection.sendRequest('workspace/executeCommand', command)
    const { edit } = editor.requests.find(({ method }) => method === 'workspace/applyEdit')
    assert.match(editor.edited('doc.adoc', edit.changes[editor.uriOf('doc.adoc')][0]), /cite:\[birch\]/)
    await editor.stop()
  })

  it('gives no fix to an editor that could not apply it', async () => {
    const editor = await start()
    assert.deepEqual(await fixesIn(editor), [])
    await editor.stop()
  })

  it('refuses requests before initialize and after shutdown', async () => {
    const editor = new Editor(folderWith(FILES))
    const hover = () => editor.ask('hover', 'refs.bib', 'a|sh')
    await assert.rejects(hover(), { code: ErrorCodes.ServerNotInitialized })
    await editor.connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} })
    await editor.connection.sendRequest('shutdown')
    await assert.rejects(hover(), { code: ErrorCodes.InvalidRequest })
    await assert.rejects(editor.connection.sendRequest('shutdown'), { code: ErrorCodes.InvalidRequest })
    await editor.connection.sendNotification('exit')
    assert.equal(await editor.exited, 0)
  })

  it('takes back the problems of an untitled buffer that is closed', async () => {
    const editor = await start()
    const name = 'untitled:Untitled-1'
    assert.equal((await editor.check(name, TEXT)).length, 1)
    await editor.close(name)
    await editor.check('refs.bib')
    assert.deepEqual([...editor.published.keys()], [name, 'refs.bib'])
    assert.deepEqual(editor.published.get(name).diagnostics, [])
    await editor.stop()
  })

  it('forgets settings that the editor sends as empty', async () => {
    const editor = await start({ initializationOptions: OTHER })
    assert.equal(await usesOther(editor), true)
    for (const emptied of [{ 'asciidoctor-bibtex': {} }, {}, null, { 'another-server': {} }]) {
      await push(editor, emptied)
      assert.equal(await usesOther(editor), false, JSON.stringify(emptied))
      await push(editor, { 'asciidoctor-bibtex': OTHER })
      assert.equal(await usesOther(editor), true)
    }
    await editor.stop()
  })

  it('forgets settings that the editor no longer has when it is asked', async () => {
    const editor = await start({ capabilities: { workspace: { configuration: true } } }, OTHER)
    assert.doesNotMatch((await editor.check('doc.adoc', TEXT)).join(), /did you mean/)
    editor.settings = null
    await push(editor, null)
    await editor.until(() => /did you mean/.test(editor.shown('doc.adoc').join()))
    await editor.stop()
  })

  it('keeps the options that it was started with where the editor never had settings', async () => {
    const editor = await start({ initializationOptions: OTHER, capabilities: { workspace: { configuration: true } } })
    await push(editor, {})
    await editor.check('doc.adoc', TEXT)
    assert.equal(await usesOther(editor), true)
    await editor.stop()
  })
})
