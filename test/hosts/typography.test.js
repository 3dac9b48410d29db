const assert = require('node:assert/strict')
const { convertCleanly, inStyle, read } = require('../support/host')
const { notesOf } = require('../support/notes')
const { styleWith } = require('../support/printed')

const CHICAGO_NOTES = 'chicago-fullnote-bibliography'

/** Each row is a style, a source, the text that it prints, and perhaps further attributes. */
function prints(rows) {
  for (const [style, source, expected, attributes] of rows) {
    it(`prints ${JSON.stringify(source)} in ${style} as ${expected}`, async () =>
      assert.equal(await read(source, inStyle(style, attributes)), expected))
  }
}

describe('a narrative citation', () => {
  prints([
    ['apa', 'citenp:[dane] cite:[dane]', 'van Dane and Ash (2010) (van Dane & Ash, 2010)'],
    ['apa', 'citenp:[dane]', 'van Dane und Ash (2010)', { lang: 'de' }],
    ['apa', 'citet:[dane]', 'van Dane et Ash (2010)', { 'bibtex-locale': 'fr-FR' }],
  ])

  it('names the editors where the style cites by the year alone', async () => {
    const citation =
      '<group delimiter=" "><names variable="author"/><date variable="issued"><date-part name="year"/></date></group>'
    assert.equal(await read('citenp:[elm]', { options: { style: styleWith({ citation }) } }), 'Elm (1999)')
  })

  it('names a person once in a note style, though one of the works was cited before', async () => {
    const { body } = await notesOf('A cite:[ash] B cite:[birch] citenp:[ash,ash2]', CHICAGO_NOTES)
    assert.equal(body, 'A[1] B[2] Ash[3]')
  })
})

describe('a raised number', () => {
  prints([
    ['nature', 'Tides cite:[ash] and\ncite:[birch,cedar] fall.', 'Tides1 and2,3 fall.'],
    ['nature', 'citet:[dane] and cite:ref.[ash]', 'van Dane and Ash1 and ref.2'],
    ['nature', 'a cite:[ash] nocite:[elm] cite:[birch] b cite:[ash]cite:[birch]', 'a1 3 b1 3'],
    ['nature', 'x^2^ cite:[ash]', 'x2 1'],
    ['nature', 'Tides cite:[ash].', 'Tides1.'],
    ['ieee', 'Tides cite:[ash].', 'Tides [1].'],
  ])

  it('leaves a line break that the author asked for', async () => {
    for (const source of ['Tides +\ncite:[ash]', '[%hardbreaks]\nTides\ncite:[ash]'])
      assert.match((await convertCleanly(source, inStyle('nature'))).html, /Tides<br>\n<span class="citation">/)
  })
})

describe('bibtex-notes-after-punctuation', () => {
  const on = { 'bibtex-notes-after-punctuation': '' }
  prints([
    ['nature', 'A cite:[ash]. B cite:[ash], c cite:[ash]; d', 'A.1 B,1 c1; d', on],
    ['nature', 'citet:[ash], and 潮cite:[ash]。', 'Ash,1 and 潮。1', on],
    ['nature', 'A cite:[ash] cite:[birch]. B', 'A.1 2 B', on],
    ['nature', 'Seas etc. cite:[ash]. So cite:[ash]...', 'Seas etc.1 So1…\u200b', on],
    ['nature', 'A cite:[ash].footnote:[Mine.]', 'A.1[1] 1. Mine.', on],
    ['nature', 'It covers 3 m^2^ cite:[ash].', 'It covers 3 m2.1', on],
    ['nature', 'A cite:[ash], cite:[birch]. B, cite:[ash]. So citet:[fir].', 'A.1,2 B,1. So Fir et al.3', on],
    ['apa', 'A cite:[ash].', 'A (Ash, 2001).', on],
  ])

  it("moves a note's mark, also that of a narrative citation", async () => {
    const { body } = await notesOf('A cite:[ash]. So citenp:[birch], too', CHICAGO_NOTES, on)
    assert.equal(body, 'A.[1] So Bo Birch,[2] too')
  })
})

describe('a locator', () => {
  prints([
    [
      'chicago-author-date',
      'cite:[ash(321-328)] cite:[ash(101--108, 1496-1504)]',
      '(Ash 2001, 321–28) (Ash 2001, 101–8, 1496–1504)',
    ],
    ['chicago-author-date', 'cite:[ash(S321-S328)]', '(Ash 2001, S321–28)'],
    ['chicago-author-date', 'cite:[ash(secs. 321-328)]', '(Ash 2001, secs. 321–328)'],
    ['apa', 'cite:[ash(427-30)] cite:[ash(S321-28)]', '(Ash, 2001, pp. 427–430) (Ash, 2001, pp. S321–S328)'],
    ['vancouver', 'cite:[ash(321-328)]', '(1, pp. 321–8)'],
    ['apa', 'cite:[ash(3, 7, and 9)]', '(Ash, 2001, pp. 3, 7, and 9)'],
    [
      'apa',
      'cite:[ash(3 and 7)] cite:[ash(3 und 7)]',
      '(Ash, 2001, S. 3 und 7) (Ash, 2001, S. 3 und 7)',
      { lang: 'de' },
    ],
    ['apa', 'cite:[ash(5, emphasis added)]', '(Ash, 2001, p. 5, emphasis added)'],
    ['ieee', 'cite:[ash(5, emphasis added),birch]', '[1 p. 5, emphasis added; 2]'],
    ['ieee', 'cite:[ash(12n3)] cite:[ash(3:16)] cite:[ash, locator=4]', '[1 p. 12n3] [1, 3:16] [1 p. 4]'],
    ['vancouver', 'cite:[ash(3),birch] cite:[ash,birch]', '(1, p. 3; 2) (1,2)'],
  ])

  it('is followed by a remark in AsciiDoc', async () => {
    const { html } = await convertCleanly('cite:[ash(5, _sic_ & "`so`" <b>)]', inStyle('apa'))
    assert.match(html, /5<\/span>, <em>sic<\/em> &amp; &#8220;so&#8221; &lt;b&gt;\)/)
  })

  it('does not run into the number in a style that counts on a label', async () => {
    const locator = '<group delimiter=" "><label variable="locator" form="short"/><text variable="locator"/></group>'
    const style = styleWith({ citation: `<group delimiter=" "><text variable="citation-number"/>${locator}</group>` })
    assert.equal(await read('cite:[ash(5)] / cite:[ash(3:16)]', { options: { style } }), '1 p. 5 / 1, 3:16')
  })

  it('is kept though its digits are part of the year', async () => {
    const { notes } = await notesOf('A cite:[birch(200)]', 'iso690-note-cs')
    assert.match(notes[0], /\b200\b/)
  })
})

describe('a pretext', () => {
  prints([
    ['apa', '潮の研究cite:例えば[ash]がある。', '潮の研究(例えば Ash, 2001)がある。'],
    ['ieee', '潮汐cite:参见[ash]。', '潮汐参见 [1]。'],
  ])
})

describe("a style's bold", () => {
  it('reaches the page', async () => {
    const { html } = await convertCleanly('cite:[birch]\n\nbibliography::[]', inStyle('nature'))
    assert.match(html, /<em>Water<\/em> <strong>3<\/strong>/)
  })
})
