const assert = require('node:assert/strict')
const { OTHERS } = require('../../src/core/model/markers')
const { assertVariables, date, item, open } = require('./support')

describe('files of other tools', () => {
  const STYLE = '<!DOCTYPE html>\n<style>\n@media (min-width: 40em) { p { margin: 0 } }\n@font-face{a:b,c=d}</style>'
  for (const [name, content, message] of [
    ['refs.enw', '%A Ash, Ada\n%T Tides\n%D 2001\n%0 Journal Article\n', /EndNote/],
    ['refs.txt', '\n%A Ada Ash\n%T Tides\n%X Write to @ash (soon)\n', /refer/],
    ['refs.enw', '%A Ash, Ada\n', /EndNote/],
    ['refs.bib', '<div><style>@media (width: 4em) { p { margin: 0 } }</style></div>', /saved web page/],
    ['refs.bib', STYLE, /saved web page/],
    ['refs.json', '<!-- saved -->\n<html><script>a = {"id": "x"}</script>', /saved web page/],
    ['refs.html', '<html><br></html>', /saved web page/],
    ['CITATION.cff', 'title: Tides\nreferences:\n  - type: book\n    title: Sand\n', /CITATION\.cff/],
    ['refs.yml', 'ash:\n    type: article\n    title: Tides\n', /Hayagriva/],
    ['a.bbl', '\\begin{thebibliography}{1}\n\\bibitem{ash} Ada Ash.\n', /\.bbl/],
    ['a.bbl', '% $ biblatex auxiliary file $\n\\makeatletter\n\\@ifundefined{ver@biblatex.sty}{}{}\n', /\.bbl/],
    ['a.csv', '\ufeffAuthors,Title,Publication,Volume,Number,Pages,Year,Publisher\n', /Google Scholar/],
    ['a.csv', '"Authors","Author full names","Title","Year","Source title"\n', /Scopus/],
    ['a.csv', '"Key","Item Type","Author","Title"\n', /in CSV/],
  ]) {
    it(`gives no entries for ${name}, and says ${message.source}`, () => {
      const { keys, problems } = open(content, name)
      assert.deepEqual([keys, problems.length], [[], 1])
      assert.match(problems[0].message, message)
    })
  }

  it('takes the entries that a web page shows, with a warning', () => {
    const { keys, problems } = open(`${STYLE}<pre>\n@book{ash, title = {Tides}}\n</pre>`)
    assert.deepEqual([keys, problems.map(({ code }) => code)], [['ash'], ['web-page']])
  })

  it('reads a library whole whose comments look like another format', () => {
    const { keys, problems } = open('%A list\n%I keep\n@xdata{press, publisher = {P}}\n@book{ash, title = {Tides}}')
    assert.deepEqual([keys, problems], [['press', 'ash'], []])
  })

  it('reads authors, year and their kin in YAML and JSON', () => {
    const author = [
      { family: 'Ash', given: 'Ada' },
      { family: 'Birch', given: 'Bo' },
    ]
    const yaml =
      '- id: k\n  authors:\n    - Ada Ash\n    - name: Bo Birch\n  year: 2001\n  journal: Water\n  pages: 1-9\n'
    assertVariables(open(yaml, 'pubs.yaml').find('k'), {
      type: 'article-journal',
      author,
      issued: date([2001]),
      'container-title': 'Water',
      page: '1-9',
    })
    for (const authors of [
      'Ada Ash, Bo Birch',
      'Ash, Ada and Birch, Bo',
      'Ash, Ada; Birch, Bo',
      ['Ash, Ada', { first: 'Bo', last: 'Birch' }],
    ]) {
      assertVariables(item({ authors }), { author })
    }
    for (const when of [{ year: 2001, month: 3 }, { year: '2001', month: 'March' }, { date: '2001-03' }]) {
      assertVariables(item(when), { issued: date([2001, 3]) })
    }
    assertVariables(item({ issued: date([2002]), year: 2001 }), { issued: date([2002]) })
  })

  it('reads the people in an author that is one text, and leaves a body whole', () => {
    const [ash, birch] = [
      { family: 'Ash', given: 'Ada' },
      { family: 'Birch', given: 'Bo' },
    ]
    for (const author of ['Ada Ash, Bo Birch', 'Ash, Ada and Birch, Bo'])
      assertVariables(item({ author }), { author: [ash, birch] })
    for (const author of ['Ada Ash and Bo Birch', ['Ada Ash', 'Bo Birch']])
      assertVariables(item({ author, year: 2001 }), { author: [ash, birch] })
    assertVariables(item({ author: 'Ash, Ada et al.' }), { author: [ash, { literal: OTHERS }] })
    assertVariables(item({ author: 'Ada Ash', editor: 'Bo Birch', year: 2001 }), { author: [ash], editor: [birch] })
    for (const literal of ['Tides Norway', 'Tides Norway and Parks Norway'])
      assertVariables(item({ author: literal, issued: date([2001]) }), { author: [{ literal }] })
    for (const literal of ['Food and Drug Administration', 'Harbour Office', 'Ash & Sons'])
      assertVariables(item({ author: literal, year: 2001 }), { author: [{ literal }] })
  })

  it('reads a conference, as a text or by its name', () => {
    for (const fields of ['conference: Tides 2001', 'type: conference-paper\n  conference:\n    name: Tides 2001']) {
      const paper = open(`- id: k\n  title: Ebb\n  ${fields}\n`, 'pubs.yaml').find('k')
      assertVariables(paper, { type: 'paper-conference', 'container-title': 'Tides 2001', 'event-title': undefined })
    }
    assertVariables(item({ booktitle: 'Ebb', conference: 'Tides' }), {
      'container-title': 'Ebb',
      'event-title': 'Tides',
    })
  })

  it('tells a body, initials, a suffix and "et al." from a family name there', () => {
    const { csl } = item({ authors: 'World Tide Organization; Ash AB; Bo Birch Jr.; Cy D. Cedar et al.' })
    assert.deepEqual(csl.author, [
      { literal: 'World Tide Organization' },
      { family: 'Ash', given: 'A B' },
      { family: 'Birch', given: 'Bo', suffix: 'Jr.' },
      { family: 'Cedar', given: 'Cy D.' },
      { literal: OTHERS },
    ])
  })
})
