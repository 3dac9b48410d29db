const assert = require('node:assert/strict')
const { join } = require('node:path')
const { pathToFileURL } = require('node:url')
const { folderWith } = require('../support/folders')
const { book, Editor } = require('./support')

describe('the language server, in a workspace of two folders', () => {
  it('gives each the attributes of its own settings, and follows a change', async () => {
    const libraries = {
      'one/a.bib': book('k', 'A'),
      'two/b.bib': book('k', 'B'),
      'two/c.bib': book('k', 'C'),
      'two/a.bib': book('k', 'General'),
    }
    const folder = folderWith({ ...libraries, 'one/doc.adoc': 'cite:[k]', 'two/doc.adoc': 'cite:[k]' })
    const reading = (file) => ({ attributes: { 'bibtex-file': file } })
    const workspaceFolders = ['one', 'two'].map((name) => ({ name, uri: pathToFileURL(join(folder, name)).href }))
    const capabilities = { workspace: { configuration: true } }
    const editor = await Editor.start(folder, {
      settings: reading('a.bib'),
      initialize: { workspaceFolders, capabilities },
    })
    const titlesWith = async (folderSettings) => {
      editor.folderSettings = folderSettings
      await editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: null })
      await editor.check('one/doc.adoc')
      const hovers = await Promise.all(['one', 'two'].map((name) => editor.hover(`${name}/doc.adoc`, '[|k')))
      return hovers.map((text) => /\*(.*)\*/.exec(text)?.[1])
    }
    assert.deepEqual(await titlesWith({ two: reading('b.bib') }), ['A', 'B'])
    assert.deepEqual(await titlesWith({ two: reading('c.bib') }), ['A', 'C'])
    assert.deepEqual(await titlesWith({}), ['A', 'General'])
    await editor.stop()
  })
})
