const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { root } = require('../support/folders')
const { inStyle, read } = require('../support/host')

const LIBRARY = `
@article{fir, author={Fay Fir and Ada Ash and Cy Cedar}, title={Waves in {Dutch} Channels}, journal={Tides},
  volume=4, number=2, pages={10--19}, month=jul, year=2020}
@book{ash, author={Ada Ash}, title={Tide Tables}, series={Guides}, number=3, publisher={Pier}, year=2001}
@book{ash2, author={Ada Ash}, title={Wind Tables}, publisher={Pier}, year=2001}
@manual{club, organization={The Boat Club}, title={Yachts}, year=1999}`

const listed = (style) =>
  read('cite:[fir,club,ash2,ash]\n\nbibliography::[]', { ...inStyle(style), files: { 'refs.bib': LIBRARY } })

describe("BibTeX's classic styles", () => {
  it('print entries as BibTeX does', async () => {
    const text = await listed('plain')
    assert.ok(text.includes('[1] Ada Ash. Tide Tables. Number 3 in Guides. Pier, 2001.'), text)
    assert.ok(text.includes('Fay Fir, Ada Ash, and Cy Cedar. Waves in Dutch channels. Tides, 4(2):10–19, July 2020.'))
    assert.match(await listed('abbrv'), /F\. Fir, A\. Ash, and C\. Cedar\. Waves/)
  })

  it('sort a work without authors by its organisation, and unsrt sorts nothing', async () => {
    assert.match(await listed('plain'), /Tide Tables.*Wind Tables.*\[3\] Yachts.*\[4\] Fay/s)
    assert.match(await listed('unsrt'), /\[1\] Fay.*\[2\] Yachts.*Wind Tables.*Tide Tables/s)
  })

  it('label works in alpha', async () => {
    assert.match(await listed('alpha'), /^\[FAC20, Boa99, Ash01b, Ash01a\]/)
  })

  it('share their macros, since CSL has no way to include them', () => {
    const macros = (style) => /<macro[\s\S]*<\/macro>/.exec(readFileSync(join(root, `styles/${style}.csl`), 'utf8'))[0]
    for (const style of ['unsrt', 'alpha']) assert.equal(macros(style), macros('plain'))
    assert.equal(macros('abbrv').replace('form="short"', 'form="long"'), macros('plain'))
  })
})
