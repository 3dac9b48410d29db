// CI runs this folder on Node.js 24 and under Wine too, so its tests use no shell, no git and nothing in src/.
const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { scripts } = require('../../package.json')
const { project } = require('../support/command')
const { folderWith, root } = require('../support/folders')
const { command } = require('../support/host')
const { linkFaults, linksIn, textOf } = require('../support/html')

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
