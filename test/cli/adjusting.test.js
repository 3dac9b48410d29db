const assert = require('node:assert/strict')
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { project } = require('../support/command')

const FILES = {
  'refs.bib': `@book{oak, author={Oak, Om}, title={Walls}, publisher={P}, year=2004}
@article{ash, author={Ash, Ada and Birch, Bo}, title={Tides}, journal={Coastal Waters}, volume=2, year=2020, note={Best paper}}`,
  'journals.csv': 'Coastal Waters;Coast. Wat.',
}
const documentWith = (header, lists = 'bibliography::[]') => `= Doc\n${header}\n\ncite:[oak] cite:[ash]\n\n${lists}\n`

describe('adjusting a style', () => {
  it('is done by the flags of list', () => {
    const { output, run } = project(FILES)
    const flags = '--type article --max-names 1 --omit volume --append note --abbreviations journals.csv'.split(' ')
    assert.match(output(['list', 'refs.bib', ...flags]), /Ash et al\., “Tides,” Coast\. Wat\., 2020\. Best paper\./)
    assert.match(run(['list', 'refs.bib', '--omit', 'volme']).stderr, /did you mean "volume"/)
    assert.match(run(['list', 'refs.bib', '--max-names', '0']).stderr, /use a number from 1, all or style/)
  })

  it("by a list's options keeps the numbers, and expand follows a changed file of abbreviations", () => {
    const lists = 'bibliography::[type=article,max-names=1,omit=volume]\n\nbibliography::[type=book]'
    const doc = documentWith(':bibtex-abbreviations: journals.csv', lists)
    const { output, folder } = project({ ...FILES, 'doc.adoc': doc })
    assert.match(output(['expand', 'doc.adoc', '-o', '-']), /<<oak,2>>.*<<ash,1>>[\s\S]*et al\..*Coast\. Wat\._*, 2020/)
    writeFileSync(join(folder, 'journals.csv'), 'Coastal Waters;CW')
    assert.match(output(['expand', 'doc.adoc', '-o', '-']), /CW/)
  })

  it('has its faults reported where they stand', () => {
    const doc = documentWith(
      ':bibtex-omit: dio\n:bibtex-abbreviations: journals.csv, gone.csv',
      'bibliography::[append=nte]',
    )
    const { stdout } = project({ ...FILES, 'journals.csv': 'A;B\nC', 'doc.adoc': doc }).run(['check', 'doc.adoc'])
    for (const line of [
      /doc.adoc:2: .*"dio" in omit/,
      /doc.adoc:3: .*gone.csv/,
      /doc.adoc:7: .*"note"/,
      /journals.csv:2: /,
    ])
      assert.match(stdout, line)
  })
})

describe('check --dropped', () => {
  it("names the fields at their entry's line, and only when asked", () => {
    const { run, output } = project({ ...FILES, 'doc.adoc': documentWith(':bibtex-style: apa') })
    const { stdout, status } = run(['check', 'doc.adoc', '--dropped'])
    assert.deepEqual([stdout, status], ['refs.bib:2: entry "ash" is printed without note\n', 1])
    assert.equal(output(['check', 'doc.adoc']), '')
    assert.match(run(['check', 'refs.bib', '--dropped']).stderr, /needs a document/)
  })
})
