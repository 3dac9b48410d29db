// Builds dist/: one bundle of our own code for each way in, the type declarations and the style catalogue.
// Dependencies stay outside the bundles. With --code-only, an existing catalogue and declarations are kept.
const { execFileSync } = require('node:child_process')
const { createHash } = require('node:crypto')
const { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const esbuild = require('esbuild')
const { dependencies, version } = require('../package.json')

const root = join(__dirname, '..')
const dist = join(root, 'dist')

const EXTENSIONS = { index: 'src/index.ts', antora: 'src/antora/extension.ts' }
const OTHERS = {
  render: 'src/core/render/render.ts',
  cli: 'src/cli/main.ts',
  'lsp-worker': 'src/lsp/worker.ts',
}
const PUBLIC_DECLARATIONS = [
  'index.d.ts',
  'antora/extension.d.ts',
  'core/model/options.d.ts',
  'node/must-stay-external.d.ts',
]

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

function writeDeclarations() {
  const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc')
  const types = join(dist, 'types')
  execFileSync(process.execPath, [tsc, '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', types], {
    cwd: root,
    stdio: 'inherit',
  })
  const wanted = PUBLIC_DECLARATIONS.map((path) => join(types, path))
  for (const entry of readdirSync(types, { recursive: true })) {
    const path = join(types, entry)
    if (!wanted.some((file) => file.startsWith(path))) rmSync(path, { recursive: true, force: true })
  }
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

async function main() {
  await require('./build-tables')()
  const codeOnly = process.argv.includes('--code-only') && existsSync(join(dist, 'catalogue'))
  if (!codeOnly) {
    rmSync(dist, { recursive: true, force: true })
    writeDeclarations()
    require('./build-catalogue')(join(dist, 'catalogue'))
  }
  const forNode = { platform: 'node', target: 'node20' }
  await bundle(EXTENSIONS, { ...forNode, plugins: [renderApart] })
  await bundle(OTHERS, forNode)
  await bundle({ browser: 'src/browser.ts' }, require('./browser-options')())
  chmodSync(join(dist, 'cli.js'), 0o755)
  writeBuildId()
}

main()
