const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { appendFileSync, cpSync, readdirSync, statSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { createRandom } = require('../../bench/workloads')
const { draftOf, edit, filesOf } = require('../support/edits')
const { folderWith, root, writeFiles } = require('../support/folders')
const { command, convert } = require('../support/host')

// REUSE_SEEDS=200 takes some minutes.
const SEEDS = Number(process.env.REUSE_SEEDS ?? 8)

describe('after any series of edits, the result equals a cold render', () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    it(`in a process that stays alive, seed ${seed}`, async () => {
      const random = createRandom(seed)
      const draft = draftOf(random, 6)
      const folder = folderWith()
      const results = new Set()
      const done = []
      for (let step = 0; step < 14; step++) {
        done.push(edit(draft, random))
        writeFiles(folder, filesOf(draft))
        const render = async (cache) => {
          const options = { cache, file: join(folder, 'refs.bib') }
          const { html, messages } = await convert(filesOf(draft)['doc.adoc'], { options })
          return { html, messages }
        }
        const warm = await render(true)
        assert.deepEqual(warm, await render(false), done.join(', '))
        results.add(warm.html)
      }
      assert.ok(results.size >= 7, 'most edits change the output')
    })
  }
})

describe('the cache of the asciidoctor command', () => {
  function converter(extension = root) {
    const folder = folderWith()
    const env = { ...process.env, XDG_CACHE_HOME: join(folder, 'cache') }
    const cacheFolder = join(folder, 'cache/asciidoctor-bibtex')
    return {
      files: () => readdirSync(cacheFolder).map((name) => `${name} ${statSync(join(cacheFolder, name)).ino}`),
      run(draft, ...args) {
        writeFiles(folder, filesOf(draft))
        const all = [command, '-r', extension, '-e', '-o', '-', ...args, 'doc.adoc']
        const { stdout, stderr } = spawnSync(process.execPath, all, { cwd: folder, env, encoding: 'utf8' })
        assert.match(stdout, /class="citation"/, stderr)
        return stdout + stderr
      },
    }
  }

  it('gives what a cold render gives after each of a series of edits', () => {
    const random = createRandom(1)
    const draft = { ...draftOf(random, 60), style: 'apa' }
    const { run, files } = converter()
    run(draft)
    assert.equal(files().length, 2, 'the whole result, and the single works')
    const done = []
    for (let step = 0; step < 5; step++) {
      done.push(edit(draft, random), edit(draft, random))
      assert.equal(run(draft), run(draft, '-a', 'bibtex-cache=false'), done.join(', '))
    }
  })

  it('takes nothing from another build of the package', () => {
    const copy = folderWith()
    for (const name of ['dist', 'styles', 'package.json'])
      cpSync(join(root, name), join(copy, name), { recursive: true })
    symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'))
    const draft = draftOf(createRandom(2), 60)
    const { run, files } = converter(copy)
    run(draft)
    const first = files()
    run(draft)
    assert.deepEqual(files(), first)
    appendFileSync(join(copy, 'dist/build-id.txt'), 'another')
    run(draft)
    assert.equal(files().length, 2 * first.length)
  })
})
