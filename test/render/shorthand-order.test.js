const assert = require('node:assert/strict')
const { printed } = require('../support/printed')

describe('an alphabetical list with shorthands', () => {
  const IN_ORDER = ['HSB 80.3', 'HSB 80.11', 'HSB 900:2015', 'HSB 1400', 'RFC~20', 'RFC 791', '{RFC} 2119']
  // Neither the authors nor the order of the library is that of the shorthands.
  const library = [3, 6, 0, 5, 2, 4, 1]
    .map((at) => `@book{k${at}, shorthand={${IN_ORDER[at]}}, author={${'ZYXWVUT'[at]}ew, Yo}, title={T}, year=2001}`)
    .concat(
      '@book{ash, author={Ash, Ada}, title={Tides}, year=2001}',
      '@book{oak, author={Oak, Om}, title={Sand}, year=2002}',
    )
    .join('\n')
  const EXPECTED = ['ash', 'k0', 'k1', 'k2', 'k3', 'oak', 'k4', 'k5', 'k6']
  const keysIn = ({ result }) => result.lists[0].groups[0].entries.map((entry) => result.entries[entry].key)

  for (const style of [
    'ieee',
    'nature',
    'plain',
    'alpha',
    'apa',
    'chicago-author-date',
    'chicago-fullnote-bibliography',
  ]) {
    it(`has its labels in natural order in ${style}`, () => {
      assert.deepEqual(keysIn(printed(library, style, { shorthands: true, order: 'alphabetical' })), EXPECTED)
    })
  }

  it('has that order in a label style without the setting', () => {
    assert.deepEqual(keysIn(printed(library, 'alpha')), EXPECTED)
  })

  it('has the labels of alpha in order where no work has a shorthand', () => {
    const works = ['van Dane, Di', 'Elm, Ed', 'Azure, Al and Birch, Bo', 'Ash, Ada'].map(
      (author, at) => `@book{k${at}, author={${author}}, title={T}, year=2001}`,
    )
    const labels = printed(works.join('\n'), 'alpha').entries.map((entry) => entry.split(' ')[0])
    assert.deepEqual(labels, ['[AB01]', '[Ash01]', '[Elm01]', '[vD01]'])
  })

  it('still gives letters to labels that are alike', () => {
    const twin = '@book{twin, author={Ash, Ada}, title={Winds}, year=2001}'
    assert.deepEqual(printed(twin + library, 'alpha', { cites: ['cite:twin,ash,k0'] }).citations, [
      '[Ash01b, Ash01a, HSB 80.3]',
    ])
  })

  it('numbers the other works without a gap, and has a citation follow its order', () => {
    const { citations } = printed(library, 'ieee', {
      shorthands: true,
      order: 'alphabetical',
      cites: ['cite:k6,oak,k5,ash'],
    })
    assert.deepEqual(citations, ['[1, 2, RFC 791, RFC 2119]'])
  })
})
