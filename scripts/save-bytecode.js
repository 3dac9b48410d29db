// Converts the examples with the new build, and saves what V8 compiled on the way. See src/load-chunk.ts.
const { join } = require('node:path')
const { convertFile, Extensions } = require('@asciidoctor/core')
const { register } = require('../dist')
const { saveBytecode } = require('../dist/load-chunk')

async function main() {
  for (const example of ['paper/paper.adoc', 'cv/cv.adoc']) {
    for (const style of ['ieee', 'apa', join(__dirname, '../styles/plain.csl'), 'chicago-fullnote-bibliography']) {
      const options = { safe: 'safe', to_file: false, standalone: true, attributes: { 'bibtex-style': style } }
      await convertFile(join(__dirname, '../examples', example), {
        ...options,
        extension_registry: register(Extensions.create()),
      })
    }
  }
  saveBytecode()
}

main()
