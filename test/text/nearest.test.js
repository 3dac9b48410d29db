const assert = require('node:assert/strict')
const { distance } = require('fastest-levenshtein')
const { createRandom } = require('../../bench/workloads')
const { nearest } = require('../../src/core/text/nearest')

describe('the nearest word', () => {
  it('is found in any letter case, and not among words that are far off', () => {
    assert.equal(nearest('ash2010', ['birch2001', 'Ash2001', 'ash']), 'Ash2001')
    assert.equal(nearest('cedar', ['ash', 'birch']), undefined)
    assert.equal(nearest('a', ['b']), undefined)
  })

  it('is the one that measuring every word finds', () => {
    const { between, pick } = createRandom(1)
    const word = () => Array.from({ length: between(3, 7) }, () => pick([...'abcdefghé12'])).join('')
    const words = Array.from({ length: 300 }, word)
    let found = 0
    for (const typed of Array.from({ length: 300 }, word)) {
      const [best] = words.toSorted((one, other) => distance(typed, one) - distance(typed, other))
      const expected = distance(typed, best) <= 2 ? best : undefined
      assert.equal(nearest(typed, words), expected, typed)
      if (expected) found++
    }
    assert.ok(found > 50)
  })
})
