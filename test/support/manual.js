// Follows a page of the manual as its reader would, in a project that has the packed package.
const assert = require('node:assert/strict')
const { execFileSync, spawnSync } = require('node:child_process')
const { mkdirSync, readFileSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { loadFile } = require('@asciidoctor/core')
const { folderWith, root, writeFiles } = require('./folders')
const { textOf } = require('./html')
const { installPacked } = require('./packed')

const oneLine = (text) => text.replace(/\s+/g, ' ').trim()

/** In what the manual shows, "…" stands for any text. */
const patternOf = (shown) =>
  oneLine(shown)
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/ ?… ?/g, '.*')

/** Stands in for `npm install`, which would fetch the dependencies. */
function install(folder) {
  const packed = installPacked(folder)
  mkdirSync(join(folder, 'node_modules/.bin'))
  for (const name of ['asciidoctor', 'asciidoctor-bibtex']) {
    const { bin } = require(join(folder, 'node_modules', name, 'package.json'))
    symlinkSync(join('..', name, bin[name]), join(folder, 'node_modules/.bin', name))
  }
  return packed
}

function run(folder, command, shown) {
  if (command.startsWith('npm install')) {
    return assert.equal(command, `npm install asciidoctor path/to/${install(folder).filename}`)
  }
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, 'cache'), npm_config_offline: 'true' }
  const { stdout, stderr, status } = spawnSync(command, { cwd: folder, env, shell: true, encoding: 'utf8' })
  if (shown) assert.match(oneLine(stdout + stderr), new RegExp(`^${patternOf(shown)}$`), command)
  else assert.deepEqual({ command, stderr, status }, { command, stderr: '', status: 0 })
}

function patch(text, diff) {
  const side = (sign) => diff.flatMap((line) => (line.startsWith(sign) ? [line.slice(1)] : [])).join('\n')
  assert.ok(text.includes(side('-')), side('-'))
  return text.replace(side('-'), () => side('+'))
}

function textIn(file) {
  if (file.endsWith('.pdf')) return execFileSync('pdftotext', ['-layout', file, '-'], { encoding: 'utf8' })
  return textOf(readFileSync(file, 'utf8').replace(/^.*<body/s, '<body'))
}

/** The listings and example blocks of a page. */
async function stepsOf(page) {
  const document = await loadFile(join(root, page))
  return document.findBy().filter((node) => ['listing', 'example'].includes(node.getContext()))
}

/**
 * A listing with a title is that file, or as a diff a change to it. A console listing has commands and what they print.
 * An example block is text in the file that its title names. Gives the names of the files whose text was compared.
 */
async function follow(steps, folder = folderWith()) {
  const compared = []
  for (const block of steps) {
    const name = block.getTitle()
    const language = block.getAttribute('language')
    if (block.getContext() === 'example') {
      const shown = textOf(await block.getContent())
      assert.match(oneLine(textIn(join(folder, name))), new RegExp(patternOf(shown)))
      compared.push(name)
    } else if (language === 'console') {
      for (const step of block.getSource().split(/^\$ /m).slice(1)) {
        const [command, ...shown] = step.trim().split('\n')
        run(folder, command, shown.join('\n'))
      }
    } else if (language === 'diff') {
      writeFiles(folder, { [name]: patch(readFileSync(join(folder, name), 'utf8'), block.getSourceLines()) })
    } else if (name) writeFiles(folder, { [name]: `${block.getSource()}\n` })
  }
  return compared
}

module.exports = { follow, install, stepsOf }
