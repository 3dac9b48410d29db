const assert = require('node:assert/strict')
const { entryOf, printed, styleWith } = require('../support/printed')

const r = String.raw
const work = (type, fields) => `@${type}{k, author={Ash, Ada}, title={Tides}, ${fields}}`
const CHICAGO = 'chicago-author-date'

/** Each row is a library with one entry, a style, and how the entry reads. */
function reads(rows) {
  for (const [library, style, text] of rows) {
    it(`${style}: ${text}`, () => assert.equal(entryOf(library, style).replace(/^(\[1\]|1\.) /, ''), text))
  }
}

describe('the words for a genre', () => {
  const thesis = (fields) => work('phdthesis', `school={Lakeside}, year=2001, ${fields}`)
  reads([
    [thesis(''), 'ieee', 'A. Ash, “Tides,” Ph.D. dissertation, Lakeside, 2001.'],
    [thesis(''), 'apa', 'Ash, A. (2001). Tides [Doctoral dissertation]. Lakeside.'],
    [thesis(''), 'plain', 'Ada Ash. Tides. PhD thesis, Lakeside, 2001.'],
    [thesis('type={PhD thesis}'), 'ieee', 'A. Ash, “Tides,” PhD thesis, Lakeside, 2001.'],
    [
      thesis('publisher={Theses Online}'),
      'ieee',
      'A. Ash, “Tides,” Ph.D. dissertation, Lakeside, Theses Online, 2001.',
    ],
    [
      work('techreport', 'institution={Lab}, number={7}, year=2001'),
      'ieee',
      'A. Ash, “Tides,” Lab, Tech. Rep. 7, 2001.',
    ],
    [
      work('unpublished', 'howpublished={mansub}, date=2001'),
      'apa',
      'Ash, A. (2001). Tides [Manuscript submitted for publication].',
    ],
    [
      work('unpublished', 'howpublished={mansub}, date=2001'),
      'ieee',
      'A. Ash, “Tides,” Manuscript submitted for publication, 2001.',
    ],
  ])
})

describe('a work that is known by its number', () => {
  const rfc = work(
    'misc',
    'series={Request for Comments}, number=9901, howpublished={RFC 9901}, publisher={RFC Editor}, year=2020',
  )
  const standard = '@standard{k, title={Gauges}, organization={HSB}, number={612.4}, year=1997}'
  reads([
    [rfc, 'ieee', 'A. Ash, “Tides,” RFC Editor, RFC 9901, 2020.'],
    [standard, 'ieee', 'Gauges, HSB Std. 612.4, 1997.'],
    [standard, 'apa', 'HSB. (1997). Gauges (Standard No. 612.4).'],
    [rfc.replace('author={Ash, Ada},', ''), 'apa', 'Tides (RFC No. 9901; Request for Comments). (2020). RFC Editor.'],
    [standard.replace('612.4', 'HSB/IEC 612'), 'ieee', 'Gauges, Std. HSB/IEC 612, 1997.'],
    [work('patent', 'year=1997'), 'apa', 'Ash, A. (1997). Tides [Patent].'],
    [work('patent', 'year=1997'), 'ieee', 'A. Ash, “Tides,” Patent, 1997.'],
    [
      '@patent{k, holder={{Quay Ltd}}, title={Tides}, number=7, date=1997}',
      'apa',
      'Quay Ltd. (1997). Tides (Patent No. 7).',
    ],
    [work('patent', 'type={patentus}, number=7, year=1997'), 'apa', 'Ash, A. (1997). Tides (U.S. Patent No. 7).'],
    [work('patent', 'type={patreqfr}, number=7, year=1997'), 'ieee', 'A. Ash, “Tides,” French Patent Request 7, 1997.'],
    [work('patent', 'year=1997'), 'nature', 'Ash, A. Tides. Patent (1997).'],
    [
      work('misc', 'year=2021, number={arXiv:2101.01234}, eprint={2101.01234}, publisher={arXiv}, doi={10.1000/a}'),
      'apa',
      'Ash, A. (2021). Tides (No. arXiv:2101.01234). arXiv. https://doi.org/10.1000/a',
    ],
    [standard.replace('612.4', 'HSB Std 612'), 'ieee', 'Gauges, HSB Std 612, 1997.'],
    [
      work('patent', 'nationality={Canadian}, number={765}, year=1997'),
      'ieee',
      'A. Ash, “Tides,” Canadian Patent 765, 1997.',
    ],
    [
      work('patent', 'type={patreqfr}, number={765}, yearfiled=1993'),
      'plain',
      'Ada Ash. Tides. French patent request 765, 1993.',
    ],
  ])

  const preprint = work('misc', 'year=2021, eprint={2101.01234}, archivePrefix={arXiv}')
  for (const style of ['apa', 'plain', 'nature', 'vancouver', 'american-physics-society', 'mcgill-fr', CHICAGO]) {
    it(`has that number once in ${style}`, () => assert.equal(entryOf(rfc, style).split('9901').length, 2))
    it(`can be found at arXiv from ${style}`, () => assert.match(entryOf(preprint, style), /2101\.01234/))
  }

  it('gets it after the title in a style that prints nothing else', () =>
    assert.equal(entryOf(rfc, styleWith({ entry: '<text variable="title"/>' })), 'Tides (RFC 9901)'))
})

