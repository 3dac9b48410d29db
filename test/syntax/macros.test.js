const assert = require('node:assert/strict')
const { HIDDEN } = require('../../src/core/model/markers')
const { parseCites } = require('../../src/core/syntax/typed-cites')
const { MacroSpans } = require('../../src/core/syntax/macro-spans')
const { findMacros, mayHoldMacro, pretextRange } = require('../../src/core/syntax/macros')
const { nearMissesIn } = require('../../src/core/syntax/near-misses')
const { maskPassthroughs } = require('../../src/core/syntax/passthroughs')
const { readSurroundings } = require('../../src/core/syntax/surroundings')

describe('findMacros', () => {
  const partsIn = (text) => findMacros(text).map(({ name, pretext, body }) => `${name}|${pretext}|${body}`)
  const CASES = {
    'a cite:[k] b citenp:see also[k, l]': ['cite||k', 'citenp|see also|k, l'],
    'citeyearpar:[k] citealp*:[k] fullcite:[k] nocite:[*]': [
      'citeyearpar||k',
      'citealp||k',
      'fullcite||k',
      'nocite||*',
    ],
    'cite:[k(para [5]),\n  l]': ['cite||k(para [5]), l'],
    'cite:[a]+[b]+old[c]+ [d]': ['cite||a]+[b]+old[c'],
    'footnote:[cite:[k\\]]': ['cite||k'],
    'wordcite:[k] 研究cite:例[k]': ['cite||k', 'cite|例|k'],
    'we cite: this [that], excite:me[now], https://x.org/cite:a[b], nocite:x[k], cite:[], cite:[ ]': [],
  }
  for (const [text, expected] of Object.entries(CASES))
    it(`finds ${expected.length} in ${JSON.stringify(text)}`, () => assert.deepEqual(partsIn(text), expected))

  it('gives the place of a macro, its backslash and its pretext', () => {
    const text = 'a \\cite:see[k] b'
    const [macro] = findMacros(text)
    assert.deepEqual([text.slice(macro.start, macro.end), macro.escaped], ['\\cite:see[k]', true])
    assert.equal(text.slice(...pretextRange(text, macro)), 'see')
  })

  it('has a quick test that tells text without any', () => {
    assert.deepEqual(['citet:[k]', 'bibitem:[k]', 'cite [k]: no'].map(mayHoldMacro), [true, true, false])
  })
})

describe('parseCites', () => {
  const itemsIn = (...parameters) => parseCites(...parameters).map(({ start: _start, end: _end, ...item }) => item)
  const CASES = {
    'a, b(3, 7),': [{ key: 'a' }, { key: 'b', locator: '3, 7' }],
    'a(6.1(b))': [{ key: 'a', locator: '6.1(b)' }],
    'a(3, b': [{ key: 'a(3' }, { key: 'b' }],
    '"a,b"': [{ key: 'a,b' }],
    'a, prefix="see, e.g., ", PAGE=3]+[b, suffix=\'it "is"\'': [
      { key: 'a', prefix: 'see, e.g., ', labelled: [{ label: 'page', value: '3' }] },
      { key: 'b', suffix: 'it "is"' },
    ],
    'a, locator="x &lsqb;1&rsqb;", b': [{ key: 'a', labelled: [{ value: 'x [1]' }] }, { key: 'b' }],
    'page=3]+[page=4': [{ key: 'page=3' }, { key: 'page=4' }],
  }
  for (const [body, expected] of Object.entries(CASES))
    it(`reads ${body}`, () => assert.deepEqual(itemsIn(body), expected))

  it('lets a known key win over a locator and an attribute', () => {
    const isKey = (key) => ['a(1)', 'page=3'].includes(key)
    assert.deepEqual(itemsIn('a(1), page=3(4)', isKey), [{ key: 'a(1)' }, { key: 'page=3', locator: '4' }])
  })

  it('reports what it does not read', () => {
    const codes = []
    parseCites('a, text="x", colour=red]+old[b', undefined, ({ code }) => codes.push(code))
    assert.deepEqual(codes, ['other-gem', 'unknown-option', 'other-gem'])
  })
})

