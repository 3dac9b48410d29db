const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../../package.json')
const { LIBRARY, root, writeFiles } = require('../support/folders')
const { packedInstall } = require('../support/packed')

describe('the packed package', () => {
  let folder
  let packed
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })

  before(() => {
    ;({ folder, packed } = packedInstall())
    writeFiles(folder, { 'refs.bib': LIBRARY, 'doc.adoc': ':bibtex-style: apa\n\ncite:[ash]\n\nbibliography::[]' })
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

  it('has types for the Antora extension', () => {
    const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc')
    const check = (name) => {
      writeFiles(folder, { 'site.mts': `import { ${name} } from 'asciidoctor-bibtex/antora'\nconsole.log(${name})` })
      return node(tsc, '--noEmit', '--strict', '--module', 'nodenext', 'site.mts').stdout
    }
    assert.equal(check('register'), '')
    assert.match(check('unregister'), /has no exported member/)
  })

  it('holds no code of citeproc or citation-js, and names their exact versions', () => {
    const theirs = Object.keys(dependencies).filter((name) => /^(citeproc|@citation-js)/.test(name))
    assert.equal(theirs.length, 5)
    for (const name of theirs) assert.match(dependencies[name], /^\d+\.\d+\.\d+$/)
    const scripts = packed.files.filter(({ path }) => /\.[cm]?js$/.test(path))
    assert.ok(scripts.length >= 4)
    for (const { path } of scripts) {
      // esbuild names the source of each part of a bundle in a comment.
      const sources = readFileSync(join(folder, 'node_modules/asciidoctor-bibtex', path), 'utf8').match(/^\/\/ \S+$/gm)
      assert.deepEqual(
        sources.filter((line) => line.includes('node_modules')),
        [],
      )
    }
  })
})
