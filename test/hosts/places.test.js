const assert = require('node:assert/strict')
const { convert, convertCleanly, inStyle, read } = require('../support/host')

const LIST = '\n\nbibliography::[]'
const beforeList = async (source, settings) => (await read(`${source}\n\nEND${LIST}`, settings)).replace(/ ?END.*/, '')

describe('macros expand, in reading order,', () => {
  const cases = [
    [
      'in lists and terms',
      '* a cite:[ash]\n** b cite:[birch]\n\n//\n\nterm cite:[cedar]::\nother:: text cite:[elm]',
      'a [1] b [2] term [3] other text [4]',
    ],
    ['in callout lists', '----\nx <1>\n----\n<1> note cite:[ash]', 'x (1) note [1]'],
    [
      'in every kind of cell',
      '[%header%footer]\n|===\n|h cite:[ash]\n\nm|c cite:[birch]\n\na|\n!===\n!n cite:[cedar]\n!===\n\nl|cite:[fir]\n\n|f cite:[elm]\n|===',
      'h [1] c [2] n [3] cite:[fir] f [4]',
    ],
    [
      'in the titles, lists and footnotes of a nested document',
      '|===\na|.T cite:[ash]\n* {counter:c} cite:[birch] footnote:[See cite:[cedar].]\n* cite:[elm]\n|===',
      'T [1] 1 [2] [1] [4] 1. See [3].',
    ],
    [
      'in titles',
      '== After cite:[ash]\n\n.Title cite:[birch]\nText cite:[cedar]\n\n[discrete]\n=== Aside cite:[elm]',
      'After [1] Title [2] Text [3] Aside [4]',
    ],
    ['in admonitions and sidebars', 'NOTE: a cite:[ash]\n\n****\nb cite:[birch]\n****', 'Note a [1] b [2]'],
    [
      'in verse and its attribution',
      '[verse,Ash cite:[ash],"Works cite:See[cedar,elm]"]\n____\nline cite:[birch]\n____',
      'line [1] — Ash [2] Works See [3, 4]',
    ],
    [
      'through attributes',
      ':src: a < b cite:[birch] *c*\n:key: cedar\n\n{src} then cite:[{key}]\n\n:key: ash\n\ncite:[{key}]',
      'a < b [1] *c* then [2] [3]',
    ],
    ['over a line break', 'cite:see\nalso[ash,\nbirch]', 'see also [1, 2]'],
    ['in a listing that asks for macros', '[subs=+macros]\n----\ncite:[ash]\n----', '[1]'],
    ['in a passthrough that asks for macros', 'pass:m[cite:[ash\\]]', '[1]'],
    ['next to other markup', '*b cite:[ash]* cite:[birch]#m# _cite:[cedar]_', 'b [1] [2]m [3]'],
    ['after a lone C++', 'C++ and cite:[ash]', 'C++ and [1]'],
    ['with a key in a passthrough', 'cite:[+ash+]', '[1]'],
  ]
  for (const [where, source, expected] of cases) it(where, async () => assert.equal(await beforeList(source), expected))

  it('in included files', async () => {
    assert.equal(
      await beforeList('include::part.adoc[]\n\ncite:[ash]', { files: { 'part.adoc': 'cite:[birch] cite:[ash]' } }),
      '[1] [2] [2]',
    )
  })

  it('in footnotes, where they stand', async () => {
    const text = await read('a.footnote:[See cite:[birch] and cite:[cedar\\].] cite:[ash]')
    assert.equal(text, 'a.[1] [3] 1. See [1] and [2].')
  })

  it('in link text and alternative text, without nesting a link', async () => {
    const { html, text } = await convertCleanly(
      `[#top]\nhttps://example.org[a cite:[ash]] <<top,b cite:[ash]>> image:x.png[c cite:[ash]] cite:[ash]${LIST}`,
    )
    assert.match(text, /^a \[1\] b \[1\] \[1\]/)
    assert.match(html, /alt="c \[1\]"/)
    assert.equal(html.match(/href="#ash"/g).length, 1)
  })

  it('in the document title, the contents and references to a section', async () => {
    const source = `= Tides cite:[ash]\n:toc:\n:bibtex-backlinks:\n\n[#s]\n== Maps cite:[birch]\n\n<<s>>${LIST}`
    const { html, text } = await convertCleanly(source, { standalone: true })
    assert.match(html, /<title>Tides \[1\]<\/title>/)
    assert.match(text, /^Tides \[1\] Table of Contents Maps \[2\] Maps \[2\] Maps \[2\]/)
  })
})

describe('macros stay as typed', () => {
  const cases = [
    ['in listings and literals', '----\ncite:[ash]\n----\n\n cite:[ash]', 'cite:[ash] cite:[ash]'],
    [
      'in passthroughs',
      '+cite:[ash]+ `+cite:[ash]+` ++cite:[ash]++ +++cite:[ash]+++ pass:[cite:[ash\\]]',
      Array(5).fill('cite:[ash]').join(' '),
    ],
    ['after a backslash', '\\cite:[ash] \\citenp:See[ash]', 'cite:[ash] citenp:See[ash]'],
    [
      'where they are only prose',
      'we cite: one [two], excite:me[x] and cite:[]',
      'we cite: one [two], excite:me[x] and cite:[]',
    ],
  ]
  for (const [where, source, expected] of cases) {
    it(where, async () => assert.equal(await read(source, { files: { 'refs.bib': null } }), expected))
  }
})

describe('the rest of a document', () => {
  const busy = (cite) =>
    `= T\n:toc:\n:n: One\n\n== {n} {counter:c}${cite}\n\n* *b* footnote:[once] {counter:c}${cite}\n\n:n: Two\n\n[#s]\n== {n}${cite}\n\n.{n}${cite}\n[#t]\n|===\n|{n} {counter:c} footnote:[cell]${cite}\n|===\n\n:n: Three\n\n{n}${cite}`

  it('is the same to the byte when there is no macro, and no library is needed', async () => {
    const settings = { standalone: true, files: { 'refs.bib': null }, attributes: { nofooter: '' } }
    const [ours, plain] = [await convert(busy(''), settings), await convert(busy(''), { ...settings, plain: true })]
    assert.equal(ours.html, plain.html)
    assert.deepEqual(ours.messages, [])
  })

  it('keeps its footnotes, counters and attribute values next to citations', async () => {
    const cited = await convert(busy(' cite:[ash]'), inStyle('apa'))
    assert.equal(cited.text.replaceAll(' (Ash, 2001)', ''), (await convert(busy(''), { plain: true })).text)
  })

  it('makes the footnote of a section title once', async () => {
    const text = await read('== Maps cite:[ash] footnote:[See cite:[birch].]\n\nText')
    assert.equal(text, 'Maps [1] [1] Text 1. See [2].')
  })
})
