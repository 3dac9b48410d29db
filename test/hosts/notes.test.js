const assert = require('node:assert/strict')
const { inStyle, read } = require('../support/host')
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
