const assert = require('node:assert/strict')
const { spacingRoles } = require('../../src/core/model/list')
const { printed, styleWith } = require('../support/printed')

const markupOf = (entry, title = 'Tides') => printed([{ type: 'book', title }], styleWith({ entry })).markup[0]

describe("a style's formatting", () => {
  const KINDS = {
    'font-weight="bold"': '<strong>Tides</strong>',
    'font-style="italic"': '<em>Tides</em>',
    'font-style="oblique"': '<em>Tides</em>',
    'font-variant="small-caps"': '<span class="smallcaps" style="font-variant:small-caps">Tides</span>',
    'text-decoration="underline"': '<u>Tides</u>',
    'vertical-align="sup"': '<sup>Tides</sup>',
    'vertical-align="sub"': '<sub>Tides</sub>',
    'quotes="true"': '“Tides”',
  }
  for (const [attribute, expected] of Object.entries(KINDS)) {
    it(`keeps ${attribute}`, () => assert.equal(markupOf(`<text variable="title" ${attribute}/>`), expected))
  }

  it('prints the volume in bold in nature', () => {
    const article = { type: 'article-journal', title: 'Tides', 'container-title': 'Water', volume: '12', page: '3' }
    assert.match(printed([article], 'nature').markup[0], /<em>Water<\/em> <strong>12<\/strong>, 3/)
  })

  it('keeps the bold in a field', () => {
    assert.equal(markupOf('<text variable="title"/>', 'On <b>B</b> fields'), 'On <strong>B</strong> fields')
  })
})

describe('formatting that is turned off again', () => {
  const RESETS = [
    ['font-weight="bold"', 'font-weight="normal"', 'strong'],
    ['font-style="italic"', 'font-style="normal"', 'em'],
    ['text-decoration="underline"', 'text-decoration="none"', 'u'],
    ['vertical-align="sup"', 'vertical-align="baseline"', 'sup'],
  ]
  for (const [on, off, tag] of RESETS) {
    it(`by ${off} ends, and starts again`, () => {
      const entry = `<group ${on}><text value="a"/><text variable="title" ${off}/><text value="b"/></group>`
      assert.equal(markupOf(entry), `<${tag}>a</${tag}>Tides<${tag}>b</${tag}>`)
    })
  }

  it('by italics or nodecor in an italic title is roman', () => {
    const italic = '<text variable="title" font-style="italic"/>'
    assert.equal(markupOf(italic, 'On <i>Salix</i>'), '<em>On </em>Salix')
    assert.equal(markupOf(italic, 'Ash <span class="nodecor">v.</span> Birch'), '<em>Ash </em>v.<em> Birch</em>')
  })
})

