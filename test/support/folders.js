const { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } = require('node:fs')
const { tmpdir } = require('node:os')
const { dirname, join } = require('node:path')

const root = join(__dirname, '../..')
const LIBRARY = readFileSync(join(root, 'fixtures/refs.bib'), 'utf8')

function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

let scratch

/** A new folder with these files, which is removed when the process ends. */
function folderWith(files = {}) {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bibtex-test-')))
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
  }
  const folder = mkdtempSync(join(scratch, 'case-'))
  writeFiles(folder, files)
  return folder
}

module.exports = { folderWith, LIBRARY, root, writeFiles }
