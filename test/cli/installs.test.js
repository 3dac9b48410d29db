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

describe("the asciidoctor command under Yarn PnP's rules", () => {
  it('takes the extension from -r, though its index.js cannot be required', () => {
    const core = join(root, 'node_modules/@asciidoctor/core')
    const cwd = folderWith({
      'refs.bib': LIBRARY,
      'doc.adoc': 'cite:[ash]',
      'pnp.js': "process.versions.pnp = '3'",
      'node_modules/pnpapi.js': `exports.resolveToUnqualified = () => ${JSON.stringify(core)}`,
    })
    for (const name of ['package.json', 'bin', 'lib'])
      cpSync(join(root, 'node_modules/asciidoctor', name), join(cwd, 'node_modules/asciidoctor', name), {
        recursive: true,
      })
    link(core, join(cwd, 'node_modules/@asciidoctor/core'))
    const args = ['-r', './pnp.js', 'node_modules/asciidoctor/bin/asciidoctor', '-r', root, '-s', '-o', '-', 'doc.adoc']
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
    assert.equal(stderr, '')
    assert.match(stdout, /<span class="citation">/)
  })
})
