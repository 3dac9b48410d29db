// Stands in for a later Antora with an extension that takes something away before ours can see it.
const assert = require('node:assert/strict')
const { checkAsciidoctor } = require('../../src/antora/unsupported')
const { buildWith, component, EXTENSION, REFERENCES, replacing } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')

const main = component(
  {},
  {
    'ROOT/examples/refs.bib': LIBRARY,
    'ROOT/nav.adoc': '* xref:index.adoc[]',
    'ROOT/pages/index.adoc': `${REFERENCES}\n\ncite:[ash]`,
  },
)

function logWith(extension) {
  const playbook = { antora: { extensions: ['./later.js', EXTENSION] } }
  return buildWith('3.2', { main }, playbook, { 'later.js': extension }).log.join('\n')
}

const logAfter = (change) => logWith(`module.exports.register = function () { ${change} }`)

describe('an Antora that lacks', () => {
  it('a function that we wrap stops the build', () => {
    const log = logAfter(`const all = this.getFunctions.bind(this)
      this.getFunctions = () => { const { convertDocument, ...others } = all(); return others }`)
    assert.match(log, /^fatal .*does not support this Antora \(its generator has no "convertDocument"\)/)
  })

  it('an event that we wait for gets an error', () => {
    const log = logAfter(`const notify = this.notify.bind(this)
      this.notify = (event, ...more) => notify(event === 'redirectsProduced' ? 'redirected' : event, ...more)`)
    assert.match(log, /^error .*does not support this Antora \(its generator has no event "redirectsProduced"\)/)
  })

  for (const [family, member] of [
    ['page', 'out'],
    ['nav', 'nav'],
  ]) {
    it(`"${member}" on its ${family} files gets an error`, () => {
      const change = `convertDocuments(catalog, config) { f.convertDocuments(catalog, config)
        for (const file of catalog.findBy({ family: '${family}' })) delete file.${member} }`
      const log = logWith(replacing(change))
      assert.match(log, new RegExp(`^error .*does not support this Antora \\(its ${family} files have no "${member}"`))
    })
  }

  it('a compiled Asciidoctor.js is refused', () => {
    const registry = require('@asciidoctor/core').Extensions.create()
    assert.throws(() => checkAsciidoctor(registry), /does not support this Antora \(it runs Asciidoctor\.js 4/)
  })
})