describe('what describes a work', () => {
  reads([
    [
      work('image', 'entrysubtype={painting}, location={Harbour Museum}, date=1930'),
      'apa',
      'Ash, A. (1930). Tides [Painting]. Harbour Museum.',
    ],
    [
      work('article', 'entrysubtype={nonacademic}, journal={Post}, date={2019-01-03}'),
      'apa',
      'Ash, A. (2019, January 3). Tides. Post.',
    ],
    [work('book', 'entrysubtype={favourite}, date=2019'), 'apa', 'Ash, A. (2019). Tides.'],
    [
      work('video', 'entrysubtype={tvseries}, publisher={Quay and Pier}, date=2019'),
      'apa',
      'Ash, A. (2019). Tides [TV series]. Quay; Pier.',
    ],
    [work('report', 'titleaddon={Brief}, date=2019'), 'apa', 'Ash, A. (2019). Tides [Brief].'],
    [work('report', 'titleaddon={Brief}, date=2019'), CHICAGO, 'Ash, Ada. 2019. “Tides. Brief.”'],
    ['@dataset{k, author={Ash, Ada}, titleaddon={Raw readings}, date=2015}', 'apa', 'Ash, A. (2015). [Raw readings].'],
    [work('book', 'origtitle={Marées}, date=1966'), 'apa', 'Ash, A. (1966). Marées [Tides].'],
    [
      work('book', 'origtitle={Ebb}, origdate=1901, date=1966'),
      'apa',
      'Ash, A. (1966). Tides. (Original work published 1901)',
    ],
    [work('newspaper_article', 'journal={Post}, date={2019-01-03}'), 'apa', 'Ash, A. (2019, January 3). Tides. Post.'],
    [
      work('book', 'origtitle={Marées}, translator={Elm, Ed}, date=1966'),
      'apa',
      'Ash, A. (1966). Tides (E. Elm, Trans.).',
    ],
    [
      work('book', r`nameaddon={Bo Birch, \bibstring{pseudonym}}, date=1976`),
      CHICAGO,
      'Ash, Ada [Bo Birch, pseud.]. 1976. Tides.',
    ],
    [
      work('online', 'author+an:username={1="@ash"}, entrysubtype={Tweet}, date=2018'),
      'apa',
      'Ash, A. [@ash]. (2018). Tides [Tweet].',
    ],
    [
      work('suppbook', 'bookauthor={Elm, Ed}, type={foreword}, date=2001'),
      CHICAGO,
      'Ash, Ada. 2001. “Foreword.” In Tides, by Ed Elm.',
    ],
    [
      work('periodical', 'issuetitle={Special issue}, journaltitle={Water}, volume=7, date=2018'),
      'apa',
      'Ash, A. (2018). Tides [Special issue]. Water, 7.',
    ],
    [
      r`@article{k, author={Ash, Ada}, title={\bibstring{reviewof} Rain}, journal={Air}, year=1999}`,
      'apa',
      'Ash, A. (1999). Review of Rain. Air.',
    ],
  ])

  it('stays out of a citation', () => {
    const { citations } = printed(work('book', 'nameaddon={Bo Birch}, date=1976'), 'apa', { cites: ['cite:k'] })
    assert.deepEqual(citations, ['(Ash, 1976)'])
  })

  it('stays out of a short note, as does the subtitle', () => {
    const library = work('book', 'subtitle={A History}, titleaddon={With maps}, date=1976')
    assert.deepEqual(printed(library, 'chicago-note-bibliography', { cites: ['cite:k'] }).citations, ['Ash, Tides.'])
  })
})

