// Builds dist/: one bundle of our own code for each way in, the type declarations and the style catalogue.
// Dependencies stay outside the bundles. Each of the three steps runs only if what it reads or writes has changed.
// package.json runs this as `postprepare`: npm runs that in a checkout and in the clone of a git URL, as it does
// `prepare`, but does not warn of it when the packed file is installed.
const { execFileSync } = require('node:child_process')
const { createHash } = require('node:crypto')
const { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs')
const { dirname, join, resolve } = require('node:path')
const esbuild = require('esbuild')
const { convertPathToPattern } = require('tinyglobby')
const { dependencies, version } = require('../package.json')
const unlessCurrent = require('./unless-current')

const root = join(__dirname, '..')
const dist = join(root, 'dist')

const EXTENSIONS = { index: 'src/index.ts', antora: 'src/antora/extension.ts' }
const OTHERS = {
  render: 'src/core/render/render.ts',
  cli: 'src/cli/main.ts',
  'lsp-worker': 'src/lsp/worker.ts',
}
const PUBLIC_SOURCES = [
  ...Object.values(EXTENSIONS),
  'src/asciidoctor/registry-type.ts',
  'src/core/model/options.ts',
  'src/node/must-stay-external.ts',
]
const TOOLS = ['scripts/build.js', 'package-lock.json', 'tsconfig.json']

function bundle(entryPoints, options) {
  const common = { absWorkingDir: root, outdir: dist, bundle: true, packages: 'external', format: 'cjs' }
  // Not minified: Antora tells extensions apart by the name of register's first parameter.
  return esbuild.build({ ...common, entryPoints, logLevel: 'warning', ...options })
}

/** Rendering is most of our code. Node.js is spared reading it for a document without macros, or one that is cached. */
const renderApart = {
  name: 'render apart',
  setup: (build) => build.onResolve({ filter: /\/render\/render$/ }, () => ({ path: './render.js', external: true })),
}

/** Each file's declarations follow from that file alone, so a change elsewhere cannot outdate them. */
function writeDeclarations() {
  const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc')
  const types = join(dist, 'types')
  const alone = ['--ignoreConfig', '--isolatedDeclarations', '--noResolve', '--noCheck', '--module', 'node20']
  const output = ['--declaration', '--emitDeclarationOnly', '--rootDir', 'src', '--outDir', types]
  rmSync(types, { recursive: true, force: true })
  execFileSync(process.execPath, [tsc, ...alone, ...output, ...PUBLIC_SOURCES], { cwd: root, stdio: 'inherit' })
}

function writeCatalogue() {
  rmSync(join(dist, 'catalogue'), { recursive: true, force: true })
  require('./build-catalogue')(join(dist, 'catalogue'))
}

async function catalogueInputs() {
  const { metafile } = await bundle(['scripts/build-catalogue.js'], { platform: 'node', write: false, metafile: true })
  const { CSL_STYLES_DIR } = process.env
  const stylesDir = CSL_STYLES_DIR ? [convertPathToPattern(resolve(CSL_STYLES_DIR))] : []
  return [...TOOLS, ...Object.keys(metafile.inputs), 'data', 'styles/**/*.csl', ...stylesDir]
}

/** Cached results are valid for one build, with one set of dependencies. */
function writeBuildId() {
  const hash = createHash('sha256').update(JSON.stringify([version, dependencies]))
  const catalogue = readdirSync(join(dist, 'catalogue')).map((file) => `catalogue/${file}`)
  for (const file of [...Object.keys({ ...EXTENSIONS, ...OTHERS }).map((name) => `${name}.js`), ...catalogue]) {
    hash.update(readFileSync(join(dist, file)))
  }
  writeFileSync(join(dist, 'build-id.txt'), hash.digest('hex'))
}

/** It goes into pages as it is, so it is small and needs no other file. */
async function writePreviewScript() {
  const small = { minify: true, sourcemap: false, format: 'iife', target: ['chrome111', 'firefox115', 'safari16.4'] }
  const { outputFiles } = await bundle(['previews/previews.css'], { ...small, write: false })
  await bundle(
    { previews: 'previews/main.ts' },
    { ...small, define: { CSS_TEXT: JSON.stringify(outputFiles[0].text) } },
  )
  writeFileSync(join(dist, 'previews.d.ts'), 'export {}\n')
}

async function writeCode() {
  for (const name of readdirSync(dist)) {
    if (name !== 'types' && name !== 'catalogue') rmSync(join(dist, name), { recursive: true })
  }
  // The package holds src/, which is smaller than a copy of it in each map.
  const forNode = { platform: 'node', target: 'node20', sourcemap: true, sourcesContent: false }
  await bundle(EXTENSIONS, { ...forNode, plugins: [renderApart] })
  await bundle(OTHERS, forNode)
  await bundle({ browser: 'src/browser.ts' }, require('./browser-options')())
  await writePreviewScript()
  chmodSync(join(dist, 'cli.js'), 0o755)
  writeBuildId()
}

async function main() {
  await require('./build-tables')()
  await unlessCurrent('declarations', [...TOOLS, ...PUBLIC_SOURCES], ['dist/types'], writeDeclarations)
  await unlessCurrent('catalogue', await catalogueInputs(), ['dist/catalogue'], writeCatalogue)
  const codeInputs = [...TOOLS, 'scripts/browser-options.js', 'package.json', 'previews', 'src', 'styles']
  await unlessCurrent('code', codeInputs, ['dist'], writeCode)
}

main()
