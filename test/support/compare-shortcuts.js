const { bundledCatalogue } = require('../../src/node/catalogue')
const { adaptStyle } = require('../../src/core/csl/engine/adapt-style')
const { splitLabel } = require('../../src/core/csl/engine/printed-entry')
const { Processor } = require('../../src/core/csl/engine/processor')
const { loadStyle } = require('../../src/core/csl/styles/style')
const { renderPlainly, sampleWork } = require('./plain-citeproc')

/** Text and formatting, without the nodes that say whose words they are. */
function spelled(rich) {
  const spell = (nodes, kinds) =>
    nodes.flatMap((node) => {
      if (typeof node === 'string') return [...node.replace(/\s/g, '')].map((character) => [character, kinds])
      return spell(node.children, node.kind === 'work' ? kinds : `${kinds}<${node.kind}>`)
    })
  return spell(rich, '')
    .map(([character, kinds], index, all) =>
      kinds === (all[index - 1]?.[1] ?? '') ? character : `${kinds || '<>'}${character}`,
    )
    .join('')
}

/** One seeded work in one style, as we print it and as the plain path does. */
function bothWays(choice, seed) {
  const style = loadStyle(choice, bundledCatalogue, (problem) => {
    throw new Error(problem.message)
  })
  const { items, citations } = sampleWork(seed, style.form === 'note')
  const plain = renderPlainly(adaptStyle(style.tree, {}), style.locale, items, citations)
  const processor = new Processor(style, items)
  const cited = citations.map(({ cites, note }) => processor.citations.cite(structuredClone(cites), { note }))
  const printed = (all) => all.map(spelled).map((text) => (/NO_PRINTED_FORM|STYLEERROR/.test(text) ? '' : text))
  const listed = (all) => printed(all.map(({ label = [], text }) => [...label, ...text])).filter(Boolean)
  return {
    ours: { citations: printed(cited), entries: listed(processor.entries(processor.order)) },
    plain: { citations: printed(plain.citations), entries: listed(plain.entries.map(splitLabel)) },
  }
}

module.exports = { bothWays }