describe('the date of an entry', () => {
  reads([
    [
      work('online', 'date={2015-03-04}, organization={Quay}, url={https://example.org}'),
      'ieee',
      'A. Ash, “Tides,” Quay, Mar. 04, 2015. [Online]. Available: https://example.org',
    ],
    [
      work('presentation', 'eventtitle={Harbour Days}, eventdate={2017-07-12}'),
      'apa',
      'Ash, A. (2017, July 12). Tides. Harbour Days.',
    ],
    [work('book', 'date={186X}'), CHICAGO, 'Ash, Ada. 1860–1869. Tides.'],
    [work('book', 'date={1999-XX}'), CHICAGO, 'Ash, Ada. 1999. Tides.'],
    [work('book', 'date={../1997}'), CHICAGO, 'Ash, Ada. –1997. Tides.'],
    [work('book', 'date={1750~}'), CHICAGO, 'Ash, Ada. ca. 1750. Tides.'],
    [work('book', 'date={1750~}'), 'apa', 'Ash, A. (ca. 1750). Tides.'],
  ])
})

describe('biblatex’s keys', () => {
  const titled = (key) => r`@book{k, author={Ash, Ada}, title={Tides, \bibstring{${key}} Elm}, date=2001}`
  reads(
    [
      ['byeditor', 'edited by'],
      ['byeditortr', 'edited and translated by'],
      ['byeditortrcoin', 'edited, translated and commented, with an introduction, by'],
      ['editorstr', 'editors and translators'],
      ['withafterword', 'with an afterword by'],
      ['fromgerman', 'from the German'],
    ].map(([key, words]) => [titled(key), 'apa', `Ash, A. (2001). Tides, ${words} Elm.`]),
  )
  reads([
    [
      work('article', 'journal={Air}, volume=2, issue={summer}, date=2001'),
      'apa',
      'Ash, A. (2001). Tides. Air, 2(Summer).',
    ],
    [work('misc', 'howpublished={language}, date=2001'), 'apa', 'Ash, A. (2001). Tides. language.'],
    [work('video', 'entrysubtype={tvbroadcast}, date=2001'), 'apa', 'Ash, A. (2001). Tides [TV broadcast].'],
  ])
})

describe('a part that names no book', () => {
  reads([
    [work('inbook', 'pages={3--9}, publisher={Quay}, year=1988'), 'ieee', 'A. Ash, Tides. Quay, 1988, pp. 3–9.'],
    [work('inbook', 'volume=4, pages={3--9}, year=1988'), 'vancouver', 'Ash A. Tides (vol. 4). 1988. p. 3–9.'],
    [work('inbook', 'pages={3--9}, publisher={Quay}, date=1988'), 'ieee', 'A. Ash, “Tides,” Quay, 1988, pp. 3–9.'],
    [
      work('incollection', 'editor={Elm, Ed}, series={Sea Notes}, publisher={Quay}, year=1988'),
      CHICAGO,
      'Ash, Ada. 1988. “Tides.” In Sea Notes, edited by Ed Elm. Quay.',
    ],
    [
      work('incollection', 'editor={Elm, Ed}, publisher={Quay}, year=1988'),
      'apa',
      'Ash, A. (1988). Tides (E. Elm, Ed.). Quay.',
    ],
  ])
})

describe('a source', () => {
  reads([
    ['@periodical{k, title={Water}, volume=7, number=4, date=2018}', 'apa', 'Water. (2018). Water, 7(4).'],
    ['@periodical{k, title={Water}, volume=7, number=4, date=2018}', 'ieee', 'Water, vol. 7, no. 4, 2018.'],
    [work('video', 'entrysubtype={tvseries}, publisher={Quay}, date=2001'), 'nature', 'Ash, A. Tides. (Quay, 2001).'],
    [
      work('online', 'eprint={SeaRxiv}, doi={10.1000/a}, date=2014'),
      'nature',
      'Ash, A. Tides. Preprint at https://doi.org/10.1000/a (2014).',
    ],
    [
      work('online', 'eprint=7, eprinttype={HSB}, pubstate={prepublished}, doi={10.1000/a}, date=2014'),
      'nature',
      'Ash, A. Tides. Preprint at https://doi.org/10.1000/a (2014).',
    ],
    [
      work('online', 'titleaddon={Sea News}, organization={Sea News}, date=2014, urldate={2015-01-02}'),
      'nature',
      'Ash, A. Tides. Sea News (2014).',
    ],
    [work('online', 'organization={Sea News}, date=2014'), 'nature', 'Ash, A. Tides. Sea News (2014).'],
    [
      '@online{k, author={{Sea News}}, title={Tides}, organization={Sea News}, date=2014}',
      'nature',
      'Sea News. Tides. (2014).',
    ],
    [
      work('online', 'titleaddon={Sea News}, date=2014, urldate={2015-01-02}'),
      'apa',
      'Ash, A. (2014). Tides. Sea News.',
    ],
    [
      work('online', 'titleaddon={Sea News}, organization={Sea News}, date=2014, urldate={2015-01-02}'),
      'apa',
      'Ash, A. (2014). Tides. Sea News.',
    ],
    [work('online', 'eprint={ERIC}, version={ED7}, date=2014'), 'apa', 'Ash, A. (2014). Tides (Version ED7). ERIC.'],
    [
      work('misc', 'howpublished={Leaflet, HSB}, organization={HSB}, year=2014'),
      'apa',
      'Ash, A. (2014). Tides. Leaflet, HSB.',
    ],
  ])
})

