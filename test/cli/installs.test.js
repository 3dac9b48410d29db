const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { cpSync, mkdirSync, symlinkSync, unlinkSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../../package.json')
const { folderWith, LIBRARY, root, writeFiles } = require('../support/folders')
const { textOf } = require('../support/html')

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true })
  symlinkSync(target, path)
}

/** As `npm install --global` lays it out: each package with its dependencies below it. */
function installUs(prefix) {
  const home = join(prefix, 'lib/node_modules/asciidoctor-bibtex')
  for (const file of ['package.json', 'dist/cli.js']) cpSync(join(root, file), join(home, file))
  for (const name of ['dist/catalogue', 'styles', ...Object.keys(dependencies).map((one) => `node_modules/${one}`)]) {
    link(join(root, name), join(home, name))
  }
  return join(home, 'dist/cli.js')
}

function installAsciidoctor(prefix) {
  const home = join(prefix, 'lib/node_modules/asciidoctor')
  writeFiles(home, { 'package.json': '{}', 'index.js': '', 'bin/asciidoctor': '' })
  link(join(root, 'node_modules/@asciidoctor/core'), join(home, 'node_modules/@asciidoctor/core'))
  link(join(home, 'bin/asciidoctor'), join(prefix, 'bin/asciidoctor'))
}

function check(command, PATH = '') {
  const cwd = folderWith({ 'refs.bib': LIBRARY, 'doc.adoc': 'cite:[zzzz]' })
  const env = { PATH, HOME: cwd }
  const { stdout, stderr } = spawnSync(process.execPath, [command, 'check', 'doc.adoc'], { cwd, env, encoding: 'utf8' })
  return stdout + stderr
}

describe('the command, installed globally', () => {
  const FOUND = 'doc.adoc:1: unknown key "zzzz"\n'

  it('finds the Asciidoctor.js that is installed beside it', () => {
    const prefix = folderWith()
    installAsciidoctor(prefix)
    assert.equal(check(installUs(prefix)), FOUND)
  })

  it('finds that of the asciidoctor command on the PATH, and says so when there is none', () => {
    const [ours, theirs] = [installUs(folderWith()), folderWith()]
    installAsciidoctor(theirs)
    assert.equal(check(ours, join(theirs, 'bin')), FOUND)
    assert.match(check(ours), /needs Asciidoctor\.js: run "npm install asciidoctor"/)
  })
})

describe('-r of an asciidoctor command that is laid out otherwise', () => {
  const API = "import { convert } from '@asciidoctor/core'"
  const REQUIRING = "import { createRequire } from 'node:module'; createRequire(import.meta.url)(process.argv[3])"
  const IMPORTING = 'await import(process.argv[3])'

  /** The package has no index.js, which could not be required under Yarn PnP either. */
  function run(loading, { name = 'asciidoctor', core, flag = '-r' } = {}) {
    const cwd = folderWith({
      'node_modules/command/package.json': JSON.stringify({ name, type: 'module' }),
      'node_modules/command/dist/program/main.js': `${API}; ${loading}
        console.log(await convert('cite:[ash]', { safe: 'safe', doctype: 'inline' }))`,
      'refs.bib': LIBRARY,
    })
    link(root, join(cwd, 'node_modules/asciidoctor-bibtex'))
    if (core) writeFiles(join(cwd, 'node_modules/@asciidoctor/core'), core)
    else link(join(root, 'node_modules/@asciidoctor/core'), join(cwd, 'node_modules/@asciidoctor/core'))
    const args = ['node_modules/command/dist/program/main.js', flag, 'asciidoctor-bibtex']
    return spawnSync(process.execPath, args, { cwd, env: { HOME: cwd, LOCALAPPDATA: cwd }, encoding: 'utf8' })
  }

  for (const [how, loading, name] of [
    ['has other files', REQUIRING],
    ['imports what it is given', IMPORTING],
    ['is a package of its own', REQUIRING, '@asciidoctor/cli'],
  ]) {
    it(`works if the command ${how}`, () => {
      const { stdout, stderr } = run(loading, { name })
      assert.deepEqual([textOf(stdout), stderr], ['[1]', ''])
    })
  }

  it('leaves any other program alone', () => {
    assert.equal(run(REQUIRING, { name: 'asciidoctor-other' }).stdout, 'cite:[ash]\n')
  })

  it('fails and names --extension if the registry cannot be found, and does not stand in the way of that', () => {
    const core = {
      'package.json': JSON.stringify({ name: '@asciidoctor/core', exports: { '.': './api.mjs' } }),
      'api.mjs': 'export const convert = (text) => text',
    }
    const { stderr, status } = run(REQUIRING, { core })
    assert.match(stderr, /cannot be added to this asciidoctor command with -r; use --extension asciidoctor-bibtex/)
    assert.equal(status, 1)
    assert.equal(run(REQUIRING, { core, flag: '--extension' }).status, 0)
  })
})

describe('an install in which citation-js has a citeproc of its own', () => {
  function listWith(version) {
    const cwd = folderWith({ 'refs.bib': LIBRARY })
    const command = installUs(cwd)
    const modules = join(command, '../../node_modules')
    const plugin = join(modules, '@citation-js/plugin-csl')
    for (const name of ['@citation-js/plugin-csl', 'citeproc']) unlinkSync(join(modules, name))
    cpSync(join(root, 'node_modules/@citation-js/plugin-csl'), plugin, { recursive: true })
    link(join(root, 'node_modules/@citation-js/date'), join(modules, '@citation-js/date'))
    writeFiles(join(modules, 'citeproc'), { 'index.js': "throw new Error('the wrong copy')" })
    writeFiles(join(plugin, 'node_modules/citeproc'), {
      'package.json': JSON.stringify({ version }),
      'index.js': `module.exports = require(${JSON.stringify(require.resolve('citeproc'))})`,
    })
    const args = [command, 'list', 'refs.bib', '--style', 'apa']
    return spawnSync(process.execPath, args, { cwd, env: { HOME: cwd, LOCALAPPDATA: cwd }, encoding: 'utf8' })
  }

  it('uses that copy alone', () => {
    const { stdout, stderr } = listWith(dependencies.citeproc)
    assert.equal(stderr, '')
    assert.match(stdout, /Ash, A\. \(2001/)
  })

  it('says so if that is another version, and still prints', () => {
    const { stdout, stderr } = listWith('2.5.0')
    assert.ok(
      stderr.includes(`citeproc ${dependencies.citeproc}, but @citation-js/plugin-csl uses citeproc 2.5.0`),
      stderr,
    )
    assert.match(stdout, /Ash, A\. \(2001/)
  })
})
