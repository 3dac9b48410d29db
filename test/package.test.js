const assert = require('node:assert/strict')
const { execFileSync, spawnSync } = require('node:child_process')
const { mkdirSync, renameSync, symlinkSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../package.json')
const { folderWith, LIBRARY, root, writeFiles } = require('./support/folders')

describe('the packed package', () => {
  let folder
  let packed
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })

  before(() => {
    folder = folderWith({ 'refs.bib': LIBRARY, 'doc.adoc': ':bibtex-style: apa\n\ncite:[ash]\n\nbibliography::[]' })
    const pack = ['pack', '--json', '--ignore-scripts', '--pack-destination', folder]
    const output = execFileSync('npm', pack, { cwd: root, encoding: 'utf8', stdio: 'pipe' })
    // npm 10 runs the prepare script all the same, and prints that first.
    packed = JSON.parse(output.slice(output.search(/^\[/m)))[0]
    execFileSync('tar', ['xzf', packed.filename], { cwd: folder })
    for (const name of Object.keys(dependencies)) {
      mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
      symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name))
    }
    renameSync(join(folder, 'package'), join(folder, 'node_modules/asciidoctor-bibtex'))
  })

  it('is under 15 MB', () => assert.ok(packed.unpackedSize < 15e6, `${packed.unpackedSize}`))

  it('converts with its declared dependencies alone', () => {
    const installed = join(folder, 'node_modules/asciidoctor-bibtex')
    const host = join(root, 'node_modules/asciidoctor/bin/asciidoctor')
    const convert = () => node(host, '-r', installed, '-a', 'bibtex-cache=false', '-e', '-o', '-', 'doc.adoc')
    const { stdout, stderr } = convert()
    assert.equal(stderr, '')
    assert.match(stdout, />Ash, 2001</)
  })

  it('has types that take good options and refuse bad ones', () => {
    const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc')
    const check = (options) => {
      writeFiles(folder, { 'use.mts': `import { register } from 'asciidoctor-bibtex'\nregister({}, ${options})` })
      return node(tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.mts').stdout
    }
    assert.equal(check("{ style: 'apa', order: 'alphabetical', backlinks: true }"), '')
    assert.match(check("{ order: 'random' }"), /"random"/)
  })
})
