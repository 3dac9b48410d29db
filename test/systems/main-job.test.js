// CI runs this folder on Node.js 24 and under Wine too, so its tests use no shell, no git and nothing in src/.
const assert = require('node:assert/strict')
const { execFile, spawnSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { promisify } = require('node:util')
const { bin, scripts } = require('../../package.json')
const { project } = require('../support/command')
const { folderWith, root } = require('../support/folders')
const { command } = require('../support/host')
const { linkFaults, linksIn, textOf } = require('../support/html')
const { startResolver } = require('../support/resolver')

describe("the README's example", () => {
  it('gives a paper whose citations lead to their entries', () => {
    const folder = folderWith()
    const [, ...args] = scripts.example.split(' ').map((word) => (word === 'build' ? folder : word))
    const env = { ...process.env, XDG_CACHE_HOME: folder }
    const { stderr, status } = spawnSync(process.execPath, [command, ...args], { cwd: root, env, encoding: 'utf8' })
    assert.deepEqual([stderr, status], ['', 0])
    const html = readFileSync(join(folder, 'paper.html'), 'utf8')
    assert.match(textOf(html), /Shannon \(1948\).*Shannon, C\. E\. \(1948\)/s)
    assert.ok(linksIn(html).some((link) => link.endsWith('#shannon1948')))
    assert.deepEqual(linkFaults(html), [])
  })
})

describe('the command, on a book with Windows line ends', () => {
  const files = {
    'my book/book.adoc':
      '= Book\r\n:bibtex-file: ../refs.bib\r\n\r\ninclude::parts/é.adoc[]\r\n\r\nbibliography::[]\r\n',
    'my book/parts/é.adoc': 'See cite:[ash].\r\n\r\nAnd cite:[qqqqqq].\r\n',
  }
  const book = join('my book', 'book.adoc')
  const fault = `${join('my book', 'parts', 'é.adoc')}:3: unknown key "qqqqqq"\n`

  it('checks it', () => {
    const { stdout, status } = project(files).run(['check', book])
    assert.deepEqual([stdout, status], [fault, 1])
  })

  it('expands it', () => {
    const { run, read } = project(files)
    assert.equal(run(['expand', book]).stderr, fault)
    assert.match(read('my book/book-ref.adoc'), /See .*<<ash,.*Tide Tables/s)
  })
})

describe('add', () => {
  // Wine 8 lacks the socket option TCP_KEEPALIVE, which Node's fetch sets on every connection.
  const underWine = process.env.WINEPREFIX
    ? ['--import', 'data:text/javascript,import { Socket } from "node:net"; Socket.prototype.setKeepAlive = () => {}']
    : []
  let resolver
  before(async () => {
    resolver = await startResolver({ '10.1000/tide': { title: 'Tide' } })
  })
  after(() => resolver.stop())

  it('appends to a library with Windows line ends', async () => {
    const { folder, read } = project({ 'my lib/é.bib': '% Mine\r\n' })
    const args = ['add', join('my lib', 'é.bib'), '10.1000/tide', '--resolver', resolver.address]
    const script = join(root, bin['asciidoctor-bibtex'])
    await promisify(execFile)(process.execPath, [...underWine, script, ...args], { cwd: folder })
    const entry = '@misc{tide,\r\n  title = {Tide},\r\n  doi = {10.1000/tide},\r\n}\r\n'
    assert.equal(read('my lib/é.bib'), `% Mine\r\n\r\n${entry}`)
  })
})
