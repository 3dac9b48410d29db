const assert = require('node:assert/strict')
const { entryOf, printed } = require('../support/printed')

const book = (key, fields) => `@book{${key}, ${fields}, publisher={Quay}, year=2001}\n`
const keysIn = ({ result }) =>
  result.lists[0].groups.flatMap(({ entries }) => entries.map((at) => result.entries[at].key))

describe('the fields for sorting', () => {
  const LIBRARY = [
    book('presort-late', 'author={Ash, Ada}, title={T}, presort={zz}'),
    book('title', 'author={Yew, Yo}, title={Bays}'),
    book('sorttitle', 'author={Yew, Yo}, title={Ten Arches}, sorttitle={Arches}'),
    book('noopsort-title', String.raw`author={Yew, Yo}, title={{\noopsort{c}}Abbeys}`),
    book('sortname', 'author={{The Harbour Office}}, sortname={{Harbour Office}}, title={T}'),
    book('no-author', 'title={Zones}, sortname={Ivy, Io}'),
    book('noopsort', String.raw`author={{\noopsort{dane}}{van Dane}, Di}, title={T}`),
    book('sortkey', 'author={Willow, Wu}, title={T}, sortkey={Cedar}'),
    book('plain', 'author={Birch, Bo}, title={T}'),
    book('presort-early', 'author={Zinnia, Zo}, title={T}, presort={aa}'),
  ].join('')
  const SORTED = 'presort-early plain sortkey noopsort sortname no-author sorttitle title noopsort-title presort-late'

  for (const [style, order] of [
    ['apa'],
    ['chicago-author-date'],
    ['chicago-note-bibliography'],
    ['plain'],
    ['ieee', 'alphabetical'],
  ])
    it(`decide the order in ${style}`, () => assert.equal(keysIn(printed(LIBRARY, style, { order })).join(' '), SORTED))

  it('leave a list in the order of citation alone', () => {
    const keys = ['presort-late', 'sortkey', 'plain', 'presort-early']
    for (const style of ['ieee', 'vancouver', 'nature'])
      assert.deepEqual(keysIn(printed(LIBRARY, style, { cites: [`cite:${keys}`] })), keys)
  })

  it('give the letters in the order of the list, and are never printed', () => {
    assert.deepEqual(printed(LIBRARY, 'apa', { cites: ['cite:title,sorttitle'] }).entries, [
      'Yew, Y. (2001a). Ten Arches. Quay.',
      'Yew, Y. (2001b). Bays. Quay.',
    ])
  })
})

describe('shortauthor', () => {
  const LIBRARY = book('k', 'author={{Joint Harbour Board}}, shortauthor={{JHB}}, title={Tides}')
  for (const [style, first, later] of [
    ['apa', '(Joint Harbour Board [JHB], 2001)', '(JHB, 2001, p. 2)'],
    ['chicago-author-date', '(JHB 2001)', '(JHB 2001, 2)'],
    ['chicago-fullnote-bibliography', 'Joint Harbour Board, Tides (Quay, 2001).', 'JHB, 2.'],
    ['alpha', '[JHB01]', '[JHB01, p.\u00a02]'],
  ])
    it(`is cited in ${style}, which lists the full name`, () => {
      const { citations, entries } = printed(LIBRARY, style, { cites: ['cite:k', 'cite:k(2)', 'citeauthor:k'] })
      assert.deepEqual(citations, [first, later, 'JHB'])
      assert.match(entries[0], /Joint Harbour Board\./)
    })

  it('has its like in shorteditor', () => {
    const library = book('k', 'editor={{Joint Harbour Board}}, shorteditor={{JHB}}, title={Tides}')
    assert.deepEqual(printed(library, 'chicago-author-date', { cites: ['cite:k'] }).citations, ['(JHB 2001)'])
  })
})

describe('skipbib', () => {
  const LIBRARY = ['skipbib', 'useprefix, skipbib=true', 'dataonly', 'skipbib=false']
    .map((options, at) => book(`k${at}`, `author={Ash${'xyzw'[at]}, Ada}, title={T}, options={${options}}`))
    .join('')

  it('keeps a work out of every list, and leaves no gap in the numbers', () => {
    assert.deepEqual(printed(LIBRARY, 'ieee').entries, ['[1] A. Ashw, T. Quay, 2001.'])
    assert.deepEqual(
      keysIn(printed(LIBRARY, 'apa', { cites: [], list: { select: 'all', sort: 'author', limit: '1' } })),
      ['k3'],
    )
  })

  it('lets it be cited', () => {
    const { citations, messages } = printed(LIBRARY, 'apa', { cites: ['cite:k0'] })
    assert.deepEqual([citations, messages], [['(Ashx, 2001)'], []])
  })

  it('warns where it is cited by a number that leads to no entry', () => {
    const messagesFor = (...cites) => printed(LIBRARY, 'ieee', { cites }).messages
    assert.deepEqual(messagesFor('fullcite:k0', 'citeauthor:k0', 'nocite:k0'), [])
    assert.deepEqual(messagesFor('citeauthor:k0', 'cite:k0', 'cite:k0'), [
      '"k0" is cited, but its options keep it out of every list; cite it with fullcite:[]',
    ])
  })
})

describe('pagination', () => {
  for (const [pagination, typed, wanted] of [
    ['verse', '3-5', 'vv. 3–5'],
    ['section', '4.2.1', 'sec. 4.2.1'],
    ['line', 'p. 7', 'p. 7'],
    ['none', '12', '12'],
    ['page', '12', 'p. 12'],
    ['unheard', '12', 'p. 12'],
  ])
    it(`${pagination} reads ${typed} as ${wanted}`, () => {
      const library = book('k', `author={Ash, Ada}, title={T}, pagination={${pagination}}`)
      assert.deepEqual(printed(library, 'plain', { cites: [`cite:k(${typed})`] }).citations, [
        `[1, ${wanted.replace(' ', '\u00a0')}]`,
      ])
    })
})

describe('a field with more signs than any real one', () => {
  for (const sign of [',', '.', '“'])
    it(`keeps its words and every ${sign}`, () => {
      const run = `Tides ${sign.repeat(20000)} ebb`
      const entry = entryOf(`@book{k, author={{${run}}}, title={\\emph{${run}}}, year={${run}}}`, 'apa')
      assert.equal(entry.split(run).length, 4)
    })
})
