const assert = require('node:assert/strict')
const { bothWays, comparable } = require('../support/expand')
const { convert, convertCleanly, inStyle } = require('../support/host')
const { linksIn } = require('../support/html')
const { brief, LIBRARY, lists } = require('../support/labelled-lists')

const files = { 'refs.bib': LIBRARY }
const read = async (source, settings) => brief((await convertCleanly(source, { files, ...settings })).text)
const warnings = async (source, settings) => (await convert(source, { files, ...settings })).messages

/** Each case also holds `expand` to the same result. */
function printing(cases) {
  for (const [name, source, expected] of cases) {
    it(name, async () => {
      const { original, expanded, warnings: ofExpand } = await bothWays(source, { files })
      assert.deepEqual([...original.messages, ...ofExpand, ...expanded.messages], [])
      assert.equal(brief(original.text), expected)
      assert.equal(comparable(expanded.html), comparable(original.html))
    })
  }
}

describe("a list's numbers", () => {
  printing([
    ['count down', `cite:[a,b,c] cite:[d]${lists('numbering=descending')}`, '[2–4] [1] [4] a [3] b [2] c [1] d'],
    [
      'count down through neighbours',
      `cite:[a,b] cite:[d]${lists('keyword=norm,numbering=descending', 'keyword=info,numbering=descending')}`,
      '[2, 3] [1] [3] a [2] b [1] d',
    ],
    ['count down from a start', `cite:[a] cite:[b]${lists('numbering=descending,start=9')}`, '[9] [8] [9] a [8] b'],
    [
      'go on from a start, and no range spans the gap',
      `cite:[a,b,d,e]${lists('keyword=norm', 'keyword=info,start=31')}`,
      '[1, 2, 31, 32] [1] a [2] b [31] d [32] e',
    ],
    [
      'count on their own behind a prefix',
      `cite:[a,b,c] cite:[d,a,e]${lists('keyword=norm,label-prefix=S', 'select=rest')}`,
      '[S1–S3] [1, 2, S1] [S1] a [S2] b [S3] c [1] d [2] e',
    ],
    [
      'run on behind one prefix',
      `cite:[a,d]${lists('keyword=norm,label-prefix=S', 'keyword=info,label-prefix=S')}`,
      '[S1, S2] [S1] a [S2] d',
    ],
    [
      'have a prefix that stays text',
      `cite:[a,b]${lists('label-prefix="<b>*_"')}`,
      '[<b>*_1, <b>*_2] [<b>*_1] a [<b>*_2] b',
    ],
    [
      'let one citation point into two publication lists with prefixes',
      `cite:[a,d]${lists('select=all,keyword=norm,label-prefix=B,numbering=descending', 'select=all,keyword=info,label-prefix=J')}`,
      '[B3, J1] [B3] a [B2] b [B1] c [J1] d [J2] e',
    ],
    [
      'let it do so where one has a start',
      `cite:[b,e]${lists('select=all,keyword=norm', 'select=all,keyword=info,start=11')}`,
      '[2, 12] [1] a [2] b [3] c [11] d [12] e',
    ],
    [
      'show before a template',
      lists('select=all,keyword=info,numbering=descending,template=<title>'),
      '[2] Work d [1] Work e',
    ],
  ])

  for (const [style, expected] of [
    ['nature', /^SeeS1–S3 S1\. Ash/],
    ['vancouver', /^See \(S1–S3\) S1\. Ash/],
    ['plain', /^See \[S1, S2, S3\] \[S1\] Ada Ash/],
  ]) {
    it(`have their prefix in ${style}`, async () => {
      assert.match(await read(`See cite:[a,b,c]${lists('label-prefix=S')}`, inStyle(style)), expected)
    })
  }

  for (const [options, expected, style = 'ieee'] of [
    ['start=0', /:3: start: "0" is not a whole number from 1/],
    ['numbering=down', /:3: unknown value "down" for numbering; use ascending or descending/],
    ['label-prefix=A1', /:3: label-prefix: "A1" would run into the number/],
    ['numbering=descending,start=1', /:3: start=1 is too low to count 2 works down/],
    ['start=5', /:3: the style apa has no numbers for start to change/, 'apa'],
  ]) {
    it(`get a warning for ${options} in ${style}`, async () => {
      const messages = await warnings(`cite:[a,b]${lists(options)}`, inStyle(style))
      assert.equal(messages.length, 1)
      assert.match(messages[0], expected)
    })
  }

  it('get a warning where two works share one', async () => {
    assert.deepEqual(await warnings(`cite:[a,d]${lists('keyword=norm', 'keyword=info,start=1')}`), [
      'WARN doc.adoc:5: "a" and "d" both have the label 1; give one of the lists a label-prefix or another start',
    ])
  })

  it("get a warning where a citation passes over its chapter's list, which has the same number", async () => {
    const source = `== One\n\ncite:[d,a]${lists('scope=chapter,keyword=norm')}\n\n== All${lists('')}`
    assert.match((await warnings(source)).join('|'), /^WARN doc.adoc:3: "a" and "d" both have the label 1;[^|]*$/)
  })

  it('get a warning where they repeat a hand-written label, until its advice is taken', async () => {
    const source = (options) =>
      `cite:[a] <<x>>\n\n[bibliography]\n== Works\n\n* [[[x,1]]] X\n* [[[y,2]]] Y${lists(options)}`
    assert.deepEqual(await warnings(source('')), [
      'WARN doc.adoc:9: "a" has the label 1, and so has the hand-written [[[x,1]]]; give this list start=3 or a label-prefix',
    ])
    assert.equal(await read(source('start=3')), '[3] [1] Works [1] X [2] Y [3] a')
  })
})

