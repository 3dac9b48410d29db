const assert = require('node:assert/strict')
const { convertCleanly, inStyle } = require('../support/host')
const { textOf } = require('../support/html')
const { styleWith } = require('../support/printed')

const branch = (tag, position) => `<${tag} position="${position}"><text value="${position}"/></${tag}>`

/** For each citation, the first of `positions` that it has, or else "other". */
async function positionsIn(source, positions, citationOptions = '') {
  const branches = positions.map((position, at) => branch(at ? 'else-if' : 'if', position)).join('')
  const citation = `<text variable="title" suffix="="/><choose>${branches}<else><text value="other"/></else></choose><text variable="locator" prefix=" "/>`
  const style = styleWith({ citation, kind: 'note' }).replace('<citation>', `<citation ${citationOptions}>`)
  const { html } = await convertCleanly(source, { ...inStyle('own.csl'), files: { 'own.csl': style } })
  return textOf(html).match(/(?<==)[a-z]+(?:-[a-z]+)*/g)
}

const ownNotes = (count) => 'Word.footnote:[Own.] '.repeat(count)

describe('a work that is cited again is near its last note', () => {
  const nearness = (source, options) => positionsIn(source, ['first', 'near-note'], options)

  for (const [distance, options] of [
    [5, ''],
    [1, 'near-note-distance="1"'],
    [3, 'near-note-distance="3"'],
  ]) {
    it(`up to ${distance} notes later, with ${options || 'no distance in the style'}`, async () => {
      const source = `A.cite:[ash] ${ownNotes(distance - 1)} B.cite:[ash] ${ownNotes(distance)} C.cite:[ash]`
      assert.deepEqual(await nearness(source, options), ['first', 'near-note', 'other'])
    })
  }

  it('however far away its first note is', async () => {
    const source = ['A', 'B', 'C'].map((word) => `${word}.cite:[ash]`).join(` ${ownNotes(1)}`)
    assert.deepEqual(await nearness(source, 'near-note-distance="2"'), ['first', 'near-note', 'near-note'])
  })
})

describe('the position of a later citation', () => {
  const CASES = {
    'A.cite:[ash] B.cite:[ash]': 'ibid',
    'A.cite:[ash(5)] B.cite:[ash(5)]': 'ibid',
    'A.cite:[ash] B.cite:[ash(5)]': 'ibid-with-locator',
    'A.cite:[ash(5)] B.cite:[ash(6)]': 'ibid-with-locator',
    'A.cite:[ash(5)] B.cite:[ash(chap. 5)]': 'ibid-with-locator',
    'A.cite:[ash(5)] B.cite:[ash]': 'subsequent',
    'A.cite:[ash] B.cite:[cedar] C.cite:[ash]': 'subsequent',
    'A.cite:[ash] B.footnote:[Own.] C.cite:[ash]': 'subsequent',
    'A.cite:[cedar,ash] B.cite:[ash]': 'subsequent',
    'A.footnote:[cite:[cedar] and cite:[ash]] B.cite:[ash]': 'subsequent',
    'A.footnote:[cite:[ash] and cite:[ash]]': 'ibid',
    'A.footnote:[cite:[cedar,ash] and cite:[ash]]': 'subsequent',
  }
  for (const [source, position] of Object.entries(CASES)) {
    it(`is ${position} at the end of ${source}`, async () =>
      assert.equal((await positionsIn(source, ['ibid-with-locator', 'ibid', 'subsequent'])).at(-1), position))
  }
})
