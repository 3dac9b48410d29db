const assert = require('node:assert/strict')
const { convert, inStyle, read } = require('../support/host')
const { notesOf } = require('../support/notes')

describe('note styles', () => {
  it("number their footnotes among the author's, with first, later and ibid. forms", async () => {
    const { body, notes } = await notesOf(
      'A cite:[ash(5)] B.cite:[ash(5)] C.cite:[ash(6)] D.footnote:[Mine.] E.cite:[ash(6)]',
    )
    assert.equal(body, 'A[1] B.[2] C.[3] D.[4] E.[5]')
    assert.deepEqual(notes, [
      '1. Ada Ash, Tide Tables (Example Press, 2001), 5.',
      '2. Ibid.',
      '3. Ibid., 6.',
      '4. Mine.',
      '5. Ash, Tide Tables, 6.',
    ])
  })

  it('refer back to the number of the first note', async () => {
    const { notes } = await notesOf(
      'footnote:a[Mine.] footnote:a[] A.cite:[ash] B.cite:[cedar] C.cite:[ash(4)]',
      'oscola',
    )
    assert.equal(notes[3], '4. Ash (n 2) 4.')
  })

  it('stay inline in a footnote, with one full stop', async () => {
    const { notes } = await notesOf(
      'A.footnote:[But see cite:[cedar].] B.footnote:[Compare cite:[cedar(2)] too.] C.footnote:[cite:[cedar(2)]]',
    )
    assert.deepEqual(notes, [
      '1. But see Cy Cedar, Lake Charts (Example Press, 2003).',
      '2. Compare ibid., 2 too.',
      '3. Ibid.',
    ])
  })

  it('put the name of citenp in the text, and the rest in the note', async () => {
    const { body, notes } = await notesOf('citenp:[ash(5)] says. cite:See[ash(6)]')
    assert.equal(body, 'Ada Ash[1] says.[2]')
    assert.deepEqual(notes, ['1. Tide Tables (Example Press, 2001), 5.', '2. See ibid., 6.'])
  })

  it('number notes in lists and tables in reading order', async () => {
    const { body, notes } = await notesOf('A.cite:[ash]\n\n* B.cite:[ash]\n\n|===\n|C.cite:[cedar]\n|===')
    assert.equal(body, 'A.[1] B.[2] C.[3]')
    assert.equal(notes[1], '2. Ibid.')
  })

  it('use parentheses where a footnote cannot go', async () => {
    const text = await read('== Tides cite:[ash]', inStyle('chicago-note-bibliography'))
    assert.equal(text, 'Tides (Ash, Tide Tables)')
  })
})