describe('a style', () => {
  const books = (...items) => items.map((item) => ({ type: 'book', ...item }))
  const title = '<text variable="title"/>'

  it('gets a space after its first field, which second-field-align would set apart', () => {
    const style = styleWith({ options: 'second-field-align="flush"', entry: `<text variable="publisher"/>${title}` })
    assert.deepEqual(printed(books({ title: 'Tides', publisher: 'Quay' }), style).entries, ['Quay Tides'])
  })

  it('gets spaces around a block', () => {
    const entry = `<text value="a"/><text variable="title" display="block"/><text value="b"/>`
    assert.equal(markupOf(entry), 'a <span class="bibtex-line">Tides</span> b')
  })

  it('leaves out the works that it has no entry for, but not from a publication list', () => {
    const style = styleWith({ entry: `<choose><if type="book">${title}</if></choose>` })
    const items = books({ title: 'Tides' }, { title: 'A talk', type: 'interview' })
    assert.deepEqual(printed(items, style).entries, ['Tides'])
    assert.deepEqual(printed(items, style, { list: { select: 'all' } }).entries, ['Tides', 'A talk'])
  })

  it('causes a warning where it leaves out a type that it never mentions', () => {
    const messagesOf = (test, type) =>
      printed([{ type, title: 'Deltas' }], styleWith({ entry: `<choose><if ${test}>${title}</if></choose>` })).messages
    assert.deepEqual(messagesOf('type="book"', 'report'), [
      '"k0" is not listed: the style own has no entry for the type report',
    ])
    assert.deepEqual(messagesOf('type="report" match="none"', 'report'), [])
    assert.deepEqual(messagesOf('type="book"', 'legislation'), [])
  })

  it('keeps a work in the list for which it has no citation either', () => {
    const onlyBooks = `<choose><if type="book">${title}</if></choose>`
    const style = styleWith({ citation: onlyBooks, entry: onlyBooks })
    assert.deepEqual(printed([{ type: 'dataset', title: 'Readings' }], style).entries, ['Readings'])
  })

  it('finds the event under its old name and its new one', () => {
    for (const [given, asked] of [
      ['event-title', 'event'],
      ['event', 'event-title'],
    ]) {
      const style = styleWith({ entry: `<text variable="${asked}"/>` })
      assert.deepEqual(printed(books({ title: 'T', [given]: 'Tide Days' }), style).entries, ['Tide Days'])
    }
  })

  it('can sort by address, also through a macro', () => {
    const items = books(...['z', 'a', 'm'].map((name) => ({ title: name, URL: `https://example.org/${name}` })))
    for (const key of ['variable="URL"', 'macro="address"']) {
      const style = styleWith({ before: `<sort><key ${key}/></sort>`, entry: title })
      const withMacro = style.replace('<citation>', '<macro name="address"><text variable="URL"/></macro>$&')
      assert.deepEqual(printed(items, withMacro).entries, ['a', 'm', 'z'])
    }
  })

  it('without a bibliography numbers works as they appear', () => {
    const style = styleWith({ citation: '<text variable="citation-number"/>' })
    const { citations } = printed(books({ title: 'Winds' }, { title: 'Tides' }), style, {
      cites: ['cite:k0', 'cite:k1'],
    })
    assert.deepEqual(citations, ['1', '2'])
  })

  it("prints a work's number through <number> too", () => {
    const number = '<number variable="citation-number" form="numeric" suffix=")"/>'
    const style = styleWith({ citation: number, entry: number + title })
    const { citations, entries } = printed(books({ title: 'Tides' }), style, { cites: ['cite:k0'] })
    assert.deepEqual([citations, entries], [['1)'], ['1) Tides']])
  })

  it('gives its list a line and entry spacing of up to three lines', () => {
    const rolesOf = (options) =>
      spacingRoles(printed(books({ title: 'Tides' }), styleWith({ options, entry: title })).result.lists[0])
    assert.deepEqual(rolesOf('line-spacing="2" entry-spacing="0"'), ['bibtex-line-spacing-2', 'bibtex-entry-spacing-0'])
    assert.deepEqual(rolesOf('line-spacing="1" entry-spacing="9"'), ['bibtex-entry-spacing-3'])
    assert.deepEqual(rolesOf('line-spacing="wide"'), [])
  })

  it('may give a substitute a label and no name', () => {
    const entry = `<names variable="author"><name initialize-with="."/>
      <substitute><names variable="editor"><label form="short" prefix=", "/></names></substitute></names>`
    assert.deepEqual(printed(books({ editor: [{ family: 'Elm', given: 'Ed' }] }), styleWith({ entry })).entries, [
      'E. Elm, ed.',
    ])
  })

  it('prints the character that it has escaped twice', () => {
    assert.equal(markupOf('<text variable="title" prefix="&amp;#8211; "/>'), '– Tides')
  })

  it('has an empty term where only a line break stands between the tags', () => {
    const style = styleWith({ entry: '<text term="in"/><text variable="title"/><text term="in"/><text value="!"/>' })
    const withTerm = style.replace('<citation>', '<locale><terms><term name="in">\n  </term></terms></locale>$&')
    assert.deepEqual(printed(books({ title: 'Tides' }), withTerm).entries, ['Tides!'])
  })
})

describe('a list of a whole library', () => {
  it('warns of an entry that cannot be read, where a list of cited works does not', () => {
    const library = '@book{ash, title={Tides}}\n@book{birch, title={Rivers {and maps}\n\n@book{cedar, title={Lakes}}'
    assert.deepEqual(printed(library, 'ieee', { cites: ['cite:ash'] }).messages, [])
    assert.match(printed(library, 'ieee', { cites: [], list: { select: 'all' } }).messages.join(), /birch/)
  })
})
