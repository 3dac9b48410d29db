const assert = require('node:assert/strict')
const fc = require('fast-check')
const { convert, registerConverters } = require('../support/host')
const { follow, readDocBook, readHtml, Tally } = require('../support/note-reader')
const { documents, LIBRARY, runs, written } = require('../support/noted-documents')

describe('every mark, "ibid." and pointer of a random document leads to the work that was cited', () => {
  before(registerConverters)

  for (const [backend, read, count] of [
    ['html5', readHtml, 40],
    ['docbook5', readDocBook, 10],
  ]) {
    it(`in ${backend}`, async function () {
      this.timeout(0)
      const tally = new Tally()
      const holds = async (document) => {
        const { source, citations, restarts } = written(document)
        const { html, messages } = await convert(source, { backend, files: { 'refs.bib': LIBRARY } })
        const isWarned = messages.some((message) => message.includes('out of turn'))
        assert.ok(
          !isWarned || /^(?:=+ Head |\.)w\d+\.footnote/m.test(source),
          'only a footnote in a title is out of turn',
        )
        follow(read(html), citations, tally, { isWarned, restarts })
      }
      await fc.assert(fc.asyncProperty(documents, holds), {
        ...runs(count),
        reporter: ({ failed, counterexample, errorInstance }) =>
          assert.ok(!failed, failed && `${errorInstance.message}\n${written(counterexample[0]).source}`),
      })
      tally.assertAtLeast(count / 2)
    })
  }
})
