const assert = require('node:assert/strict')
const { exportLibrary } = require('../../src/core/library/export')
const { openLibrary } = require('../../src/core/library/library')
const { printed } = require('../support/printed')

const { raw } = String
const paper = (author, key = 'k', year = 2020) =>
  `@article{${key}, author={${author}}, title={Paper ${key}}, journal={Water}, year=${year}}`
const namesIn = (markup) => markup.replace(/^\[1\] |, “Paper.*/g, '')
const inIeee = (library, list) => printed(library, 'ieee', { list }).markup.map(namesIn)

describe('a marked name', () => {
  const BOLD = '<strong>A. Ash</strong>'
  const MARKED = [
    ['Ash*, Ada', 'A. Ash*'],
    ['Ash, Ada*', 'A. Ash*'],
    ['Ada Ash*', 'A. Ash*'],
    ['Ada Ash *', 'A. Ash*'],
    ['Ash, A.**', 'A. Ash**'],
    ['*Ada Ash', '*A. Ash'],
    ['{Ash*}, Ada', 'A. Ash*'],
    ['Ash{*}, Ada', 'A. Ash*'],
    ['Ash†, Ada', 'A. Ash†'],
    ['Ash+, Ada', 'A. Ash+'],
    ['Ash¹, Ada', 'A. Ash¹'],
    [raw`Ash\#, Ada`, 'A. Ash#'],
    [raw`Ada Ash\dag`, 'A. Ash†'],
    [raw`Ada Ash{\textdaggerdbl}`, 'A. Ash‡'],
    ['Ash$^*$, Ada', 'A. Ash*'],
    [raw`Ash$^{\ast}$, Ada`, 'A. Ash*'],
    [raw`Ash$^\dagger$, Ada`, 'A. Ash<sup>†</sup>'],
    [raw`Ash^\dagger, Ada`, 'A. Ash<sup>†</sup>'],
    [raw`Ada Ash$^{*,\ddagger}$`, 'A. Ash<sup>*,‡</sup>'],
    [raw`$^\dagger$Ash, Ada`, '<sup>†</sup>A. Ash'],
    [raw`Ada Ash\textsuperscript{1,2}`, 'A. Ash<sup>1,2</sup>'],
    [raw`Ada Ash\textsuperscript{a}`, 'A. Ash<sup>a</sup>'],
    [raw`Ada Ash\textsuperscript{\Letter}`, 'A. Ash<sup>✉</sup>'],
    [raw`\textbf{Ada Ash}`, BOLD],
    [raw`\textbf{Ash, Ada}`, BOLD],
    [raw`\textbf{Ash}, \textbf{Ada}`, BOLD],
    [raw`Ada \textbf{Ash}`, BOLD],
    [raw`{\textbf{Ada Ash}}`, BOLD],
    [raw`{\bf Ada Ash}`, BOLD],
    [raw`{\bf Ash, A.}`, BOLD],
    [raw`{\bf Ash}, Ada`, BOLD],
    [raw`{\bfseries Ada} {\bfseries Ash}`, BOLD],
    [raw`\bf{Ada Ash}`, BOLD],
    [raw`{\bf{Ada Ash}}`, BOLD],
    [raw`\bf Ada Ash`, BOLD],
    [raw`\textbf{Ada Ash}*`, '<strong>A. Ash*</strong>'],
    [raw`{\bf Ash$^\dagger$, Ada}`, '<strong>A. Ash<sup>†</sup></strong>'],
    [raw`\underline{Ada Ash}`, '<u>A. Ash</u>'],
    [raw`\underline{\textbf{Ash, Ada}}`, '<strong><u>A. Ash</u></strong>'],
    [raw`\uline{\bf Ada Ash}`, '<u><strong>A. Ash</strong></u>'],
    [raw`\emph{Ada Ash}`, '<em>A. Ash</em>'],
    [raw`{\it Ash, Ada}`, '<em>A. Ash</em>'],
    [raw`\textcolor{blue}{Ada Ash}`, 'A. Ash'],
    [raw`{\color{blue} Ada Ash}`, 'A. Ash'],
    [raw`Ada Ash$^{\rm a}$`, 'A. Ash<sup>a</sup>'],
    [raw`\me{Ada Ash}`, 'A. Ash'],
    [raw`Ada Ash\thanks{Paid by {the {Quay} Fund}, and others}`, 'A. Ash'],
    [raw`Ash\footnote[2]{Wrote it\footnotemark}, Ada`, 'A. Ash'],
    [raw`Ada\footnotemark {Ash}`, 'A. Ash'],
    [raw`Ada Ash\footnotemark[1]\inst{1,2} \orcidlink{0000-0001}`, 'A. Ash'],
    [raw`\textbf{Ada Ash\thanks{Paid}}*`, '<strong>A. Ash*</strong>'],
  ]
  const library = MARKED.map(([typed], at) => paper(typed, `k${at}`)).join('\n')
  const listed = (list) => inIeee(library, { select: 'all', labels: 'false', ...list })

  it('is printed with its marks, and with initials', () => {
    const names = listed()
    assert.deepEqual(
      MARKED.map(([typed], at) => [typed, names[at]]),
      MARKED,
    )
  })

  for (const query of ['Ash', 'Ada Ash', 'Ash, A.', 'Ash*']) {
    it(`is found and highlighted as "${query}"`, () => {
      const names = listed({ author: query, highlight: query })
      assert.equal(names.length, MARKED.length)
      for (const name of names) assert.equal(name.match(/<strong>/g)?.length, 1, name)
    })
  }

  it('keeps its particle, accents and double family name', () => {
    const names = raw`\textbf{Di van Dane}* and \textbf{{\'E}mile {\"O}zil} and Cy \textbf{Cedar Elm}`
    assert.deepEqual(printed(paper(names), 'apa').entries, [
      'van Dane*, D., Özil, É., & Cedar Elm, C. (2020). Paper k. Water.',
    ])
  })

  it('is printed by a template', () =>
    assert.deepEqual(inIeee(paper(raw`\underline{Ash}$^\dagger$, Ada`), { template: '<author>', labels: 'false' }), [
      '<u>Ada Ash<sup>†</sup></u>',
    ]))

  it('is read from the command of a preamble', () =>
    assert.deepEqual(inIeee(raw`@preamble{"\newcommand{\me}{\textbf{Ada Ash}}"}${paper(raw`\me*`)}`), [
      '<strong>A. Ash*</strong>',
    ]))

  it('is read from CSL data', () => {
    const people = [
      { family: 'Ash*', given: 'Ada' },
      { family: '<b>Ash</b><sup>†</sup>', given: '<b>Ada</b>' },
    ]
    const items = people.map((one) => ({ type: 'article-journal', title: 'Paper', author: [one] }))
    assert.deepEqual(inIeee(items, { author: 'Ada Ash', labels: 'false' }), [
      'A. Ash*',
      '<strong>A. Ash<sup>†</sup></strong>',
    ])
  })

  it('is no formatting on some of the given names of CSL data', () => {
    const author = [{ family: '<b>Ash</b>', given: '<b>Ada</b> Bo' }]
    assert.deepEqual(inIeee([{ type: 'article-journal', title: 'Paper', author }]), [
      '<strong>A.</strong> B. <strong>Ash</strong>',
    ])
  })

  it('is exported as valid CSL, which reads back the same', () => {
    const sources = [{ name: 'refs.bib', content: paper(raw`\textbf{Ada Ash}$^\dagger$`) }]
    const items = JSON.parse(exportLibrary(sources, openLibrary(sources), undefined, 'csl-json'))
    assert.deepEqual(items[0].author, [{ family: '<b>Ash</b><sup>†</sup>', given: 'Ada' }])
    assert.deepEqual(inIeee(items), inIeee(sources[0].content))
  })
})

