const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { cpSync, mkdirSync, symlinkSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../../package.json')
const { folderWith, LIBRARY, root, writeFiles } = require('../support/folders')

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
