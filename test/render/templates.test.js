const assert = require('node:assert/strict')
const { printed } = require('../support/printed')

const filled = (fields, template, { list, ...choices } = {}) =>
  printed(`@book{k, title={Tides}, ${fields}}`, 'apa', { list: { template, ...list }, ...choices })

describe("a template's names", () => {
  const NAMES = {
    'Ash, Ada': 'Ada Ash',
    'Ash, Ada and van Dane, Di': 'Ada Ash and Di van Dane',
    'Ash, Ada and Birch, Jr., Bo and {Tide Office}': 'Ada Ash, Bo Birch Jr. and Tide Office',
    'Ash, Ada and Birch, Bo and others': 'Ada Ash, Bo Birch et al.',
  }
  for (const [typed, wanted] of Object.entries(NAMES)) {
    it(`read "${wanted}"`, () => {
      for (const field of ['author', 'editor'])
        assert.deepEqual(filled(`${field}={${typed}}`, `<${field}>`).entries, [wanted])
    })
  }

  const TWO = 'author={Ash, Ada and Birch, Bo}'

  it("are joined in the list's language", () =>
    assert.deepEqual(filled(TWO, '<author>', { locale: 'de' }).entries, ['Ada Ash und Bo Birch']))

  it('have the highlighted author in bold', () =>
    assert.match(
      filled(TWO, '<author>', { list: { highlight: 'Birch' } }).markup[0],
      /^Ada Ash and <(strong|b)\b[^>]*>Bo Birch<\/\1>$/,
    ))
})

describe('a link in a template', () => {
  const markupWith = (address) => filled(`pdf={${address}}`, 'link:<pdf>[<title>]').markup[0]

  it('takes its address and its text from fields', () =>
    assert.equal(markupWith('https://example.org/a?b&c'), '<a href="https://example.org/a?b&amp;c">Tides</a>'))

  it('is plain text where the address is a script', () => assert.equal(markupWith('javascript:alert(1)'), 'Tides'))
})

it('a template without a placeholder is reported', () =>
  assert.match(filled('', 'short').messages.join('\n'), /^the template "short" has no <placeholder>/))
