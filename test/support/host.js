// Versions 2.2 and 3 cannot share a process, so scripts/test.js runs test/hosts/ once for each ASCIIDOCTOR_VERSION.
const assert = require('node:assert/strict')
const { createRequire } = require('node:module')
const { join } = require('node:path')
const { register } = require('../..')
const { folderWith, LIBRARY, root, writeFiles } = require('./folders')
const { linkFaults, textOf } = require('./html')

const version = process.env.ASCIIDOCTOR_VERSION ?? '4'
const hostFolder = join(root, 'node_modules', version === '4' ? 'asciidoctor' : `asciidoctor-${version}`)
const corePath = createRequire(join(hostFolder, 'package.json')).resolve('@asciidoctor/core')
const core = require(corePath)
const asciidoctor = typeof core === 'function' ? core() : core

const CONVERTERS = {
  2: ['@asciidoctor/docbook-converter', '@asciidoctor/manpage-converter'],
  3: ['docbook-converter-3'],
  4: [],
}

/** Adds DocBook and manual pages, which are separate packages before version 4. */
function registerConverters() {
  for (const name of CONVERTERS[version]) require(name).register()
}

function describeMessage(message) {
  const at = message.getSourceLocation()
  return `${message.getSeverity()} ${at ? `${at.getPath()}:${at.getLineNumber()}: ` : ''}${message.getText()}`
}

/** Converts doc.adoc beside refs.bib, in `folder` or a new one. `plain` leaves the extension out. */
async function convert(source, { files, options, plain, folder = folderWith(), ...hostOptions } = {}) {
  const all = Object.entries({ 'doc.adoc': source, 'refs.bib': LIBRARY, ...files })
  writeFiles(folder, Object.fromEntries(all.filter(([, content]) => content !== null)))
  const logger = asciidoctor.MemoryLogger.create()
  asciidoctor.LoggerManager.setLogger(logger)
  const registry = asciidoctor.Extensions.create()
  if (!plain) register(registry, options)
  const settings = { safe: 'unsafe', to_file: false, standalone: false, extension_registry: registry, ...hostOptions }
  const html = await asciidoctor.convertFile(join(folder, 'doc.adoc'), settings)
  const messages = logger
    .getMessages()
    .map(describeMessage)
    .filter((message) => !/^(INFO|DEBUG)/.test(message))
  return { html, text: textOf(html), messages, folder }
}

/** As `convert`, for a document that must log nothing and have sound links. */
async function convertCleanly(source, settings) {
  const result = await convert(source, settings)
  assert.deepEqual(result.messages, [])
  assert.deepEqual(linkFaults(result.html), [])
  return result
}

const read = async (source, settings) => (await convertCleanly(source, settings)).text
const inStyle = (style, attributes) => ({ attributes: { 'bibtex-style': style, ...attributes } })

module.exports = {
  asciidoctor,
  command: join(hostFolder, 'bin/asciidoctor'),
  convert,
  convertCleanly,
  corePath,
  inStyle,
  read,
  registerConverters,
  version,
}
