const assert = require('node:assert/strict')
const { buildWith, component } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { linkFaults, textOf } = require('../support/html')

const CELL = '|===\na|Inner.footnote:[Of the cell.]\n|==='
const ASH = 'Ada Ash, Tide Tables (Example Press, 2001).'
const PAGES = {
  'cell-after': `A.cite:[ash]\n\n${CELL}`,
  'cell-before': `${CELL}\n\nA.cite:[ash]`,
  'cell-and-own': `A.cite:[ash]\n\n${CELL}\n\nB.footnote:[Own.]`,
  'in-cell': '|===\na|Inner.footnote:[Of the cell.] |A.cite:[ash]\n|===',
  'named-again': 'A.cite:[ash] B.footnote:n[Own.] C.footnote:n[]',
  many: `${'B.footnote:[Own.] '.repeat(9)} A.cite:[ash] C.footnote:[Last.]`,
  hidden: ':nofootnotes:\n\nA.cite:[ash]',
}

describe("On a site, a note style's footnotes", () => {
  let site
  before(() => {
    const header = '= Page\n:bibtex-style: chicago-fullnote-bibliography\n'
    const pages = Object.entries(PAGES).map(([name, body]) => [
      `ROOT/pages/${name}.adoc`,
      `${header}${body.startsWith(':') ? '' : '\n'}${body}\n\nbibliography::[scope=page]`,
    ])
    site = buildWith('3.2', {
      main: component({}, { 'ROOT/examples/refs.bib': LIBRARY, ...Object.fromEntries(pages) }),
    })
    assert.deepEqual(site.log, [])
  })

  const article = (page) => /<article.*<\/article>/s.exec(site.html(`docs/${page}.html`))[0]
  const notesIn = (html) => [...html.matchAll(/<div class="footnote".*?<\/div>/gs)].map(([note]) => textOf(note))

  const WITH_CELLS = {
    'cell-after': { inCell: ['2. Of the cell.'], ofPage: [`1. ${ASH}`] },
    'cell-before': { inCell: ['1. Of the cell.'], ofPage: [`2. ${ASH}`] },
    'cell-and-own': { inCell: ['2. Of the cell.'], ofPage: [`1. ${ASH}`, '3. Own.'] },
    'in-cell': { inCell: ['1. Of the cell.'], ofPage: [`2. ${ASH}`] },
  }
  for (const [page, wanted] of Object.entries(WITH_CELLS)) {
    it(`stand at the foot of the page, apart from a cell's: ${page}`, () => {
      const [inCell, ofPage] = article(page).split('</table>').map(notesIn)
      assert.deepEqual({ inCell, ofPage }, wanted)
      assert.deepEqual(
        linkFaults(article(page)).filter((fault) => fault !== 'repeated id footnotes'),
        [],
      )
    })
  }

  it('renumber each use of a named footnote', () => {
    assert.match(site.text('docs/named-again.html'), /A\.\[1\] B\.\[2\] C\.\[2\]/)
    assert.deepEqual(notesIn(article('named-again')), [`1. ${ASH}`, '2. Own.'])
  })

  it('keep their order beyond the ninth', () =>
    assert.deepEqual(notesIn(article('many')).slice(8), ['9. Own.', `10. ${ASH}`, '11. Last.']))

  it('are not printed on a page with nofootnotes', () => {
    assert.match(site.text('docs/hidden.html'), /A\.\[1\]/)
    assert.deepEqual(notesIn(article('hidden')), [])
  })
})
