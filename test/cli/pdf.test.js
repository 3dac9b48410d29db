// What Ruby's asciidoctor-pdf makes of an expanded document.
const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, IN_FOLDERS, REFERENCES, VERSIONS } = require('../support/antora-build')
const { project } = require('../support/command')
const { LIBRARY } = require('../support/folders')
const { findProgram, skipWithout } = require('../support/programs')

const LONG = `@book{long, author={Oak, Om}, title={Soundings ${'of the sea '.repeat(15)}}, edition=2, publisher={P}, year=2005}`
const NAME = '<names variable="author"><name form="short" font-variant="small-caps"/></names>'
const HOUSE_STYLE = `<style xmlns="http://purl.org/net/xbiblio/csl" class="note" version="1.0" default-locale="fr-FR"><info/>
  <citation><layout><group delimiter=" ">${NAME}<number variable="edition" form="ordinal"/><text value="noted"/></group></layout></citation>
  <bibliography hanging-indent="true"><layout><group delimiter=" ">${NAME}<text variable="title"/></group></layout></bibliography></style>`

/** The words of the PDF with their boxes, and its text. */
function printed(body, flags) {
  const { shell } = project({
    'refs.bib': LIBRARY + LONG,
    'house.csl': HOUSE_STYLE,
    'doc.adoc': `:bibtex-backlinks:\n:nofooter:\n\n${body}\n\nbibliography::[]`,
  })
  const { stdout, stderr } = shell(
    `bibtex expand doc.adoc ${flags} && asciidoctor-pdf doc-ref.adoc && pdftotext -raw -bbox doc-ref.pdf - && pdfinfo -dests doc-ref.pdf`,
  )
  assert.equal(stderr, '')
  const words = [...stdout.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
    ([, left, top, right, bottom, text]) => ({
      text,
      left: +left,
      right: +right,
      height: bottom - top,
      bottom: +bottom,
    }),
  )
  const word = (text) => words.find((one) => one.text === text)
  const startOfNextLine = ({ bottom }) =>
    words.filter((one) => one.bottom > bottom + 8).toSorted((a, b) => a.bottom - b.bottom || a.left - b.left)[0]
  return { words, word, startOfNextLine, text: words.map(({ text }) => text).join(' '), stdout }
}

const assertNear = (one, other) => assert.ok(Math.abs(one - other) < 1, `${one} is not near ${other}`)

describe("Ruby's asciidoctor-pdf", () => {
  before(function () {
    for (const program of ['asciidoctor-pdf', 'pdftotext']) skipWithout(this, findProgram(program))
  })

  it('prints raised numbers, and labels in a column of their own, each with a destination', () => {
    const { word, words, text, startOfNextLine, stdout } = printed('Tides cite:[long] rise.', '-a bibtex-style=nature')
    assert.match(text, /^Tides 1 rise\. 1\. Oak, O\. Soundings( of the Sea)+\. \(P, 2005\)\.$/)
    assert.ok(words[1].height < word('Tides').height && words[1].bottom < word('Tides').bottom)
    assert.ok(word('1.').right < word('Oak,').left)
    assertNear(startOfNextLine(word('Oak,')).left, word('Oak,').left)
    assert.match(stdout, /"long"/)
  })

  for (const flags of ['', '-b pdf']) {
    it(`prints notes, small capitals, ordinals and a hanging indent after "expand ${flags}"`, () => {
      const body = 'Tides cite:[long] rise.footnote:[See cite:[ash] too.]'
      const { word, words, text, startOfNextLine } = printed(body, `-a bibtex-style=house.csl ${flags}`)
      assert.match(
        text,
        /^Tides \[1\] rise\. \[2\] O AK Soundings( of the sea)+ A SH Tide Tables \[1\] O AK 2 e noted \[2\] See A SH noted too\.$/,
      )
      for (const [index, { text: letters, height }] of words.entries())
        if (letters === 'AK' || letters === 'e') assert.ok(height < words[index - 1].height)
      assertNear(word('O').left, word('Tides').left)
      assertNear(startOfNextLine(word('O')).left, word('Tides').left + 18)
    })
  }

  it('prints details open, in small type under their entry', () => {
    const { text, word } = printed('bibliography::[select=all,author=Ash,details="Printer=publisher,bibtex"]', '-b pdf')
    assert.match(text, /2001\. Printer: Example Press @book\{ash, .*author = \{Ash, Ada\},/)
    assert.ok(word('Printer:').height < word('Tide').height)
    assertNear(word('Printer:').left, word('A.').left)
  })

  it("prints notes with small capitals that link to another page, after Antora's Assembler has rewritten them", () => {
    const main = component(
      { name: 'c', folder: 'c/', attributes: { 'bibtex-style': 'example$house.csl' } },
      {
        'ROOT/examples/refs.bib': LIBRARY,
        'ROOT/examples/house.csl': HOUSE_STYLE,
        'ROOT/nav.adoc': '* xref:index.adoc[]\n* xref:refs.adoc[]',
        'ROOT/pages/index.adoc':
          '= A\n\n_Tides_ cite:[ash] x^cite:[birch]^\n\n:===\none:two cite\\:[cedar]:three\n:===',
        'ROOT/pages/refs.adoc': REFERENCES,
      },
    )
    const extensions = [EXTENSION, require.resolve('@antora/pdf-extension')]
    const { log, folder } = buildWith(VERSIONS[0], { main }, { antora: { extensions }, content: IN_FOLDERS })
    const text = execFileSync('pdftotext', ['-raw', join(folder, 'site/c/c.pdf'), '-'], { encoding: 'utf8' })
    assert.deepEqual(log, [])
    assert.match(text.replace(/\s/g, ''), /Tides\[1\]x\[2\]onetwo\[3\]three\[1\]ASHnoted\[2\]BIRCHnoted\[3\]CEDARnoted/)
  })
})
