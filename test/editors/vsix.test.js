const assert = require('node:assert/strict')
const { execFileSync, spawnSync } = require('node:child_process')
const { existsSync, readdirSync, readFileSync } = require('node:fs')
const { createRequire, isBuiltin } = require('node:module')
const { dirname, join } = require('node:path')
const { globSync } = require('tinyglobby')
const { Editor } = require('../lsp/support')
const { folderWith, LIBRARY, root } = require('../support/folders')

describe('the .vsix', () => {
  let extension

  before(function () {
    const folder = folderWith()
    if (spawnSync('unzip', ['-v']).error && !process.env.CI) this.skip()
    execFileSync(process.execPath, [join(root, 'editors/vscode/build.js'), join(folder, 'out.vsix')], { stdio: 'pipe' })
    execFileSync('unzip', ['-q', 'out.vsix'], { cwd: folder })
    extension = join(folder, 'extension')
  })

  it('holds citeproc and citation-js unchanged, with their licences', () => {
    const files = [
      'citeproc/citeproc_commonjs.js',
      'citeproc/LICENSE',
      '@citation-js/core/LICENSE.md',
      '@citation-js/plugin-csl/lib/index.js',
    ]
    for (const file of files) {
      const [packed, installed] = [join(extension, 'dist'), root].map((folder) =>
        readFileSync(join(folder, 'node_modules', file)),
      )
      assert.ok(packed.equals(installed), file)
    }
  })

  it('holds a licence text for each package, and those that citeproc and the styles refer to', () => {
    const added = readdirSync(join(extension, 'licences')).map((name) =>
      readFileSync(join(extension, 'licences', name), 'utf8'),
    )
    const manifests = globSync('**/node_modules/{*,@*/*}/package.json', { cwd: extension, absolute: true })
    assert.ok(manifests.length > 20)
    for (const path of manifests.filter(
      (one) => !readdirSync(dirname(one)).some((name) => /^licen[cs]e/i.test(name)),
    )) {
      const { name } = JSON.parse(readFileSync(path, 'utf8'))
      assert.match(
        added.find((text) => text.startsWith(`${name} `)) ?? name,
        /Copyright \(c\) [A-Z].*\n\nPermission is hereby/,
      )
    }
    for (const title of [/^Common Public Attribution License/, /^GNU AFFERO GENERAL/, /Attribution-ShareAlike 3\.0/])
      assert.ok(
        added.some((text) => title.test(text)),
        title.source,
      )
  })

  it('holds all that its manifest and its code name', () => {
    const { main, contributes } = JSON.parse(readFileSync(join(extension, 'package.json'), 'utf8'))
    assert.ok(existsSync(join(extension, contributes.grammars[0].path)))
    const names = [...readFileSync(join(extension, main), 'utf8').matchAll(/\brequire\("([^"]+)"\)/g)].map(
      ([, name]) => name,
    )
    assert.ok(names.includes('vscode-languageclient/node'))
    for (const name of names.filter((one) => one !== 'vscode' && !isBuiltin(one))) {
      assert.ok(createRequire(join(extension, main)).resolve(name).startsWith(extension), name)
    }
  })

  it('has a server that needs nothing else', async () => {
    const options = { command: join(extension, 'dist/cli.js'), env: { PATH: '', NODE_PATH: '' } }
    const editor = await Editor.start(folderWith({ 'refs.bib': LIBRARY }), options)
    assert.deepEqual(await editor.check('doc.adoc', 'cite:[ash, qqqqqq]'), ['1 qqqqqq: unknown key "qqqqqq"'])
    assert.match(await editor.hover('doc.adoc', 'a|sh'), /Tide Tables/)
    await editor.stop()
  })
})
