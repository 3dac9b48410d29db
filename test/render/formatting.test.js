const assert = require('node:assert/strict')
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
