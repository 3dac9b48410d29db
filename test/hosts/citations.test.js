const assert = require('node:assert/strict')
const { convertCleanly, inStyle, read } = require('../support/host')
const { linksIn } = require('../support/html')

const LIST = '\n\nbibliography::[]'

describe('citations', () => {
  const cases = [
    ['ieee', 'cite:[birch,ash] cite:[ash] citenp:[birch]', '[1, 2] [2] [1]'],
    ['ieee', 'cite:See[ash(59),birch(4--6)]', 'See [1 p. 59, 2 pp. 4–6]'],
    [
      'ieee',
      'cite:[ash,birch,cedar,elm] cite:[elm,ash,birch] cite:[ash,birch(3),cedar]',
      '[1–4] [1, 2, 4] [1; 2 p. 3; 3]',
    ],
    ['ieee', 'cite:[ash, ash,ASH]', '[1]'],
    ['apa', 'cite:[ash] citenp:[ash] citenp:[ash(59)]', '(Ash, 2001) Ash (2001) Ash (2001, p. 59)'],
    ['apa', 'cite:see also[birch,ash] citenp:as in[birch]', '(see also Ash, 2001; Birch, 2002) as in Birch (2002)'],
    [
      'apa',
      'cite:[ash2] citenp:[ash] citenp:[ash,ash2] cite:[ash2,ash]',
      '(Ash, 2001b) Ash (2001a) Ash (2001a, 2001b) (Ash, 2001a, 2001b)',
    ],
    ['chicago-author-date', 'cite:[ash(59)] citenp:[birch,cedar(7)]', '(Ash 2001, 59) Birch (2002); Cedar (2003, 7)'],
    ['modern-language-association', 'cite:[ash(5)] citenp:[ash] citenp:[ash(5)]', '(Ash 5) Ash Ash (5)'],
    ['nature', 'Tides.cite:[ash,birch,cedar] Maps.cite:[birch(5)]', 'Tides.1–3 Maps.2, p. 5'],
    [
      'alpha',
      'cite:[ash] cite:[ash2] citenp:[dane] cite:[fir,birch(2)]',
      '[Ash01a] [Ash01b] [vDA10] [FAC20, Bir02, p. 2]',
    ],
    [
      'apa',
      'citeauthor:[ash] wrote citetitle:[ash] in citeyear:[ash]; citeyear:[ash2]',
      'Ash wrote Tide Tables in 2001a; 2001b',
    ],
    [
      'ieee',
      'citeauthor:[fir], citeauthor:[dane], citeauthor:[elm] cite:[elm]',
      'Fir et al., van Dane and Ash, Elm [3]',
    ],
  ]
  for (const [style, source, expected] of cases) {
    it(`prints ${source} in ${style}`, async () => assert.equal(await read(source, inStyle(style)), expected))
  }

  it('links each work that is printed, and leaves the brackets out of the links', async () => {
    const apa = await convertCleanly(`cite:[ash,ash2,birch(4)]${LIST}`, inStyle('apa'))
    assert.deepEqual(linksIn(apa.html).slice(0, 3), [
      'Ash, 2001a → #ash',
      '2001b → #ash2',
      'Birch, 2002, p. 4 → #birch',
    ])
    const nature = await convertCleanly(`cite:[ash,cedar,elm]${LIST}`, inStyle('nature'))
    assert.deepEqual(linksIn(nature.html), ['1 → #ash', '3 → #elm'])
    assert.match(nature.html, /<span class="citation"><sup><a /)
  })

  it('keeps markup in a pretext', async () => {
    const { html } = await convertCleanly(':also: also\n\ncite:_see_ {also} & cf.[ash]', inStyle('apa'))
    assert.match(html, /\(<em>see<\/em> also &amp; cf\. <span[^>]*>Ash/)
  })

  it('wraps numbers in a template, or in the form of the style', async () => {
    const source = `cite:[ash,cedar]${LIST}`
    assert.match(await read(source, inStyle('ieee', { 'bibtex-citation-template': '<$id>' })), /^<1, 2> <1> A\. Ash/)
    assert.match(
      await read(source, inStyle('ieee', { 'bibtex-citation-template': 'style' })),
      /^\[1\], \[2\] \[1\] A\. Ash/,
    )
    assert.match(
      await read(source, inStyle('nature', { 'bibtex-citation-template': '($id)' })),
      /^\(1, 2\) \(1\) Ash, A\./,
    )
  })

  it('numbers in the order asked for, whatever the style would do', async () => {
    const source = 'cite:[elm] cite:[cedar] cite:[ash]'
    assert.equal(await read(source, inStyle('ieee', { 'bibtex-order': 'alphabetical' })), '[3] [2] [1]')
    assert.equal(await read(source, inStyle('plain')), '[3] [2] [1]')
    assert.equal(await read(source, inStyle('plain', { 'bibtex-order': 'appearance' })), '[1] [2] [3]')
  })

  it('prints a bibitem in full, without a label, and keeps it out of the list', async () => {
    assert.equal(
      await read(`* bibitem:[ash]\n\ncite:[cedar]${LIST}`),
      'A. Ash, Tide Tables. Example Press, 2001. [1] [1] C. Cedar, Lake Charts. Example Press, 2003.',
    )
    assert.match(await read('bibitem:[ash]', inStyle('vancouver')), /^Ash A\. Tide Tables/)
    assert.match(
      await read('bibitem:[ash] bibitem:[ash2]', inStyle('chicago-author-date')),
      /^Ash, Ada\. 2001\. Tide.* Ash, Ada\. 2001\. Wind/,
    )
  })

  it('lists what nocite names, and leaves no trace of it', async () => {
    const { text, html } = await convertCleanly(`Maps cite:[cedar] nocite:[ash].\n\nnocite:[*]${LIST}`)
    assert.match(text, /^Maps \[1\]\. \[1\] C\. Cedar.* \[2\] A\. Ash, Tide.* \[8\] Example Standards Body/)
    assert.doesNotMatch(html, /<p>\s*<\/p>/)
  })

  it('turns "and others" into the et al. of the style', async () => {
    const files = { 'refs.bib': '@book{k, author={Ash, Ada and others}, title={T}, year=2001}' }
    assert.match(
      await read(`cite:[k] citeauthor:[k]${LIST}`, { files, ...inStyle('apa') }),
      /^\(Ash et al\., 2001\) Ash et al\. Ash, A\.,? et al\. \(2001\)/,
    )
  })
})

describe('locators', () => {
  const cases = [
    ['chap. 3', 'Chapter 3'],
    ['sec. 2.1', 'Section 2.1'],
    ['§ 4', 'Section 4'],
    ['figs. 4-5', 'Figures 4–5'],
    ['Table 2', 'Table 2'],
    ['app. B', 'Appendix B'],
    ['pp. 3, 7', 'pp. 3, 7'],
    ['xii', 'p. xii'],
    ['Clause 6.1(b)', 'Clause 6.1(b)'],
    ['p. 5, second "note" <b>', 'p. 5, second "note" <b>'],
    ['passim', 'passim'],
  ]
  for (const [typed, printed] of cases) {
    it(`prints ${typed} as ${printed} in apa`, async () =>
      assert.equal(await read(`cite:[ash(${typed})]`, inStyle('apa')), `(Ash, 2001, ${printed})`))
  }

  it('reads labels in the language of the document, and in English', async () => {
    assert.equal(
      await read(':lang: de\n\ncite:[ash(Kap. 3),birch(fig. 2),cedar(S. 4),elm(Rn. 5)]'),
      '[1 Kap. 3, 2 Abb. 2, 3 S. 4, 4 Rn. 5]',
    )
  })

  it('keeps a locator that the style prints for other types of work only', async () => {
    const style = `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info/>
      <citation><layout prefix="(" suffix=")"><text variable="title"/>
      <choose><if type="bill"><text variable="locator"/></if></choose></layout></citation></style>`
    assert.match(await read('cite:[ash(59)]', { options: { style } }), /, p\. 59\)$/)
  })

  it('knows every locator term of CSL', async () => {
    const terms = `act appendix article book canon chapter column location equation figure folio issue line note opus
      page paragraph part rule scene section supplement table title verse version volume`.split(/\s+/)
    for (const term of terms) {
      const typed = term.toUpperCase()
      const text = await read(`cite:[ash(${typed} 3)]`, inStyle('apa'))
      assert.match(text, term === 'page' ? /2001, p\. 3\)/ : /2001, (?!p\.)\p{L}[\p{Ll}.]+ 3\)/u, term)
    }
  })
})
