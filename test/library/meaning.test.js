const assert = require('node:assert/strict')
const { CODE_END, CODE_START, link, OTHERS, unseal } = require('../../src/core/model/markers')
const { entry } = require('./support')

const r = String.raw

describe('TeX in a field', () => {
  const texts = [
    [r`Mart\'\i n Erd\H{o}s {\L}uk Stra\ss e \c c`, 'Martín Erdős Łuk Straße ç'],
    ["``a'' 1--2---3", '“a” 1–2—3'],
    [r`\& \% \$ \# \_ \{x\}`, '& % $ # _ {x}'],
    [r`\LaTeX\ and the \TeX book`, 'LaTeX and the TeXbook'],
    [r`$\alpha \leq 90^\circ$`, 'α ≤ 90°'],
    ['from $5 to $10, a_b, 5%', 'from $5 to $10, a_b, 5%'],
    [r`{\noopsort{z}}A \unknown{kept} \textcolor{red}{too}`, 'A kept too'],
    [r`\mnras`, 'Monthly Notices of the Royal Astronomical Society'],
    [r`a \constructor b`, 'a constructor b'],
    [r`Tides\thanks{Paid by Quay.} of\footnotemark old\footnotemark[2]`, 'Tides of old'],
    [r`Tides\footnote[2]{In \emph{Norsk}} of old`, 'Tides (In Norsk) of old'],
  ]
  for (const [tex, text] of texts) {
    it(`reads ${tex}`, () => assert.equal(entry(`title={${tex}}`).text('title'), text))
  }

  const markups = [
    [r`\emph{a} {\bf b} $n^2$`, '<i>a</i> <b>b</b> <span class="nocase">n<sup>2</sup></span>'],
    [r`On {GPS} in {\"U}lm`, 'On <span class="nocase">GPS</span> in Ülm'],
    [r`\texttt{ls}`, `${CODE_START}ls${CODE_END}`],
    [r`\href{https://example.org/a\_b}{see}`, link('https://example.org/a_b', 'see')],
    [
      'https://example.org/a?b=1&c[__Name__^], __1.2__',
      `${link('https://example.org/a?b=1&c', '<i>Name</i>')}, <i>1.2</i>`,
    ],
    ['at https://example.org/~a--b.', `at ${link('https://example.org/~a--b')}.`],
    ['<i>\ufdd2\u0007', '\ufdd0i\ufdd1'],
  ]
  for (const [tex, markup] of markups) {
    it(`marks up ${JSON.stringify(tex)}`, () => assert.equal(entry(`title={${tex}}`).csl.title, markup))
  }
})

describe('names', () => {
  const ash = { family: 'Ash', given: 'Ada' }
  const dane = { family: 'Dane', given: 'Di', 'non-dropping-particle': 'van' }
  const names = [
    ['Di van Dane AND van Dane, Di', [dane, dane]],
    [
      'Ash, Jr., Ada and Ada Ash, Jr.',
      [
        { ...ash, suffix: 'Jr.' },
        { ...ash, suffix: 'Jr.' },
      ],
    ],
    ['{Ash and Sons, Ltd}', [{ literal: 'Ash and Sons, Ltd' }]],
    ['Ada Ash and others', [ash, { literal: OTHERS }]],
    ['JB Ash', [{ family: 'Ash', given: 'J. B.' }]],
    ['Ada Ash et al.', [ash, { literal: OTHERS }]],
    ['Ash, Ada; van Dane, Di', [ash, dane]],
    [r`{\'E}va Jean-Luc Elm`, [{ family: 'Elm', given: 'Éva Jean-Luc' }]],
  ]
  for (const [tex, expected] of names) {
    it(`reads ${tex}`, () => assert.deepEqual(entry(`author={${tex}}`).csl.author, expected))
  }
})

describe('dates', () => {
  const dates = [
    ['year=2001, month=sept', { 'date-parts': [[2001, 9]] }],
    ['year=2001, month={März}', { 'date-parts': [[2001, 3]] }],
    ['year=2001, month="10~" # jan', { 'date-parts': [[2001, 1, 10]] }],
    ['year=2001, month={Fall}', { 'date-parts': [[2001]], season: 3 }],
    ['date={2001/2003}', { 'date-parts': [[2001], [2003]] }],
    ['date={-0349~}', { 'date-parts': [[-350]], circa: true }],
    ['year={in press}', { literal: 'in press' }],
  ]
  for (const [fields, issued] of dates) {
    it(`reads ${fields}`, () => assert.deepEqual(entry(fields).csl.issued, issued))
  }
})

describe('what a reader needs to find a work', () => {
  const cases = [
    ['techreport', 'institution={Lab}, number={TR-7}', { type: 'report', publisher: 'Lab', number: 'TR-7' }],
    ['phdthesis', 'school={U}', { genre: 'PhD thesis', publisher: 'U' }],
    ['standard', 'organization={Body}, number={42}', { publisher: 'Body', number: '42' }],
    ['misc', 'eprint={2101.00001}', { publisher: 'arXiv', URL: 'https://arxiv.org/abs/2101.00001' }],
    [
      'misc',
      r`howpublished={\url{https://example.org/a\_b}}`,
      { URL: 'https://example.org/a_b', publisher: undefined },
    ],
    ['unpublished', 'note={Talk}', { publisher: 'Talk', note: undefined }],
    ['article', r`doi={https://doi.org/10.1000/a\_b}`, { DOI: '10.1000/a_b' }],
    ['inproceedings', 'address={A}, location={L}', { 'publisher-place': 'A', 'event-place': 'L' }],
  ]
  for (const [type, fields, expected] of cases) {
    it(`keeps ${fields} of a ${type}`, () => {
      const { csl } = entry(fields, type)
      assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, csl[name]])), expected)
    })
  }

  it('hides a note that looks like a variable from citeproc', () => {
    const { note } = entry('note={title: other}', 'book').csl
    assert.deepEqual([note.includes(':'), unseal(note)], [false, 'title: other'])
  })
})
