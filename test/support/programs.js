// Programs and files outside the project that some tests need. Without one, a test is skipped, but fails in CI.
const { existsSync } = require('node:fs')
const { delimiter, join } = require('node:path')

/** The path of the first of these programs that is installed. */
function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

/** `test` is Mocha's `this`. */
function skipWithout(test, path) {
  if (!(path && existsSync(path)) && !process.env.CI) test.skip()
}

module.exports = { findProgram, skipWithout }
