const assert = require('node:assert/strict')

// The source is given the built citeproc, so that the build's patches are under test as well.
const vendor = require.resolve('../../src/vendor/citation-js-csl')
assert.equal(require.cache[vendor], undefined)
require.cache[vendor] = { loaded: true, exports: require('../../dist/citation-js-csl') }

const { adaptStyle } = require('../../src/render/citeproc/adapt-style')
const { splitLabel } = require('../../src/render/citeproc/printed-entry')
const { Processor } = require('../../src/render/citeproc/processor')
const { loadStyle } = require('../../src/styles/style')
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
  const style = loadStyle(choice, (problem) => {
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
