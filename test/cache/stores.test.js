const assert = require('node:assert/strict')
const { copyFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { DiskStore } = require('../../src/node/cache/disk-store')
const { MemoryStore } = require('../../src/node/cache/memory-store')
const { folderWith } = require('../support/folders')

const [A, B, C] = ['a', 'b', 'c'].map((digit) => digit.repeat(64))

describe('the cache in memory', () => {
  it('drops the least recently used text when it is full, and takes none that is too long', () => {
    const store = new MemoryStore(2 * (A.length + 'four'.length), (text) => text.length)
    for (const key of [A, B, A, C]) store.set(key, 'four')
    store.set('long', 'x'.repeat(140))
    assert.deepEqual(
      [A, B, C, 'long'].map((key) => store.get(key)),
      ['four', undefined, 'four', undefined],
    )
  })
})

describe('the cache on disk', () => {
  const fileOf = (folder, key) => join(folder, `${key}.json`)

  it('hands a text to another process, and leaves no draft', () => {
    const folder = join(folderWith(), 'new')
    new DiskStore(folder, 1e6).set(A, 'één')
    assert.equal(new DiskStore(folder, 1e6).get(A), 'één')
    assert.deepEqual(readdirSync(folder), [`${A}.json`])
  })

  it('misses on a file that is cut short, changed, or meant for another key', () => {
    const folder = folderWith()
    const store = new DiskStore(folder, 1e6)
    store.set(A, '{"year":2001}')
    copyFileSync(fileOf(folder, A), fileOf(folder, B))
    assert.equal(store.get(B), undefined)
    const sound = readFileSync(fileOf(folder, A), 'utf8')
    for (const damaged of ['', sound.slice(0, -1), sound.replace('"year":2001', '"year":2002')]) {
      writeFileSync(fileOf(folder, A), damaged)
      assert.equal(store.get(A), undefined)
    }
  })

  it('does without a folder that cannot be made', () => {
    const store = new DiskStore(join(folderWith({ file: '' }), 'file', 'cache'), 1e6)
    store.set(A, 'text')
    assert.equal(store.get(A), undefined)
  })

  it('stays within its size by dropping the oldest, and touches no other file', () => {
    const folder = folderWith({ 'notes.txt': 'mine' })
    const store = new DiskStore(folder, 2 * 4096)
    store.set(A, 'text')
    store.set(B, 'text')
    utimesSync(fileOf(folder, B), 0, 0)
    store.set(C, 'text')
    assert.deepEqual(readdirSync(folder).sort(), [`${A}.json`, `${C}.json`, 'notes.txt'])
  })
})
