// Packs the VS Code extension, from a built dist/. Usage: node editors/vscode/build.js [the .vsix to write]
// Only our own code is bundled. Every other package is copied whole.
const {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} = require('node:fs')
const { createRequire } = require('node:module')
const { tmpdir } = require('node:os')
const { dirname, join, relative, resolve } = require('node:path')
const { createVSIX } = require('@vscode/vsce')
const esbuild = require('esbuild')
const { dependencies, version } = require('../../package.json')
const grammar = require('./grammar')
const { writeLicences } = require('./licences')
const manifest = require('./package.json')

const root = join(__dirname, '../..')
const FROM_PACKAGE = ['LICENSE', 'styles', 'dist']
/** The ways in that an editor does not take. */
const LEFT_OUT = ['types', 'index.js', 'antora.js', 'browser.js', 'previews.js', 'previews.d.ts'].map((name) =>
  join(root, 'dist', name),
)
/** The server parses with an Asciidoctor.js of its own, so that it needs none from the workspace. */
const PACKAGES = [...Object.keys(dependencies), '@asciidoctor/core', 'vscode-languageclient']

function folderOf(name, dependent) {
  const folders = createRequire(join(dependent, 'package.json')).resolve.paths(`${name}/package.json`)
  const folder = folders.map((modules) => join(modules, name)).find(existsSync)
  if (!folder) throw new Error(`${name} is not installed; run "npm ci"`)
  return folder
}

/** Copies packages and all that they need, each to the place that it has in node_modules. Gives their folders. */
function copyPackages(target) {
  const modules = realpathSync(join(root, 'node_modules'))
  const folders = new Set(PACKAGES.map((name) => realpathSync(folderOf(name, root))))
  for (const folder of folders) {
    const filter = (path) => path !== join(folder, 'node_modules')
    cpSync(folder, join(target, relative(modules, folder)), { recursive: true, filter })
    const needed = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).dependencies ?? {}
    for (const name of Object.keys(needed)) folders.add(realpathSync(folderOf(name, folder)))
  }
  return folders
}

/** Lays the extension out in `folder`, as VS Code installs it. */
function assemble(folder) {
  const filter = (path) => !LEFT_OUT.includes(path.replace(/\.map$/, ''))
  for (const path of FROM_PACKAGE) cpSync(join(root, path), join(folder, path), { recursive: true, filter })
  cpSync(join(__dirname, 'README.md'), join(folder, 'README.md'))
  const files = ['dist', 'styles', 'licences', 'LICENSE', 'README.md']
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, version, files }, null, 2))
  writeFileSync(join(folder, 'dist/grammar.json'), JSON.stringify(grammar))
  // vsce leaves out a node_modules at the top.
  const packages = copyPackages(join(folder, 'dist/node_modules'))
  writeLicences(join(folder, 'licences'), packages)
  esbuild.buildSync({
    entryPoints: [join(__dirname, 'src/extension.ts')],
    absWorkingDir: root,
    outfile: join(folder, 'dist/extension.js'),
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
  })
}

async function main() {
  const packagePath = resolve(process.argv[2] ?? join(root, 'build/asciidoctor-bibtex.vsix'))
  const cwd = mkdtempSync(join(tmpdir(), 'bibtex-vsix-'))
  try {
    assemble(cwd)
    mkdirSync(dirname(packagePath), { recursive: true })
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true })
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
}

main()
