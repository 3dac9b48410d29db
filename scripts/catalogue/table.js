const { readFileSync } = require('node:fs')
const { join } = require('node:path')

/** The rows of a file in data/. */
module.exports = function table(file) {
  const lines = readFileSync(join(__dirname, '../../data', file), 'utf8').split('\n')
  return lines.filter((line) => line && !line.startsWith('#')).map((line) => line.split('\t'))
}
