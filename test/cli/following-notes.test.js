const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const fc = require('fast-check')
const { expandIn } = require('../support/expand')
const { folderWith } = require('../support/folders')
const { follow, readPdf, Tally } = require('../support/note-reader')
const { documents, LIBRARY, runs, written } = require('../support/noted-documents')
const { findProgram, skipWithout } = require('../support/programs')

describe("In Ruby's PDF of a random document", () => {
  it('every mark, "ibid." and pointer leads to the work that was cited', async function () {
    for (const program of ['asciidoctor-pdf', 'pdftotext']) skipWithout(this, findProgram(program))
    this.timeout(0)
    const samples = []
    for (const { source, citations, restarts } of fc.sample(documents, runs(16)).map(written)) {
      const folder = folderWith({ 'doc.adoc': source, 'refs.bib': LIBRARY })
      const { text, warnings } = await expandIn(folder, ['-b', 'pdf'])
      writeFileSync(join(folder, 'out.adoc'), text)
      samples.push({
        source,
        citations,
        restarts,
        folder,
        isWarned: warnings.some((message) => message.includes('shares its number')),
      })
    }
    // One call, since Ruby takes longer to start than to convert.
    execFileSync('asciidoctor-pdf', ['--quiet', ...samples.map(({ folder }) => join(folder, 'out.adoc'))])
    const tally = new Tally()
    for (const { source, citations, restarts, folder, isWarned } of samples) {
      try {
        follow(readPdf(join(folder, 'out.pdf')), citations, tally, { isWarned, restarts, losesCellFootnotes: true })
      } catch (cause) {
        throw new Error(`${cause.message}\n${source}`, { cause })
      }
    }
    tally.assertAtLeast(8)
  })
})

describe("For Ruby's PDF, a footnote in an AsciiDoc cell", () => {
  it('shortens no later note, since it may be lost', async () => {
    const source =
      ':bibtex-style: chicago-fullnote-bibliography\n\n|===\na|A.footnote:[cite:[ash]]\n|===\n\nB.cite:[ash]'
    const { text } = await expandIn(folderWith({ 'doc.adoc': source, 'refs.bib': LIBRARY }), ['-b', 'pdf'])
    assert.equal(text.match(/Al Ash/g).length, 2)
  })

  it('ends all pointers, with a warning, if an admonition has it counted twice', async () => {
    const source =
      ':bibtex-style: oscola\n\n|===\na|TIP: A.footnote:[Own.]\n|===\n\nB.cite:[ash] C.cite:[birch] D.cite:[ash]'
    const { text, warnings } = await expandIn(folderWith({ 'doc.adoc': source, 'refs.bib': LIBRARY }), ['-b', 'pdf'])
    assert.equal(text.match(/Al Ash/g).length, 2)
    assert.match(warnings.join('\n'), /works are given in full in place of a pointer/)
  })
})
