const assert = require('node:assert/strict')
const { join } = require('node:path')
const { citations, library, paragraphs } = require('../../bench/workloads')
const { render } = require('../../src/core/render/render')
const { HeadStart } = require('../../src/node/cache/head-start')
const { nodeEnvironment } = require('../../src/node/environment')
const { buildWith, component, REFERENCES } = require('../support/antora-build')
const { LIBRARY, root } = require('../support/folders')

describe('a head start in a second thread', () => {
  const jobFor = (...keys) => ({
    sources: [{ name: 'refs.bib', content: LIBRARY }],
    citable: [0],
    complete: true,
    styling: { style: { name: 'apa' } },
    citations: keys.map((body) => ({ name: 'cite', body, scopes: [], page: 0, footnotesBefore: 0 })),
    lists: [],
  })

  function renderAfter(guess, job) {
    const headStart = new HeadStart(guess)
    let computed = 0
    const recall = (key, compute) => headStart.recall(key, () => ++computed && compute())
    assert.deepEqual(render(job, { ...nodeEnvironment, reuse: { ...headStart, recall } }), render(job, nodeEnvironment))
    return computed
  }

  it('leaves the real job nothing to ask citeproc, if the guess was right', () => {
    assert.equal(renderAfter(jobFor('ash', 'birch'), jobFor('birch', 'ash')), 0)
  })

  it('changes no result if the guess was wrong, or fails', () => {
    assert.ok(renderAfter(jobFor('ash', 'cedar'), jobFor('ash', 'birch')) > 0)
    assert.ok(renderAfter({}, jobFor('ash')) > 0)
  })

  it('gives a large site the pages and messages that it has without one', () => {
    const files = {
      'ROOT/examples/refs.bib': library(60),
      'ROOT/pages/a.adoc': `= A\n\n${paragraphs(citations({ size: 50, works: 50, count: 500 }), 'asciidoc')}`,
      'ROOT/pages/b.adoc': '= B\n\nifdef::no[]\ncite:[k55]\nendif::[]\n\ncite:[gone]',
      'ROOT/pages/refs.adoc': REFERENCES.replace('[]', '[colour=red]'),
    }
    const build = (cores) => {
      const counting = `require('node:os').availableParallelism = () => ${cores}
        let threads = 0
        process.on('worker', () => threads++)
        process.on('exit', () => require('node:fs').writeFileSync('site/threads', String(threads)))
        module.exports = require(${JSON.stringify(join(root, 'dist/antora.js'))})`
      const branches = { main: component({ attributes: { 'bibtex-style': 'apa' } }, files) }
      const site = buildWith(
        '3.2',
        branches,
        { antora: { extensions: ['./counting.js'] } },
        { 'counting.js': counting },
      )
      return {
        threads: site.html('threads'),
        log: site.log,
        pages: ['a', 'refs'].map((name) => site.html(`docs/${name}.html`)),
      }
    }
    const alone = build(1)
    assert.deepEqual([alone.threads, alone.log.length], ['0', 2])
    assert.deepEqual(build(2), { ...alone, threads: '1' })
  })
})
