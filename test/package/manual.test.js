const assert = require('node:assert/strict')
const { folderWith } = require('../support/folders')
const { follow, install, stepsOf } = require('../support/manual')
const { findProgram, skipWithout } = require('../support/programs')

function needs(test, ...programs) {
  for (const program of programs) skipWithout(test, findProgram(program))
}

async function followOnceInstalled(page) {
  const folder = folderWith()
  install(folder)
  return follow(await stepsOf(page), folder)
}

describe('a reader with the packed package', () => {
  it("gets the README's result", async () => {
    const [_inCheckout, library, paper, result, installAndConvert] = await stepsOf('README.adoc')
    assert.deepEqual(await follow([library, paper, installAndConvert, result]), ['paper.html'])
  })

  it('gets what the tutorial shows, from an empty folder to a PDF', async function () {
    needs(this, 'asciidoctor-pdf', 'pdftotext')
    assert.deepEqual(await follow(await stepsOf('docs/tutorial.adoc')), ['paper.html', 'paper.html', 'paper.pdf'])
  })

  it('gets what the recipes show', async function () {
    needs(this, 'asciidoctor-pdf', 'pdftotext')
    const results = ['thesis.pdf', 'standard.html', 'publications.html']
    assert.deepEqual(await followOnceInstalled('docs/recipes.adoc'), results)
  })

  it('moves a paper over from Markdown', async function () {
    needs(this, 'pandoc')
    assert.deepEqual(await followOnceInstalled('docs/from-pandoc.adoc'), ['paper.html'])
  })
})