describe('"ibid." means the one work that the reader saw last', () => {
  const LAST_NOTES = {
    'A.footnote:[See cite:[ash]; compare fullcite:[cedar]] B.cite:[ash]': '2. Ash (n 1).',
    'A.footnote:[fullcite:[cedar] and cite:[ash]] B.cite:[ash]': '2. Ash (n 1).',
    'A.cite:[ash] bibitem:[cedar] B.cite:[ash]': '2. Ash (n 1).',
    'A.cite:[ash] citeauthor:[cedar] disagrees.cite:[ash]': '2. Ash (n 1).',
    'A.cite:[ash] citeauthor:[ash] goes on.cite:[ash(4)]': '2. ibid 4.',
    'A.cite:[ash(4)] fullcite:[ash(9)] B.cite:[ash(4)]': '2. Ash (n 1) 4.',
    'A.cite:[ash] nocite:[cedar] B.cite:[ash]': '2. ibid.',
    'A.cite:[ash]\n\n== Winds cite:[cedar]\n\nB.cite:[ash]': '2. Ash (n 1).',
    'A.footnote:n[cite:[cedar]] B.cite:[ash] C.footnote:n[] D.cite:[ash]': '3. Ash (n 2).',
    'A.footnote:[See citealp:[ash(4)].] B.cite:[cedar] C.cite:[ash(5)]': '3. Ash (n 1) 5.',
  }
  for (const [source, last] of Object.entries(LAST_NOTES)) {
    it(source.replaceAll('\n', ' '), async () => assert.equal((await notesOf(source, 'oscola')).notes.at(-1), last))
  }

  it('and is in no heading', async () => {
    const { body } = await notesOf('== Coast cite:[ash]\n\nText.\n\n== Inland cite:[ash]', 'oscola')
    assert.match(body, /Inland \(Ash\)/)
  })

  it('also in an author-date style, where it leads neither into a footnote nor out of a heading', async () => {
    const source = 'A cite:[ash] B cite:[ash].footnote:[cite:[cedar]] C cite:[cedar]\n\n== Lakes cite:[cedar]'
    const { body } = await notesOf(source, 'sodertorns-hogskola-harvard-ibid')
    assert.match(body, /B \(ibid.*C \(Cedar.*Lakes \(Cedar/i)
  })
})

describe('a note starts with a capital', () => {
  const library = `
    @book{dane, author={van Dane, Dirk}, title={Sand}, publisher={P}, year=2001}
    @book{kept, author={{van Dane}, Dirk}, title={Silt}, publisher={P}, year=2002}
    @book{joined, author={al-Dane, Dirk}, title={Dunes}, publisher={P}, year=2005}
    @book{elided, author={d'Ane, Dirk}, title={Clay}, publisher={P}, year=2006}
    @book{whole, author={{al}-Dane, Dirk}, title={Loam}, publisher={P}, year=2007}
    @book{lower, author={dane, dirk}, title={Peat}, publisher={P}, year=2008}
    @book{small, title={tides and times}, publisher={P}, year=2003}
    @book{braced, title={{tides} and times}, publisher={P}, year=2004}`
  const STARTS = {
    'cite:[dane]': 'Van Dane',
    'footnote:[cite:[dane] agrees.]': 'Van Dane',
    'footnote:[citealp:[dane]]': 'Van Dane',
    'footnote:[See cite:[dane]]': 'See van Dane',
    'footnote:[citeauthor:[dane] agrees.]': 'Van Dane',
    'footnote:[citeauthor:[dane]]': 'van Dane',
    'cite:[kept]': 'van Dane',
    'cite:[joined]': 'Al-Dane',
    'cite:[elided]': 'D’Ane',
    'cite:[whole]': 'al-Dane',
    'cite:[lower]': 'dane',
    'cite:[small]': 'Tides',
    'cite:[braced]': 'tides',
    'cite:see also[dane]': 'See also van Dane',
    'cite:e.g.,[dane]': 'E.g., van Dane',
    'cite:[dane, prefix="cf."]': 'Cf. van Dane',
    'cite:[dane, prefix="_contra_"]': 'Contra van Dane',
    'cite:[dane, prefix="eBay cites"]': 'eBay cites van Dane',
    'cite:[dane, prefix="+pace+"]': 'pace van Dane',
    'cite:[dane, prefix="https://example.org cites"]': 'https://example.org cites van Dane',
  }
  for (const [macro, start] of Object.entries(STARTS)) {
    it(`${macro} with ${start}`, async () => {
      const text = await read(`A.${macro}`, { ...inStyle('chicago-note-bibliography'), files: { 'refs.bib': library } })
      assert.equal(text.split(' 1. ')[1].slice(0, start.length), start)
    })
  }

  it('also if it is a whole entry', async () => {
    const source = 'A.footnote:[bibitem:[dane]] B.footnote:[fullcite:[dane]] bibitem:[dane]'
    const text = await read(source, { ...inStyle('oscola'), files: { 'refs.bib': library } })
    assert.match(text, /van Dane D.* 1\. Van Dane D.* 2\. Van Dane D/)
  })
})

describe('bibtex-notes-restart', () => {
  const BOOK =
    '== One\n\nA.cite:[ash] B.cite:[ash]\n\n== Two\n\nC.cite:[ash] D.cite:[cedar]\n\n=== Part\n\nE.cite:[ash]'

  it('gives each work in full again in each chapter, under numbers that run on', async () => {
    const { notes } = await notesOf(BOOK, 'oscola', { 'bibtex-notes-restart': 'chapter' })
    assert.deepEqual([notes[2], notes[4]], ['3. Ada Ash, Tide Tables (Example Press 2001).', '5. Ash (n 3).'])
  })

  it('is off by default', async () => assert.equal((await notesOf(BOOK, 'oscola')).notes[2], '3. ibid.'))
})

describe("a heading's footnote, whose number Asciidoctor gives twice", () => {
  it('gets a warning, and no pointer names that number', async () => {
    const source = '== Head footnote:[Own.]\n\nA.cite:[ash] B.cite:[cedar] C.cite:[ash] D.cite:[cedar]'
    const { text, messages } = await convert(source, inStyle('oscola'))
    assert.match(messages.join('\n'), /^WARN doc.adoc:3: .*this note shares its number with another[^\n]*$/)
    assert.match(text, /3\. Ada Ash, Tide Tables.* 4\. Cedar \(n 2\)/)
  })
})
