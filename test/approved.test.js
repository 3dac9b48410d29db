const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { basename } = require('node:path')
const { APPROVED } = require('./support/approved')

describe('the approved outputs, which `npm run approve` rewrites', () => {
  for (const { path, print } of APPROVED) {
    it(`prints ${basename(path)}`, async () => {
      // Git may give the file Windows's line ends.
      assert.equal(await print(), readFileSync(path, 'utf8').replaceAll('\r\n', '\n'))
    })
  }
})
