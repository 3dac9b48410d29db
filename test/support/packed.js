const { execFileSync } = require('node:child_process')
const { mkdirSync, renameSync, symlinkSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../../package.json')
const { folderWith, root } = require('./folders')

let install

function link(folder, name) {
  mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
  symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction')
}

/** A project that has the packed package, its declared dependencies and Asciidoctor.js 4. All tests share it. */
function packedInstall() {
  if (install) return install
  const folder = folderWith()
  const pack = ['pack', '--json', '--ignore-scripts', '--pack-destination', folder]
  // On Windows, npm is a batch file, which only a shell can start. It tells its scripts where its own code is.
  const [program, ...npm] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm']
  const output = execFileSync(program, [...npm, ...pack], { cwd: root, encoding: 'utf8', stdio: 'pipe' })
  // npm 10 runs the prepare script all the same, and prints that first.
  const [packed] = JSON.parse(output.slice(output.search(/^\[/m)))
  execFileSync('tar', ['xzf', packed.filename], { cwd: folder })
  for (const name of [...Object.keys(dependencies), '@asciidoctor/core']) link(folder, name)
  renameSync(join(folder, 'package'), join(folder, 'node_modules/asciidoctor-bibtex'))
  install = { folder, packed }
  return install
}

module.exports = { packedInstall }
