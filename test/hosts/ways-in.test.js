const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { existsSync, readdirSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { register } = require('../..')
const { linkPackage } = require('../support/antora-site')
const { folderWith, LIBRARY } = require('../support/folders')
const { asciidoctor, command, corePath, version } = require('../support/host')
const { textOf } = require('../support/html')

function project(files) {
  const folder = folderWith({ 'refs.bib': LIBRARY, 'doc.adoc': 'cite:[ash]', ...files })
  linkPackage(folder)
  const env = { ...process.env, HOME: folder, USERPROFILE: folder, XDG_CACHE_HOME: join(folder, 'cache') }
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' })
  return { folder, node, run: (...args) => node(command, '-r', 'asciidoctor-bibtex', '-s', '-o', '-', ...args) }
}

describe('the asciidoctor command', () => {
  it('loads the extension with -r, and prints nothing but the document', () => {
    const { stdout, stderr, status } = project().run('doc.adoc')
    assert.deepEqual([textOf(stdout), stderr, status], ['[1]', '', 0])
  })

  if (version === '4') {
    it('loads it with --extension, also together with -r', () => {
      const { node, run } = project({ 'doc.adoc': 'cite:[ash] \\cite:[ash]' })
      assert.equal(
        textOf(node(command, '--extension', 'asciidoctor-bibtex', '-s', '-o', '-', 'doc.adoc').stdout),
        '[1] cite:[ash]',
      )
      assert.equal(textOf(run('--extension', 'asciidoctor-bibtex', 'doc.adoc').stdout), '[1] cite:[ash]')
    })
  }

  it('counts our warnings for --failure-level, also when they come from the cache', () => {
    const { run, folder } = project({ 'doc.adoc': 'cite:[nope]' })
    assert.match(run('--failure-level', 'WARN', 'doc.adoc').stderr, /WARNING: doc\.adoc: line 1: unknown key "nope"/)
    writeFileSync(join(folder, 'doc.adoc'), 'More.\n\ncite:[nope]')
    const again = run('--failure-level', 'WARN', 'doc.adoc')
    assert.match(again.stderr, /WARNING: doc\.adoc: line 3: unknown key "nope"/)
    assert.equal(again.status, 1)
    assert.equal(readdirSync(join(folder, 'cache/asciidoctor-bibtex')).length, 1)
  })

  it('writes no cache in safe mode, or when it is turned off', () => {
    const { run, folder } = project()
    assert.equal(
      textOf(run('-S', 'safe', 'doc.adoc').stdout + run('-a', 'bibtex-cache=false', 'doc.adoc').stdout),
      '[1] [1]',
    )
    assert.equal(existsSync(join(folder, 'cache')), false)
  })

  it('fails under bibtex-throw, and ends in its message', () => {
    const { stderr, status } = project({ 'doc.adoc': 'cite:[nope]' }).run('-a', 'bibtex-throw', 'doc.adoc')
    const problem = 'doc.adoc: line 1: unknown key "nope"'
    assert.equal(status, 1)
    assert.equal(stderr, `asciidoctor: ERROR: ${problem}\nasciidoctor: FAILED: bibtex-throw is set: ${problem}\n`)
  })

  it('ends in the message of bibtex-throw for a missing library too, also when it is quiet', () => {
    const { stderr, status } = project().run('-q', '-a', 'bibtex-throw', '-a', 'bibtex-file=gone.bib', 'doc.adoc')
    assert.equal(status, 1)
    assert.match(stderr, /(^|\n)asciidoctor: FAILED: bibtex-throw is set, and a library cannot be read\n$/)
  })

  it('traces a fault within our code to its source file', () => {
    const { node } = project({
      'breaks.js': `const { register } = require('asciidoctor-bibtex')
        exports.register = (registry) => register(registry, { library: { toString: null } })`,
    })
    const flag = version === '4' ? '--extension' : '-r'
    const { stderr } = node('--enable-source-maps', command, flag, './breaks.js', 'doc.adoc')
    assert.match(stderr, /^ +at .*src[\\/].*\.ts:\d+:\d+/m)
  })

  it('looks for a library beside the document, in the working directory, and in ~/Documents', () => {
    const by = (name) => `@book{ash, author={${name}}, title={T}}`
    const author = (files) => textOf(project({ 'in/doc.adoc': 'citeauthor:[ash]', ...files }).run('in/doc.adoc').stdout)
    assert.equal(author({ 'in/x.bib': by('Beside'), 'Documents/x.bib': by('Home') }), 'Beside')
    assert.equal(author({ 'Documents/x.bib': by('Home') }), 'Ash')
    const { node, folder } = project({ 'in/doc.adoc': 'citeauthor:[ash]', 'Documents/x.bib': by('Home') })
    const args = [command, '-r', join(folder, 'node_modules/asciidoctor-bibtex'), '-s', '-o', '-', 'doc.adoc']
    writeFileSync(join(folder, 'enter.js'), "process.chdir('in')")
    assert.equal(textOf(node('-r', './enter.js', ...args).stdout), 'Home')
  })
})

describe('a program', () => {
  const program = `
    const core = require(${JSON.stringify(corePath)})
    const asciidoctor = typeof core === 'function' ? core() : core
    const convert = async (options) => console.log(await asciidoctor.convert('cite:[a]', { doctype: 'inline', ...options }))
    const options = { library: '@misc{a, title={A}}', tooltips: false }
    convert()
      .then(() => convert({ extension_registry: register(asciidoctor.Extensions.create(), options) }))
      .then(() => register(asciidoctor.Extensions, options))
      .then(() => convert())`
  const imports = {
    'main.cjs': "const { register } = require('asciidoctor-bibtex')",
    'main.mjs':
      "import { register } from 'asciidoctor-bibtex'\nimport { createRequire } from 'node:module'\nconst require = createRequire(import.meta.url)",
  }
  for (const [file, head] of Object.entries(imports)) {
    it(`gets the extension in ${file} only where it registers it`, () => {
      const { stdout, stderr } = project({ [file]: head + program }).node(file)
      assert.equal(stderr, '')
      assert.deepEqual(stdout.trim().split('\n'), [
        'cite:[a]',
        '<span class="citation">[1]</span>',
        '<span class="citation">[1]</span>',
      ])
    })
  }

  it('converts many documents with one registry, registered twice, and nothing leaks between them', async () => {
    const registry = register(register(asciidoctor.Extensions.create(), { library: LIBRARY }), { style: 'apa' })
    const sources = [
      'cite:[ash,ash2] \\cite:[x]',
      'cite:[ash]',
      ':bibtex-style: ieee\n\ncite:[cedar]\n\nbibliography::[]',
      'cite:[ash2]',
    ]
    const expected = [
      '(Ash, 2001a, 2001b) cite:[x]',
      '(Ash, 2001)',
      '[1] [1] C. Cedar, Lake Charts. Example Press, 2003.',
      '(Ash, 2001)',
    ]
    for (const _ of ['afresh', 'from the cache']) {
      const pages = await Promise.all(
        sources.map((source) => asciidoctor.convert(source, { extension_registry: registry })),
      )
      assert.deepEqual(pages.map(textOf), expected)
    }
  })

  it('sees a library that was edited between two conversions', async () => {
    const folder = folderWith({ 'refs.bib': '@book{a, author={Ash}}' })
    const settings = { safe: 'safe', base_dir: folder, extension_registry: register(asciidoctor.Extensions.create()) }
    assert.equal(textOf(await asciidoctor.convert('citeauthor:[a]', settings)), 'Ash')
    writeFileSync(join(folder, 'refs.bib'), '@book{a, author={Oak}}')
    assert.equal(textOf(await asciidoctor.convert('citeauthor:[a]', settings)), 'Oak')
  })
})
