const assert = require('node:assert/strict')
const { placeInHtml } = require('../../src/antora/html/placing')
const { findMacros } = require('../../src/core/syntax/macros')
const { placeCitations, withEdits } = require('../../src/core/syntax/placing')

/** The key says what a macro prints. */
const WRITTEN = {
  text: { text: '(T)' },
  note: { text: '', note: 'N' },
  raised: { text: '', raised: '¹' },
  named: { text: '<b>Fir et al.</b>', plain: 'Fir et al.', raised: '¹' },
  none: { text: '' },
}

function placed(text, options) {
  const citations = findMacros(text).map((macro) => ({ ...macro, written: WRITTEN[macro.body] }))
  return withEdits(placeCitations(text, citations, options), 0, text.length, (start, end) => text.slice(start, end))
}

describe('placeCitations', () => {
  const CASES = [
    ['keeps the space before text', 'a cite:[text] b', 'a (T) b'],
    ['takes the space before a mark', 'a cite:[note] b\ncite:[raised]', 'afootnote:[N] b¹'],
    ['keeps a note from the markup on its left', '_a_ cite:[note]', '_a_pass:[]footnote:[N]'],
    ['keeps a note from the markup on its right', 'a cite:[note]_b_', 'afootnote:[N]pass:[]_b_'],
    ['does so across a silent macro', 'a cite:[note]cite:[none]_b_', 'afootnote:[N]pass:[]_b_'],
    ['ends a bare address', 'https://x.org/a, cite:[raised]', 'https://x.org/a[],¹'],
    ['ends an address inside its formatting', '_https://x.org/a_ cite:[raised]', '_https://x.org/a[]_¹'],
    [
      'keeps an underscore that is part of an address',
      '__b__ https://x.org/a_ cite:[raised]',
      '__b__ https://x.org/a_ ¹',
    ],
    ['sees an address across a silent macro', 'https://x.org cite:[none] cite:[note]', 'https://x.org footnote:[N]'],
    ['sees an address across a dash', '*https://x.org* -- a cite:[note]', '*https://x.org* -- a footnote:[N]'],
    ['keeps a line break and a dash', 'a +\ncite:[raised] b -- cite:[raised]', 'a +\n¹ b -- ¹'],
    ['keeps a dash and an apostrophe after it', "acite:[raised]--b ccite:[raised]'s", 'a¹&#8212;&#8203;b c¹&#8217;s'],
    ['keeps two raised numbers apart', 'a cite:[raised] cite:[raised]cite:[raised]', 'a¹ ¹ ¹'],
    ['does so across the end of formatting', '*_a cite:[raised]_* cite:[raised]', '*_a¹_* ¹'],
    ['but not across a bracket', '[a cite:[raised]] cite:[raised]', '[a¹]¹'],
    ['leaves no gap for a silent macro', 'a cite:[none]. _b cite:[none]_ c cite:[none]_d_', 'a. _b_ c _d_'],
    ['lets a quote close after a kept line break', "'`a\ncite:[none]`'", "'`a\npass:[]`'", { keepsLineBreaks: true }],
    ['keeps the lines of verse', 'a\ncite:[raised]', 'a\n¹', { keepsLineBreaks: true }],
    ['adds no guard to converted text', '<em>a</em> cite:[raised]--b', '<em>a</em>¹--b', { isConverted: true }],
    [
      'moves punctuation on request',
      'a cite:[note] cite:[none]. b cite:[text].',
      'a.footnote:[N] b (T).',
      { notesAfterPunctuation: true },
    ],
  ]
  for (const [name, text, expected, options] of CASES) it(name, () => assert.equal(placed(text, options), expected))
})

function placedInHtml(html) {
  const macros = findMacros(html)
  const citations = macros.map(({ start, body }, index) => {
    const { text, plain, raised } = WRITTEN[body]
    const before = html.slice(macros[index - 1]?.end ?? 0, start)
    return { before, text, plain, mark: raised && { kind: 'raised', html: raised }, movesPunctuation: true }
  })
  return placeInHtml(citations, html.slice(macros.at(-1).end))
}

describe('punctuation that moves in front of a mark', () => {
  const typed = (text) => text.replaceAll('@', 'cite:[raised]')
  const inAsciiDoc = (text) => placed(typed(text), { notesAfterPunctuation: true })
  const inHtml = (html) => placedInHtml(typed(html))
  const IN_BOTH = {
    'is a full stop or comma': ['a @. b @, c @; 次@。', 'a.¹ b,¹ c¹; 次。¹'],
    'is no part of an ellipsis, a number or a name': ['a @... b @.5 c @.txt', 'a¹... b¹.5 c¹.txt'],
    'passes a whole row of marks': ['a @ @. b @, @. c @, @ d', 'a.¹ ¹ b.¹,¹ c¹,¹ d'],
    'is not doubled': ['etc. @. 2001. @. a, @, why? @. "b." @.', 'etc.¹ 2001.¹ a,¹ why?¹ "b."¹'],
    "is not doubled after a citation's own words": [
      'cite:[named]. cite:[named],',
      '<b>Fir et al.</b>¹ <b>Fir et al.</b>,¹',
    ],
    'follows an abbreviation, a bracket and a character reference': [
      'etc. @, (b.) @. &amp; @.',
      'etc.,¹ (b.).¹ &amp;.¹',
    ],
    'follows a citation without a mark': ['cite:[text] @.', '(T).¹'],
    'stays behind after a pause': ['a, @. b; @. c: @, "d," @.', 'a,¹. b;¹. c:¹, "d,"¹.'],
    'stays behind where no word precedes': ['@. a (@, b) — @.', '¹. a (¹, b) —¹.'],
  }
  for (const [name, [text, expected]] of Object.entries(IN_BOTH)) {
    it(name, () => assert.deepEqual([inAsciiDoc(text), inHtml(text)], [expected, expected]))
  }

  it('takes the place of the space after an exponent', () => {
    assert.equal(inAsciiDoc('m^2^ @. m^2^ @ a'), 'm^2^.¹ m^2^ ¹ a')
    assert.equal(inHtml('m<sup>2</sup> @. m<sup>2</sup> @ a'), 'm<sup>2</sup>.¹ m<sup>2</sup> ¹ a')
  })

  it('stays behind where the space has to', () => {
    assert.equal(inAsciiDoc('a +\n@. b -- @. __c__ https://x.org/a_ @.'), 'a +\n¹. b -- ¹. __c__ https://x.org/a_ ¹.')
    assert.equal(inHtml('a<br>\n@. b&#8201;&#8212;&#8201;@.'), 'a<br>\n¹. b&#8201;&#8212;&#8201;¹.')
  })

  it('looks through formatting', () => {
    assert.equal(inAsciiDoc('_et al._ @. *a,* @.'), '_et al._¹ *a,*¹.')
    assert.equal(inHtml('<em>et al.</em> @.\n<p>@.'), '<em>et al.</em>¹\n<p>¹.')
  })
})
