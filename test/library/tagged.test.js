// RIS and PubMed's format. The records are invented, in the shapes that databases write.
const assert = require('node:assert/strict')
const { assertVariables, date, open } = require('./support')

/** `JOUR|TI Tides` is a record of two lines. */
function ris(short) {
  const lines = `TY ${short}`.split('|').map((line) => line.replace(' ', '  - '))
  return open(`${lines.join('\n')}\nER  - \n`, 'refs.ris').all()[0]
}

describe('a RIS record', () => {
  const ash = [{ family: 'Ash', given: 'Ada' }]
  const records = [
    ['JOUR|M3 Review', { genre: undefined }],
    ['CONF|M3 Conference Paper', { genre: undefined }],
    ['THES|M3 PhD thesis|T2 Physics', { genre: 'PhD thesis', 'container-title': undefined }],
    [
      'JOUR|AU Ash, AB|AU Birch CD Jr|AU Quay Group,',
      {
        author: [
          { family: 'Ash', given: 'A. B.' },
          { family: 'Birch', given: 'C D', suffix: 'Jr' },
          { literal: 'Quay Group' },
        ],
      },
    ],
    ['JOUR|L3 10.1000/tide1|UR https://example.org/login', { DOI: '10.1000/tide1' }],
    ['JOUR|DO 10.1000/1 LK - https://example.org', { DOI: '10.1000/1' }],
    ['JOUR|DO 10.1000/1(2000)029 [ 01:TT]2.0.CO;2', { DOI: '10.1000/1(2000)029[01:TT]2.0.CO;2' }],
    ['EJOUR|T2 Water|IS 5', { type: 'article-journal', 'container-title': 'Water', issue: '5' }],
    ['JOUR|JO Wat. Res.|JF Water Research|C7 e12', { 'container-title': 'Water Research', number: 'e12' }],
    ['JOUR|SP 611|EP 626|C7 8123456', { page: '611-626', number: undefined }],
    ['JOUR|SP e12|C7 e12', { page: undefined, number: 'e12' }],
    ['JOUR|CP 12th Tide Symposium|M2 Ash, Ada: Harbour Office', { issue: undefined, 'page-first': undefined }],
    ['JOUR|SP 10|EP 20', { page: '10-20' }],
    ['JOUR|SP 10-20|EP 20', { page: '10-20' }],
    ['JOUR|SP N.PAG|EP N.PAG', { page: undefined }],
    ['JOUR|PY 2001|DA MAR 4', { issued: date([2001, 3, 4]) }],
    ['JOUR|PY 2001///Spring', { issued: { ...date([2001]), season: 1 } }],
    ['JOUR|PY 2001|DA 2000/12/30', { issued: date([2001]) }],
    ['JOUR|PY 0000', { issued: undefined }],
    ['JOUR|Y2 2023/01/23/21:42:58', { accessed: date([2023, 1, 23]) }],
    ['JOUR|N1 Export Date: 11 January 2020|N1 Date revised - 2015-12-01|N1 Reprinted', { note: 'Reprinted' }],
    ['JOUR|AU Ash, Ada|TA Esche, Ada|TI Gezeiten|TT Tides', { author: ash, title: 'Gezeiten' }],
    ['NEWS|AU Ash, Ada', { type: 'article-newspaper', author: ash }],
    [
      'EDBOOK|AU Ash, Ada|T2 Tide Notes',
      { author: undefined, editor: ash, 'collection-title': 'Tide Notes', 'container-title': undefined },
    ],
    [
      'WEB|AU Ash, Ada|T2 Sea Wiki|UR https://example.org',
      { type: 'webpage', author: ash, 'container-title': 'Sea Wiki', URL: 'https://example.org' },
    ],
    ['LEAFLET|AU Ash, Ada|PB Quay', { type: 'document', author: ash, publisher: 'Quay' }],
    ['RPRT|IS 700-41|A3 Harbour Office', { number: '700-41', publisher: 'Harbour Office' }],
    ['PAT|IS 4,904,000|M1 G01N 33/5|Y2 1986/6/23', { number: '4,904,000', accessed: undefined }],
    ['CHAP|T1 Ponds|BT Waters|ED Ash, Ada', { 'container-title': 'Waters', editor: ash }],
  ]
  for (const [record, expected] of records) it(`reads ${record}`, () => assertVariables(ris(record), expected))

  it('may have dashes for hyphens, and lack its last line', () => {
    const library = open('TY  – JOUR\nID  – a\nTI  – Tides\nTY  - JOUR\nID  - b\nTI  - Winds', 'refs.ris')
    assert.deepEqual(
      library.all().map(({ csl }) => csl.title),
      ['Tides', 'Winds'],
    )
  })
})

describe("PubMed's format", () => {
  const text = `
PMID- 123
IS  - 1234-5678 (Print)
DP  - 2001 Mar
TI  - Tides and
      sleep.
PG  - 475-82
VI  - 3
IP  - 2
FAU - Ash, Ada B
AU  - Ash AB
CN  - Quay Group.
AU  - de Birch CD
LA  - ger
JT  - Water (Ulm, Germany)
TA  - Water
PL  - Germany
PT  - Journal Article
AID - S1234 [pii]
AID - 10.1000/t1 [doi]

PMID- 124
DP  - 2009
TI  - Ponds.
BTI - Waters
FED - Elm, Ed
ED  - Elm E
PB  - Example Press

PMID- 125
VI  - 4
LID - e17 [pii]
JT  - Water
`

  for (const name of ['pubmed.nbib', 'pubmed.txt', 'pubmed.ris']) {
    it(`is known in ${name}`, () => assert.deepEqual(open(text, name).keys, ['123', '124', '125']))
  }

  it('gives an article', () => {
    assertVariables(open(text, 'p.nbib').find('123'), {
      type: 'article-journal',
      title: 'Tides and sleep',
      author: [{ family: 'Ash', given: 'Ada B' }, { literal: 'Quay Group' }, { family: 'de Birch', given: 'C D' }],
      'container-title': 'Water',
      'publisher-place': undefined,
      issued: date([2001, 3]),
      issue: '2',
      page: '475-482',
      DOI: '10.1000/t1',
      language: 'de',
    })
  })

  it('gives a chapter, and the number of an article without pages', () => {
    const library = open(text, 'p.nbib')
    const editor = [{ family: 'Elm', given: 'Ed' }]
    assertVariables(library.find('124'), {
      type: 'chapter',
      'container-title': 'Waters',
      editor,
      publisher: 'Example Press',
    })
    assertVariables(library.find('125'), { number: 'e17' })
  })

  it('takes a title in brackets for English, whatever the language of the work', () => {
    assertVariables(open('PMID- 1\nTI  - [Tides].\nLA  - ger', 'p.nbib').find('1'), {
      title: '[Tides]',
      language: undefined,
    })
  })

  it('is read as ERIC writes it, without numbers', () => {
    const eric =
      'OWN - ERIC\nTI  - Tides\nAU  - Ash, Ada\nDP  - 2001\n\nOWN - ERIC\nTI  - Winds\nAU  - Ash, Ada\nDP  - 2001'
    assert.deepEqual(open(eric, 'eric.nbib').keys, ['Ash2001', 'Ash2001b'])
  })
})

describe("a conference paper's C7", () => {
  it('is its article number, not the number of the proceedings', () => {
    const paper = open('TY  - CONF\nID  - k\nTI  - Tides\nC7  - 27\nER  - \n', 'refs.ris').find('k')
    assert.equal(paper.text('eid'), '27')
  })
})
