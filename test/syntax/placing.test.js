const assert = require('node:assert/strict')
const { findMacros } = require('../../src/core/syntax/macros')
const { placeCitations, withEdits } = require('../../src/core/syntax/placing')
const { punctuationToMove } = require('../../src/core/syntax/spacing')

/** The key says what a macro prints. */
const WRITTEN = {
  text: { text: '(T)' },
  note: { text: '', note: 'N' },
  raised: { text: '', raised: '¹' },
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

describe('punctuationToMove', () => {
  it('takes a full stop or comma, but not that of an ellipsis, a number or a name', () => {
    const texts = ['. A', ',', '。次', '.footnote:[x]', '...', '.5', '.txt', '; a']
    assert.deepEqual(texts.map(punctuationToMove), ['.', ',', '。', '.', '', '', '', ''])
  })
})
