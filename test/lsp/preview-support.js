const { Preview } = require('../../src/lsp/preview/preview')
const { PREVIEW_REQUEST } = require('../../src/lsp/preview/messages')
const asciidoctor = require('@asciidoctor/core')

/** Loads a file alone, as the AsciiDoc extension of VS Code does, with the server's help. */
async function loadAlone(editor, name, isOutline = false, preview = undefined) {
  editor.preview ??= new Preview((params) => editor.connection.sendRequest(PREVIEW_REQUEST, params))
  const registry = asciidoctor.Extensions.create()
  await (preview ?? editor.preview).register(registry, editor.uriOf(name), isOutline)
  const logger = asciidoctor.MemoryLogger.create()
  const document = await asciidoctor.load(editor.textOf(name), { extension_registry: registry, safe: 'unsafe', logger })
  return { document, html: await document.convert(), messages: logger.getMessages() }
}

module.exports = { loadAlone }