describe('a cited work that no list takes', () => {
  it('gets one warning, at its first citation', async () => {
    assert.deepEqual(await warnings(`cite:[a]\n\ncite:[d]\n\ncite:[d]${lists('keyword=norm', 'keyword=imfo')}`), [
      `WARN doc.adoc:3: "d" is cited, but no list takes it; check the lists' filters, or add bibliography::[select=rest]`,
    ])
  })

  it('gets one outside the chapters that have lists', async () => {
    const [message] = await warnings(`== A\n\ncite:[a]${lists('scope=chapter')}\n\n== B\n\ncite:[b]`)
    assert.match(message, /:9: "b" is cited, but no list is for this part of the text/)
  })

  it('gets none without lists, from nocite:[*], in a full citation, or by name with skipbib', async () => {
    assert.deepEqual(await warnings('cite:[a]'), [])
    assert.deepEqual(await warnings(`nocite:[*] fullcite:[d]${lists('keyword=norm')}`), [])
    const skipped = { 'refs.bib': `${LIBRARY}@book{g, title={G}, options={skipbib}}` }
    assert.deepEqual(await warnings(`cite:[a,g]${lists('')}`, { files: skipped, ...inStyle('apa') }), [])
  })
})

describe('select', () => {
  printing([
    [
      '=rest takes what later lists leave too',
      `cite:[a] cite:[d]${lists('select=rest', 'keyword=norm')}`,
      '[2] [1] [1] d [2] a',
    ],
    [
      '=rest may have a filter',
      `cite:[f] cite:[d] cite:[a]${lists('keyword=norm', 'select=rest,keyword=info', 'select=rest')}`,
      '[3] [2] [1] [1] a [2] d [3] f',
    ],
    [
      '=rest leaves what a chapter lists',
      `== A\n\ncite:[a]${lists('scope=chapter')}\n\n== B\n\ncite:[b]${lists('select=rest')}`,
      'A [1] [1] a B [1] [1] b',
    ],
    [
      '=uncited numbers on, and leaves what nocite names',
      `cite:[b] nocite:[a]${lists('', 'select=uncited,keyword="norm,info"')}`,
      '[1] [1] b [2] a [3] c [4] d [5] e',
    ],
    [
      '=uncited knows what chapters cite',
      `== A\n\ncite:[a]${lists('scope=chapter')}\n\n== B${lists('select=uncited,keyword=norm,label-prefix=F')}`,
      'A [1] [1] a B [F1] b [F2] c',
    ],
  ])

  it('=uncited keeps its file and style to itself, and leaves out a cited key', async () => {
    const more = '@book{a, title={Again}} @book{z, author={Oak, Om}, title={More}, year=2002}'
    const source = `cite:[a]${lists('', 'select=uncited,file=zz.bib,style=apa')}`
    const settings = { files: { ...files, 'zz.bib': more }, options: { file: 'refs.bib' } }
    assert.equal(await read(source, settings), '[1] [1] a Oak, O. (2002). More.')
  })
})

describe('scope', () => {
  const BOOK = [
    '= Book\n:doctype: book\n\n= One\n\n== A\n\ncite:[a]\n\n== B\n\ncite:[b]',
    `\n\n[bibliography]\n== Works${lists('scope=part')}`,
    `\n\n= Two\n\n== C\n\ncite:[c] cite:[a]${lists('scope=part,label-prefix=II-')}`,
  ].join('')

  printing([
    [
      '=part lists what its chapters cite',
      BOOK,
      'One A [1] B [2] Works [1] a [2] b Two C [II-1] [II-2] [II-1] c [II-2] a',
    ],
    [
      '=section includes its subsections',
      `== A\n\n=== B\n\ncite:[b]\n\n==== C\n\ncite:[c]\n\n==== Works${lists('scope=section')}\n\n=== D\n\ncite:[d]${lists('scope=section')}`,
      'A B [1] C [2] Works [1] b [2] c D [1] [1] d',
    ],
    [
      '=section looks past a bibliography section with text of its own',
      `== A\n\ncite:[a]\n\n[bibliography]\n=== Works\n\nRead:${lists('scope=section')}`,
      'A [1] Works Read: [1] a',
    ],
  ])

  it('leads each citation to the list of its own part', async () => {
    const { html } = await convertCleanly(BOOK, { files })
    const [first, , , again] = linksIn(html).map((link) => link.split(' → ')[1])
    assert.equal(first, '#a')
    assert.ok(html.indexOf(`id="${again.slice(1)}"`) > html.indexOf('>Two<'))
  })

  it('=part gets a warning outside a part', async () => {
    assert.match(
      (await warnings(`cite:[a]${lists('scope=part')}`))[0],
      /:3: this list has scope=part but stands in no part/,
    )
  })
})
