const { execFileSync } = require('node:child_process')
const { mkdirSync, renameSync, symlinkSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../../package.json')
const { folderWith, root } = require('./folders')

let packing
let install

function link(folder, name) {
  mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
  symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction')
}

function pack() {
  const folder = folderWith()
  const args = ['pack', '--json', '--ignore-scripts', '--pack-destination', folder]
  // On Windows, npm is a batch file, which only a shell can start. It tells its scripts where its own code is.
  const [program, ...npm] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm']
  const [packed] = JSON.parse(execFileSync(program, [...npm, ...args], { cwd: root, encoding: 'utf8', stdio: 'pipe' }))
  return { packed, file: join(folder, packed.filename) }
}

/** Gives a folder the packed package, its declared dependencies and Asciidoctor.js 4. Returns npm's record of it. */
function installPacked(folder) {
  packing ??= pack()
  execFileSync('tar', ['xzf', packing.file], { cwd: folder })
  for (const name of [...Object.keys(dependencies), '@asciidoctor/core', 'asciidoctor']) link(folder, name)
  renameSync(join(folder, 'package'), join(folder, 'node_modules/asciidoctor-bibtex'))
  return packing.packed
}

/** A project with the packed package, which the tests share. */
function packedInstall() {
  if (install) return install
  const folder = folderWith()
  install = { folder, packed: installPacked(folder) }
  return install
}

module.exports = { installPacked, packedInstall }