describe('a legal source', () => {
  const bill = '@legmaterial{k, title={Harbours Bill}, note={enacted}, date=2016}'
  const decision =
    '@jurisdiction{k, title={Ash v. Birch}, citation={123 F.9d 456}, organization={14th Cir.}, date=1991}'
  reads([
    [decision, 'apa', 'Ash v. Birch, 123 F.9d 456 (14th Cir. 1991).'],
    [decision, 'vancouver', 'Ash v. Birch. 123 F.9d 456. 14th Cir.; 1991.'],
    [decision, 'ieee', 'Ash v. Birch. 123 F.9d 456, 14th Cir., 1991.'],
    [
      '@legislation{k, title={Harbours Act}, titleaddon={of 1964}, location={9 Stat. 24}, date=1964}',
      'apa',
      'Harbours Act of 1964, 9 Stat. 24 (1964).',
    ],
    [
      '@jurisdiction{k, title={Ash v. Birch}, citation={12 F.9d 45}, citation+an:citeorg={1="14th Cir."}, date=1991}',
      'apa',
      'Ash v. Birch, 12 F.9d 45 (14th Cir. 1991).',
    ],
    ['@legislation{k, title={Harbours Act}, number={c. 40}, date=1964}', 'ieee', 'Harbours Act. c. 40, 1964.'],
    [bill, 'apa', 'Harbours Bill (2016). (enacted)'],
    [bill, 'ieee', 'Harbours Bill. enacted, 2016.'],
    ['@constitution{k, source={newmexico}, article={IX}}', 'apa', 'New Mexico Constitution, art. IX.'],
    ['@legal{k, title={Convention on Lights}, date={1989-11-20}}', 'apa', 'Convention on Lights, November 20, 1989.'],
  ])
})

describe('an organisation', () => {
  const manual = '@manual{k, title={Handbook}, organization={Harbour Office}, date=1985}'
  const own = '@book{k, author={{Harbour Office}}, title={Handbook}, publisher={Harbour Office}, date=1985}'
  reads([
    [manual, CHICAGO, 'Harbour Office. 1985. Handbook.'],
    [manual, 'ieee', 'Handbook. Harbour Office, 1985.'],
    [own, 'apa', 'Harbour Office. (1985). Handbook.'],
    [own, CHICAGO, 'Harbour Office. 1985. Handbook. Harbour Office.'],
  ])
})

describe('a personal communication', () => {
  const listed = (style) => printed(work('letter', 'date=2001'), style, { cites: ['cite:k'] }).entries.length
  it('is listed by the common styles', () =>
    assert.deepEqual(['apa', 'ieee', 'vancouver', CHICAGO, 'chicago-note-bibliography'].map(listed), [1, 1, 1, 1, 1]))
  it('is left out by a style that has no entry for it', () => assert.equal(listed('victoria-university-harvard'), 0))
})

describe('a word that braces or formatting split', () => {
  const titled = (title) => `@book{k, author={Ash, Ada}, title={${title}}, date=2001}`
  reads([
    [titled('On {B}ayesian {M}onte-{C}arlo nets'), CHICAGO, 'Ash, Ada. 2001. On Bayesian Monte-Carlo Nets.'],
    [titled(r`The $k$th tide and {CO\textsubscript{2}e}`), CHICAGO, 'Ash, Ada. 2001. The kth Tide and CO2e.'],
    [titled(r`Hot un\emph{happy} tides`), 'nature', 'Ash, A. Hot Unhappy Tides. (2001).'],
  ])
})