describe('marks', () => {
  const works = (ash, other, birch) =>
    [
      paper(`${ash} and Birch, Bo`, 'b'),
      paper(`${other} and ${birch}`, 'a'),
      paper('Ash, Eve', 'c', 2019),
      paper(other, 'd', 2018),
      paper('Abel, Al', 'e'),
    ].join('\n')
  const cites = ['cite:b', 'cite:a,c,d,e', 'citenp:a', 'citeauthor:d', 'cite:b']

  for (const style of ['apa', 'chicago-author-date', 'chicago-notes-bibliography', 'alpha', 'plain']) {
    it(`change no citation, letter, label or order in ${style}`, () => {
      const plain = printed(works('Ash, Ada', 'Ash, Ada', 'Birch, Bo'), style, { cites })
      const marked = printed(works(raw`\textbf{Ada Ash}*`, '†Ash, Ada', raw`Birch, Bo$^\dagger$`), style, { cites })
      assert.deepEqual(marked.result.citations, plain.result.citations)
      assert.deepEqual(
        marked.entries.map((entry) => entry.replace(/[*†]/g, '')),
        plain.entries.map((entry) => entry.replace('———', 'Ash, Ada, and Bo Birch')),
      )
      assert.match(marked.entries.join(), /Birch†/)
    })
  }

  it('give way to the dash for repeated names only where they repeat too', () => {
    const library = ['Ash', 'Ash*', 'Ash*', 'Ash'].map((name, at) => paper(`${name}, Ada`, `k${at}`, 2020 + at))
    assert.deepEqual(
      printed(library.join('\n'), 'chicago-author-date').entries.map((entry) => entry.split('.')[0]),
      ['Ash, Ada', 'Ash*, Ada', '———', 'Ash, Ada'],
    )
  })
})

describe('what only looks like a mark', () => {
  const NAMES = [
    ['{A*STAR}', 'A*STAR'],
    ['{F* Team}', 'F* Team'],
    ['Canal+', 'Canal+'],
    ['JTC1+SC22', 'JTC1+SC22'],
    [raw`M\textsuperscript{c}Ash, Ada`, 'A. McAsh'],
    [raw`{\em Harbour Courier}`, '<em>Harbour Courier</em>'],
    [raw`{\emph{Mytilus} Working Party}`, '<em>Mytilus</em> Working Party'],
    [raw`\mbox{Harbour Courier}`, 'Harbour Courier'],
    [raw`{\bf The Tide Collaboration}`, '<strong>The Tide Collaboration</strong>'],
    [raw`\textbf{{Harbour Works}}*`, '<strong>Harbour Works*</strong>'],
  ]
  for (const [typed, wanted] of NAMES) it(`stays in ${typed}`, () => assert.deepEqual(inIeee(paper(typed)), [wanted]))

  it('does not hide a person in italics and braces', () =>
    assert.deepEqual(inIeee(paper(raw`{\it Ada Ash}`), { author: 'Ash' }), ['<em>Ada Ash</em>']))
})
