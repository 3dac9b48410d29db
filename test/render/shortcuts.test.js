const assert = require('node:assert/strict')
const { independentStyles } = require('../../src/node/catalogue')
const { bothWays } = require('../support/compare-shortcuts')

// SHORTCUTS_STEP=1 takes every bundled style, which needs some minutes.
const STEP = Number(process.env.SHORTCUTS_STEP ?? 45)
const COMMON = [
  'apa',
  'ieee',
  'chicago-author-date',
  'chicago-fullnote-bibliography-with-ibid',
  'oscola',
  'nature',
  'alpha',
]

function compare(choice, seed) {
  const { ours, plain } = bothWays(choice, seed)
  assert.ok(plain.citations.length >= 4)
  assert.deepEqual(ours, plain, `${choice.style.name}, seed ${seed}`)
}

describe('our shortcuts print what a full replay prints, with the whole style and an untouched citeproc,', () => {
  for (const name of COMMON) {
    it(`in ${name}`, () => {
      for (let seed = 1; seed <= 6; seed++) compare({ style: { name } }, seed)
    })
  }

  it('in locales with their own quotation marks and rules of case', () => {
    for (const locale of ['de', 'fr', 'tr', 'lt', 'el', 'ja'])
      compare({ style: { name: 'chicago-author-date' }, locale }, 7)
  })

  independentStyles().forEach(({ name }, index) => {
    if (index % STEP === 0) it(`in ${name}`, () => compare({ style: { name } }, index))
  })
})
