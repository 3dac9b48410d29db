const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { join } = require('node:path')
const { folderWith, root } = require('../support/folders')

function faultsIn(files) {
  const script = join(root, 'scripts/check-imports.js')
  const { status, stderr } = spawnSync(process.execPath, [script, folderWith(files)], { encoding: 'utf8' })
  assert.equal(status, stderr ? 1 : 0)
  return stderr.trim()
}

describe('the check of imports', () => {
  it('passes imports that lead inward', () => {
    assert.equal(faultsIn({ 'node/a.ts': "import { b } from '../core/b'\nimport 'node:fs'", 'core/b.ts': '' }), '')
  })

  const FAULTS = {
    'core/a.ts: core/ may not import node/b.ts': { 'core/a.ts': "require('../node/b')", 'node/b.ts': '' },
    'core/a.ts: imports fs of Node.js': { 'core/a.ts': "import { rm } from 'fs'" },
    'core/a.ts: uses a global of Node.js': { 'core/a.ts': "Buffer.from('')" },
    'cli/a.ts: only core/csl/engine/ may import citeproc': { 'cli/a.ts': "require('citeproc')" },
    'cycle: core/a.ts -> core/b.ts -> core/a.ts': { 'core/a.ts': "import './b'", 'core/b.ts': "import './a'" },
    'cycle: core/x -> core/y -> core/x': {
      'core/x/a.ts': "import type { B } from '../y/b'",
      'core/x/d.ts': '',
      'core/y/b.ts': '',
      'core/y/c.ts': "import '../x/d'",
    },
  }
  for (const [fault, files] of Object.entries(FAULTS)) {
    it(`reports ${fault}`, () => assert.equal(faultsIn(files), fault))
  }
})
