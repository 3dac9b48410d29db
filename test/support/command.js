const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { bin } = require('../../package.json')
const { folderWith, LIBRARY, root } = require('./folders')

const COMMAND = join(root, bin['asciidoctor-bibtex'])

/** A new folder with refs.bib and these files, and the ways to run the command in it. */
function project(files) {
  const folder = folderWith({ 'refs.bib': LIBRARY, ...files })
  const spawn = (program, args, { env, input = '' } = {}) =>
    spawnSync(program, args, { cwd: folder, encoding: 'utf8', input, env: { ...process.env, BIB: undefined, ...env } })
  const run = (args, settings) => spawn(process.execPath, [COMMAND, ...args], settings)
  const output = (args, settings) => {
    const { stdout, stderr, status } = run(args, settings)
    assert.deepEqual([stderr, status], ['', 0])
    return stdout
  }
  /** In the script, `bibtex` is the command. */
  const shell = (script, settings) =>
    spawn('sh', ['-c', `bibtex() { "$0" "$COMMAND" "$@"; }; ${script}`, process.execPath], {
      env: { COMMAND, ...settings?.env },
    })
  return { folder, run, output, shell, read: (name) => readFileSync(join(folder, name), 'utf8') }
}

module.exports = { project }
