const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { join } = require('node:path')
const esbuild = require('esbuild')
const { writeFiles } = require('../support/folders')
const { packedInstall } = require('../support/packed')

const PROGRAM = `
  import { convert, Extensions } from '@asciidoctor/core'
  import { register } from 'asciidoctor-bibtex'
  const library = '@book{ash, author = {Ash, Ada}, title = {Tides}, year = 2001}'
  const registry = register(Extensions.create(), { library, style: 'apa' })
  convert('cite:[ash]', { extension_registry: registry }).then(console.log)`

const BUNDLERS = {
  'esbuild, as CommonJS': (folder, external) => withEsbuild(folder, external, 'cjs'),
  'esbuild, as an ES module': (folder, external) => withEsbuild(folder, external, 'esm'),
  async Vite(root, external) {
    const { build } = await import('vite')
    const output = { entryFileNames: 'vite.mjs' }
    await build({
      root,
      logLevel: 'silent',
      ssr: { noExternal: true, external },
      build: { ssr: 'program.mjs', outDir: 'out', rolldownOptions: { output } },
    })
    return 'out/vite.mjs'
  },
}

async function withEsbuild(absWorkingDir, external, format) {
  const outfile = `out/esbuild.${format === 'esm' ? 'mjs' : 'cjs'}`
  const options = { entryPoints: ['program.mjs'], bundle: true, platform: 'node', logLevel: 'error' }
  await esbuild.build({ ...options, absWorkingDir, external, format, outfile })
  return outfile
}

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  describe(`a program for Node.js that is bundled by ${name}`, () => {
    async function run(external) {
      const { folder } = packedInstall()
      writeFiles(folder, { 'program.mjs': PROGRAM })
      const file = await bundle(folder, ['@asciidoctor/core', ...external])
      return spawnSync(process.execPath, [join(folder, file)], { encoding: 'utf8' })
    }

    it('is told to mark the package external', async () => {
      const { status, stderr } = await run([])
      assert.equal(status, 1)
      assert.match(stderr, /^Error: .*cannot be bundled for Node.js: mark it external/m)
    })

    it('works once it has', async () => {
      const { stdout, stderr } = await run(['asciidoctor-bibtex'])
      assert.equal(stderr, '')
      assert.match(stdout, /Ash, 2001/)
    })
  })
}