describe('MacroSpans', () => {
  const slicesOf = (text, spans) => spans.map((span) => span && text.slice(span.start, span.end))

  it('finds the macro at an offset, also over lines and in a DSV table', () => {
    const text = 'a nocite:[b] cite:see\nalso[c(p [5])]+[d] cite\\:[e] cite:[f'
    const macros = new MacroSpans(text)
    const found = ['a', 'b]', 'd]', 'e]', 'f'].map((words) => macros.at(text.indexOf(words)))
    assert.deepEqual(slicesOf(text, found), [
      undefined,
      'nocite:[b]',
      'cite:see\nalso[c(p [5])]+[d]',
      'cite\\:[e]',
      undefined,
    ])
  })

  it('finds each key, past comments and conditionals', () => {
    const text = 'See cite:also[ a(3), +b_c_+,\n// x, y\nifdef::z[]\npage=2]+["d"].'
    const macros = new MacroSpans(text)
    assert.deepEqual(slicesOf(text, macros.keysOf(macros.at(4))), ['a', 'b_c_', 'd'])
  })
})

describe('maskPassthroughs', () => {
  const masked = (text, compatMode = false) => maskPassthroughs(text, compatMode).text.replaceAll(HIDDEN, '·')
  const CASES = {
    'a +b+ ++c++ +++d+++ $$e$$': 'a ··· ····· ······· ·····',
    'pass:q[a\\]b] stem:[x] c': '············ ········ c',
    'a+b+ c + d \\++e++': 'a+b+ c + d \\++e++',
    'cite:[a]+[b] cite:[c]+[d]': 'cite:[a]+[b] cite:[c]+[d]',
    '+a+cite:[k] +b+': '···cite:[k] ···',
  }
  for (const [text, expected] of Object.entries(CASES)) it(`reads ${text}`, () => assert.equal(masked(text), expected))

  it('hides backticks in compat mode only', () => {
    assert.deepEqual([masked('`a` +b+'), masked('`a` +b+', true)], ['`a` ···', '··· +b+'])
  })

  it('tells where macros still expand', () => {
    assert.deepEqual(maskPassthroughs('pass:m[abc] pass:q[d]', false).open, [{ start: 7, end: 10 }])
  })
})

describe('readSurroundings', () => {
  const around = (text, ids = new Set()) => readSurroundings(text, findMacros(text), ids)
  const kindsIn = (text) =>
    around(text).each.map((one) =>
      ['inLink', 'inAttribute', 'inIndexTerm', 'target', 'footnote'].filter((kind) => one[kind]).join(),
    )

  it('tells what each macro stands in', () => {
    const text = 'https://x.org[cite:[a]] cite:[a] image:x[cite:[a]] ((t cite:[a])) <<T cite:[a]>> <<t,cite:[a]>>'
    assert.deepEqual(kindsIn(text), ['inLink', '', 'inAttribute', 'inIndexTerm', 'target', 'inLink'])
  })

  it('is not misled by an opener that is escaped or never closes', () => {
    assert.deepEqual(kindsIn('\\footnote:[cite:[a]] a <<b cite:[a] footnote:[cite:[a]'), ['', '', ''])
  })

  it('tells whether a macro starts its footnote or a sentence of it, and whether it ends the footnote', () => {
    const notes = around('footnote:[cite:[a] and cite:[a]. cite:[a]]').each.map(({ footnote }) =>
      Object.values(footnote),
    )
    assert.deepEqual(notes, [
      [true, true, false],
      [false, false, false],
      [false, true, true],
    ])
  })

  it('counts a named footnote once', () => {
    const { each, marks } = around('footnote:n[x] footnote:n[cite:[a]] footnote:n[] footnote:[y] cite:[a]')
    assert.deepEqual(
      marks.map(({ isRepeat }) => isRepeat),
      [false, true, true, false],
    )
    assert.deepEqual([each[0].namedFootnote.isRepeat, each[1].marksBefore], [true, 4])
  })
})

describe('nearMissesIn', () => {
  const startsIn = (text) => nearMissesIn(text, findMacros(text)).map(({ start }) => start)

  it('finds what was meant as a macro', () => {
    assert.deepEqual(['a cite::[k]', 'a cite: [k]', 'a cite:[k', 'a nocite:x[k]'].map(startsIn), Array(4).fill([2]))
  })

  it('leaves prose and sound macros alone', () => {
    assert.deepEqual(startsIn('cite:[k], they cite: [1], we recite: [verse], the `cite:[` opener'), [])
  })
})
