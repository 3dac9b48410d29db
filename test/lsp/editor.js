// A small editor: it starts the real command and speaks the protocol to it.
const { spawn } = require('node:child_process')
const { once } = require('node:events')
const { readFileSync } = require('node:fs')
const { join, relative } = require('node:path')
const { fileURLToPath, pathToFileURL } = require('node:url')
const { createMessageConnection, StreamMessageReader, StreamMessageWriter } = require('vscode-languageserver/node')
const { folderWith } = require('../support/folders')

const COMMAND = join(__dirname, '../../dist/cli.js')
const METER = join(__dirname, 'meter.js')
const PATIENCE_MS = 60000

function positionAt(text, offset) {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length - 1, character: lines.at(-1).length }
}

function offsetAt(text, { line, character }) {
  return text.split('\n', line).reduce((sum, { length }) => sum + length + 1, character)
}

class Editor {
  static running = new Set()
  texts = new Map()
  versions = new Map()
  published = new Map()
  notifications = []
  /** What the server has asked of the editor. */
  requests = []
  /** By workspace folder, what counts there in the place of `settings`. */
  folderSettings = {}
  #listeners = new Set()

  constructor(folder, { command = COMMAND, env, settings = null, isMetered = false } = {}) {
    this.folder = folder
    this.settings = settings
    this.tally = isMetered ? join(folderWith({ tally: '' }), 'tally') : undefined
    this.process = spawn(process.execPath, [...(isMetered ? ['--require', METER] : []), command, 'lsp', '--stdio'], {
      cwd: folder,
      env: { ...process.env, PARSE_TALLY: this.tally, ...env },
      stdio: ['pipe', 'pipe', 'inherit', ...(isMetered ? ['ipc'] : [])],
    })
    this.exited = new Promise((resolve) => this.process.on('exit', resolve))
    Editor.running.add(this)
    this.exited.then(() => Editor.running.delete(this))
    const reader = new StreamMessageReader(this.process.stdout)
    this.connection = createMessageConnection(reader, new StreamMessageWriter(this.process.stdin))
    this.connection.onNotification((method, params) => {
      if (method === 'textDocument/publishDiagnostics') this.published.set(this.nameOf(params.uri), params)
      else this.notifications.push({ method, ...params })
      for (const listener of this.#listeners) listener()
    })
    this.connection.onRequest((method, params) => {
      this.requests.push({ method, ...params })
      if (method === 'workspace/applyEdit') return this.apply(params.edit).then(() => ({ applied: true }))
      if (method !== 'workspace/configuration') return null
      return params.items.map(({ scopeUri }) => this.folderSettings[this.nameOf(scopeUri ?? '')] ?? this.settings)
    })
    this.connection.listen()
  }

  static async start(folder, { initialize, ...options } = {}) {
    const editor = new Editor(folder, options)
    const params = { processId: process.pid, rootUri: editor.uriOf('.'), capabilities: {}, ...initialize }
    editor.capabilities = (await editor.connection.sendRequest('initialize', params)).capabilities
    await editor.connection.sendNotification('initialized', {})
    return editor
  }

  /** Gives the server's exit status. */
  async stop() {
    await this.connection.sendRequest('shutdown')
    await this.connection.sendNotification('exit')
    const status = await this.exited
    this.connection.dispose()
    return status
  }

  /** How many documents a metered server has parsed so far. */
  get parses() {
    return readFileSync(this.tally).length
  }

  /** The processor time that a metered server has used so far. */
  async cpuMilliseconds() {
    this.process.send('cpu')
    const [{ user, system }] = await once(this.process, 'message')
    return (user + system) / 1000
  }

  /** A name is a path in the folder, or a URI. */
  uriOf(name) {
    return /^(?:file|untitled):/i.test(name) ? name : pathToFileURL(join(this.folder, name)).href
  }

  nameOf(uri) {
    if (this.versions.has(uri) || !uri.startsWith('file:')) return uri
    return relative(this.folder, fileURLToPath(uri)).replaceAll('\\', '/')
  }

  textOf(name) {
    return this.texts.get(name) ?? readFileSync(join(this.folder, name), 'utf8')
  }

  textIn(name, { start, end }) {
    const text = this.textOf(name)
    return text.slice(offsetAt(text, start), offsetAt(text, end))
  }

  /** Opens the file if need be, and gives it this text without saving. */
  write(name, text = this.textOf(name)) {
    const version = (this.versions.get(name) ?? 0) + 1
    const textDocument = { uri: this.uriOf(name), version }
    const isOpen = this.texts.has(name)
    this.versions.set(name, version)
    this.texts.set(name, text)
    if (isOpen)
      return this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
    const languageId = /\.adoc$|^untitled:/.test(name) ? 'asciidoc' : 'plaintext'
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId, text },
    })
  }

  /** Changes a part of an open file, and sends only that. */
  replace(name, range, text) {
    this.texts.set(name, this.edited(name, { range, newText: text }))
    this.versions.set(name, this.versions.get(name) + 1)
    const textDocument = { uri: this.uriOf(name), version: this.versions.get(name) }
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges: [{ range, text }],
    })
  }

  /** Makes a workspace edit without saving, and gives the new texts by file. */
  async apply({ changes = {}, documentChanges = [] }) {
    const texts = {}
    const versioned = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])
    for (const [uri, edits] of [...Object.entries(changes), ...versioned]) {
      const name = this.nameOf(uri)
      const offsetOf = ({ range }) => offsetAt(this.textOf(name), range.start)
      if (!this.texts.has(name)) await this.write(name)
      for (const { range, newText } of edits.toSorted((a, b) => offsetOf(b) - offsetOf(a)))
        await this.replace(name, range, newText)
      texts[name] = this.textOf(name)
    }
    return texts
  }

  close(name) {
    this.texts.delete(name)
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uriOf(name) } })
  }

  /** Waits until a message from the server makes `find` give something. */
  until(find, what = find.toString()) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`waited in vain for ${what}`)), PATIENCE_MS).unref()
      const listener = () => {
        const found = find()
        if (!found) return
        clearTimeout(timer)
        this.#listeners.delete(listener)
        resolve(found)
      }
      this.#listeners.add(listener)
      listener()
    })
  }

  /** What is shown for a file now, as `line text: message`. */
  shown(name) {
    const diagnostics = this.published.get(name)?.diagnostics ?? []
    return diagnostics.map(({ range, message }) => `${range.start.line + 1} ${this.textIn(name, range)}: ${message}`)
  }

  /** Writes the text and gives its diagnostics. */
  async check(name, text) {
    await this.write(name, text)
    return this.diagnostics(name)
  }

  /** Waits for those of the file's present text. Those of other files have arrived by then. */
  async diagnostics(name) {
    await this.until(() => this.published.get(name)?.version === this.versions.get(name), `the diagnostics of ${name}`)
    await this.ask('hover', name, '')
    return this.shown(name)
  }

  /** Asks about the place in the file where `around` stands, at its `|`. */
  ask(method, name, around, more, ...token) {
    const text = this.textOf(name)
    const start = text.indexOf(around.replace('|', ''))
    if (start < 0) throw new Error(`${name} has no ${around}`)
    const position = positionAt(text, start + Math.max(0, around.indexOf('|')))
    const params = { textDocument: { uri: this.uriOf(name) }, position, range: { start: position, end: position } }
    return this.connection.sendRequest(`textDocument/${method}`, { ...params, ...more }, ...token)
  }

  /** Writes the text, in which `|` is the cursor, and gives the items offered there. */
  async complete(name, text) {
    await this.write(name, text.replace('|', ''))
    return (await this.ask('completion', name, text))?.items ?? []
  }

  async labels(name, text) {
    return (await this.complete(name, text)).map(({ label }) => label)
  }

  async hover(name, around) {
    return (await this.ask('hover', name, around))?.contents.value
  }

  /** As `file:line text`. */
  async locations(method, name, around, includeDeclaration = false) {
    const found = [(await this.ask(method, name, around, { context: { includeDeclaration } })) ?? []].flat()
    return found.map(
      ({ uri, range }) => `${this.nameOf(uri)}:${range.start.line + 1} ${this.textIn(this.nameOf(uri), range)}`,
    )
  }

  /** The file's text after an edit. */
  edited(name, { range, newText }) {
    const text = this.textOf(name)
    return text.slice(0, offsetAt(text, range.start)) + newText + text.slice(offsetAt(text, range.end))
  }
}

module.exports = { Editor }
