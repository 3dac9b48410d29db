const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { join } = require('node:path')
const { root } = require('../support/folders')

/** Runs the steps of test/support/other-user.js in a new process, and gives what each saw. */
const run = (...steps) =>
  JSON.parse(execFileSync(process.execPath, [join(root, 'test/support/other-user.js'), ...steps], { encoding: 'utf8' }))

describe('another user of citation-js and citeproc in the same process', () => {
  let theirsAlone
  let oursAlone

  before(() => {
    ;[theirsAlone] = run('theirs')
    ;[oursAlone] = run('ours')
  })

  it('sees no change, when loaded after us', () => {
    assert.match(theirsAlone.entry, /Ash, A., & others\. \(2001\)/)
    assert.deepEqual(run('ours', 'theirs')[1], theirsAlone)
  })

  it('sees no change, when loaded before us', () => {
    assert.deepEqual(run('theirs', 'ours', 'theirs'), [theirsAlone, oursAlone, theirsAlone])
  })

  it('does not change our output with styles and locales of its own', () => {
    assert.match(oursAlone, /Ash et al., 2001/)
    assert.equal(run('registering', 'ours')[1], oursAlone)
  })
})
