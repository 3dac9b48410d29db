// Converts thesis.adoc again after each of some edits, as a preview does, and prints the median time in seconds.
// Usage: node bench/live-process.js work|prose
const { readFileSync } = require('node:fs')
const { convert, Extensions } = require('@asciidoctor/core')
const { withNewWork } = require('./workloads')

const { register } = require(require.resolve('asciidoctor-bibtex', { paths: ['.'] }))

const EDITS = { work: withNewWork, prose: (text) => `${text}\nOne more sentence.\n` }
const [WARM_UP, COUNTED] = [3, 9]

async function main(edit) {
  let text = readFileSync('thesis.adoc', 'utf8')
  const times = []
  for (let run = 0; run < WARM_UP + COUNTED; run++) {
    text = edit(text, run)
    const start = performance.now()
    const registry = register(Extensions.create(), { file: 'thesis.bib', style: 'apa' })
    await convert(text, { safe: 'safe', extension_registry: registry })
    times.push((performance.now() - start) / 1000)
  }
  console.log(times.slice(WARM_UP).sort((a, b) => a - b)[COUNTED >> 1])
}

main(EDITS[process.argv[2]])
