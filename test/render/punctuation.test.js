const assert = require('node:assert/strict')
const { slipsIn } = require('../../scripts/slips')
const { entryOf, printed, styleWith } = require('../support/printed')

const work = (type, fields) => `@${type}{k, author={Ash, Ada}, year=2001, ${fields}}`
const inLayout = (entry, item) => entryOf([{ type: 'book', title: 'Tides', ...item }], styleWith({ entry }))

describe("a field's final full stop", () => {
  const titled = (title) => work('article', `title={${title}}, journal={Water}`)

  it("gives way to the style's own mark", () => {
    assert.equal(entryOf(titled('Lakes freeze.'), 'ieee'), '[1] A. Ash, “Lakes freeze,” Water, 2001.')
    assert.match(entryOf(titled('On \\emph{Salix alba.}'), 'ieee'), /“On Salix alba,” Water/)
    assert.match(entryOf(work('book', 'title={Lakes freeze.}, edition=2'), 'apa'), /Lakes freeze \(2nd ed\.\)\.$/)
    assert.match(entryOf(work('book', 'title={T}, publisher={Example Press.}'), 'ieee'), /Example Press, 2001/)
  })

  it('gives way after a phrase or an acronym in any field, but not after a state', () => {
    const followed = (variable, value) => inLayout(`<text variable="${variable}" suffix="; x"/>`, { [variable]: value })
    assert.equal(followed('publisher', 'The link is dead.'), 'The link is dead; x')
    assert.equal(followed('container-title', 'Proc. Tides, USA.'), 'Proc. Tides, USA; x')
    assert.equal(followed('publisher-place', 'Upper Tide River, Calif.'), 'Upper Tide River, Calif.; x')
  })

  it('stays where no mark follows', () => {
    const entry = '<group delimiter=" "><text variable="title"/><text variable="publisher"/></group>'
    assert.equal(inLayout(entry, { title: 'Lakes freeze.', publisher: 'Quay' }), 'Lakes freeze. Quay')
  })

  it('stays after an abbreviation', () => {
    for (const title of ['Tides in the U.S.', 'A reply to Birch et al.', 'On Salix spp.'])
      assert.ok(entryOf(titled(title), 'ieee').includes(`“${title},”`), title)
    assert.match(entryOf(work('article', 'title={T}, journal={SIAM J. Comput.}'), 'ieee'), /J\. Comput\., 2001/)
    assert.equal(inLayout('<text variable="genre" suffix=", x"/>', { genre: 'Ph.D. diss.' }), 'Ph.D. diss., x')
  })

  it('does not change the order of the list', () => {
    const items = ['Tides II.', 'Tides.'].map((title) => ({ type: 'book', title }))
    const style = styleWith({ before: '<sort><key variable="title"/></sort>', entry: '<text variable="title"/>' })
    assert.deepEqual(printed(items, style).entries, ['Tides.', 'Tides II.'])
  })
})

describe('marks that meet where a field is missing', () => {
  const MEETINGS = [
    ['. ', ', Quay', 'Tides, Quay'],
    [', ', '. Quay', 'Tides. Quay'],
    [', ', ', Quay', 'Tides, Quay'],
    [', ', ': Quay', 'Tides: Quay'],
    [' (Quay: ', ')', 'Tides (Quay)'],
  ]
  for (const [suffix, rest, expected] of MEETINGS) {
    it(`read "${expected}", not "Tides${suffix}${rest}"`, () => {
      assert.equal(inLayout(`<text variable="title" suffix="${suffix}"/><text value="${rest}"/>`), expected)
    })
  }

  it('are left alone in the Polish "[w:]"', () => {
    const entry = '<text variable="title"/><text value="w" prefix=" [" suffix=":] "/><text variable="publisher"/>'
    assert.equal(inLayout(entry, { publisher: 'Quay' }), 'Tides [w:] Quay')
  })

  it("are left alone inside the user's own field", () => {
    const title = 'On , and . in [0,) or (a,:) b'
    assert.equal(inLayout('<text variable="title"/>', { title }), title)
  })

  it('do not end an entry, unless the style ends every entry so', () => {
    const title = '<text variable="title" suffix=","/>'
    assert.equal(inLayout(`${title}<text variable="publisher"/>`), 'Tides.')
    assert.equal(inLayout(`${title}<text variable="publisher"/><text value="."/>`), 'Tides.')
    assert.equal(inLayout(title), 'Tides,')
  })
})

describe('a paper that names no book', () => {
  const paper = (fields = '') => work('inproceedings', `title={Deltas}, pages={1--9}, ${fields}`)

  it('has no "In"', () => {
    assert.equal(entryOf(paper(), 'chicago-author-date'), 'Ash, Ada. 2001. “Deltas,” 1–9.')
    for (const style of [
      'vancouver',
      'nature',
      'boreal-environment-research',
      'smithsonian-institution-scholarly-press-author-date',
    ])
      assert.doesNotMatch(entryOf(paper(), style), /\bin\b/i, style)
  })

  it('is in its series, if it has one', () => {
    assert.match(entryOf(paper('series={Tide Notes}, volume=3'), 'chicago-author-date'), /In Tide Notes, 3:1–9\.$/)
  })

  it('keeps the "In" before its editors', () => {
    assert.match(entryOf(paper('editor={Birch, Bo}'), 'vancouver'), /In: Birch B, editor/)
  })

  it('does not take the "In" from other works', () => {
    const library = paper() + paper('booktitle={Tide Days}').replace('{k,', '{other,')
    assert.match(printed(library, 'vancouver').entries[1], /In: Tide Days/)
  })
})

describe('the proofreader', () => {
  const SLIPS = {
    'doubled punctuation': 'Tides, , 2001.',
    'full stop before a mark': '“Lakes freeze.,” Water.',
    'empty brackets': 'Tides ().',
    'dangling word': 'Deltas. In, 1–9.',
    'visible tag': '2<sup>nd</sup> ed.',
    'words run together': 'Tides.Example Press.',
  }
  for (const [kind, text] of Object.entries(SLIPS)) {
    it(`finds ${kind}`, () => assert.ok(slipsIn([text]).some((slip) => slip.kind === kind && !slip.isTyped)))
  }

  it('tells a slip that was typed from one that was made', () => {
    assert.equal(slipsIn(['On main(). 2001.'], ['On main()'])[0].isTyped, true)
  })

  it('passes an abbreviated journal', () => {
    assert.deepEqual(slipsIn(['SIAM J. Comput., vol. 15.'], [], 'SIAM J. Comput.'), [])
  })
})
