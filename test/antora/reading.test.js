const assert = require('node:assert/strict')
const { parseHtml, placeholder } = require('../../src/antora/html/placeholders')
const { idsIn, textIn } = require('../../src/antora/html/reading')

const CITATION = placeholder({ kind: 'citation', owner: 12, index: 3, words: '' })
const enclosuresIn = (html) => parseHtml(html.replaceAll('@', CITATION)).occurrences.map(({ enclosure }) => enclosure)

describe('Reading converted HTML', () => {
  for (const [html, ...enclosures] of [
    ['@', 'text'],
    ['<p>1 < 2 @ and 3 <= 4 @</p>', 'text', 'text'],
    ['<@', 'text'],
    ['<img alt="1 > 0 @">@', 'attribute', 'text'],
    ['<A HREF=x title=@>@</A >@', 'attribute', 'link', 'text'],
    ['<!-- <a href="x"> @ -->@', 'attribute', 'text'],
    ['<p><a name="open"></p><p>@</p>', 'text'],
    ['<script>a <b && "<a>@"</script>@', 'attribute', 'text'],
    ['<title>@</title><p>&amp;@', 'attribute', 'text'],
  ]) {
    it(`knows where a placeholder stands in ${html}`, () => assert.deepEqual(enclosuresIn(html), enclosures))
  }

  it('finds a placeholder that an extension has written in character references', () => {
    for (const spell of [(code) => `&#${code};`, (code) => `&#x${code.toString(16).toUpperCase()};`]) {
      const { occurrences, rest } = parseHtml(`${CITATION.replace(/./g, (one) => spell(one.charCodeAt(0)))}&#65279;`)
      assert.deepEqual([occurrences[0].owner, occurrences[0].index, rest], [12, 3, '&#65279;'])
    }
  })

  it('takes no id from the text of a listing', () => {
    assert.deepEqual([...idsIn('<p id=one><code>&lt;p id="two"&gt;</code>')], ['one'])
  })

  it('keeps the words between a less-than and a greater-than sign', () => {
    assert.equal(textIn('1 < 2 <b>&amp;</b> 3 > 2<code>x</code>', ['code']), '1 < 2 & 3 > 2')
  })
})
