// Lists whole libraries in several styles, and reports the slips that a copy editor would mark.
// Usage: npm run proofread -- [--style NAME]... [--print] LIBRARY...
const { readFileSync } = require('node:fs')
const { parseArgs } = require('node:util')
require('tsx/cjs')
const { openLibrary } = require('../src/core/library/library')
const { plainText } = require('../src/core/model/rich-text')
const { render } = require('../src/core/render/render')
const { nodeEnvironment } = require('../src/node/environment')
const { slipsIn } = require('./slips')

const STYLES = ['ieee', 'apa', 'chicago-author-date', 'vancouver', 'nature']

function entriesOf(source, library, name) {
  const styling = { style: name.endsWith('.csl') ? { name, xml: readFileSync(name, 'utf8') } : { name } }
  const lists = [{ scope: '', options: { select: 'all' }, styling }]
  const sources = [source]
  const job = { sources, citable: [0], complete: true, styling, citations: [], lists, today: '', editor: '' }
  const { entries, problems } = render(job, nodeEnvironment, [{ sources, library }])
  const wrong = problems.find(({ setting }) => setting)
  if (wrong) throw new Error(wrong.message)
  return entries
}

const options = { style: { type: 'string', multiple: true, default: STYLES }, print: { type: 'boolean' } }
const { values, positionals } = parseArgs({ options, allowPositionals: true })
if (!positionals.length) throw new Error('name at least one library')
const counts = { entries: 0, typed: 0, made: 0 }
for (const file of positionals) {
  const source = { name: file, content: readFileSync(file) }
  const library = openLibrary([source])
  for (const style of values.style) {
    for (const { key, text } of entriesOf(source, library, style)) {
      const entry = library.find(key)
      const fields = [...entry.fields.keys()].map((name) => entry.text(name) ?? '')
      const journal = entry.csl.type === 'article-journal' ? entry.csl['container-title'] : undefined
      counts.entries++
      if (values.print) console.log(`${style} ${key}: ${plainText(text)}`)
      for (const { kind, found, isTyped } of slipsIn(text, fields, journal)) {
        counts[isTyped ? 'typed' : 'made']++
        if (!isTyped) console.log(`${file}:${entry.line}: ${style}: ${kind} "${found}" in ${plainText(text)}`)
      }
    }
  }
}
console.log(`${counts.entries} entries: ${counts.made} slips made in printing, ${counts.typed} typed in a field`)
process.exitCode = counts.made ? 1 : 0
