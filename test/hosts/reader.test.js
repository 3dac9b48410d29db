const assert = require('node:assert/strict')
const { bothWays } = require('../support/expand')
const { convertCleanly, inStyle, registerConverters, version } = require('../support/host')
const { linksIn } = require('../support/html')

const files = {
  'refs.bib': `
@article{doi, author = {van Dane, Di and {Sea \\& Sky Board} and others}, title = {River \\emph{maps} \\& "charts"},
  journal = {Water}, volume = 3, number = 2, pages = {10--20}, date = {2002-03-04}, doi = {10.1000/x_1},
  url = {https://example.org/a?b=1&c=2}, file = {/home/ada/maps.pdf}}
@book{url, editor = {Ash, Ada}, title = {Tides}, publisher = {Quay}, address = {Leeds}, year = 2001, url = {https://example.org/t}}
@incollection{bad, author = {Elm, Ed}, title = {Sand}, booktitle = {Essays}, year = 2004, url = {javascript:alert(1)}}
@phdthesis{thesis, author = {Fir, Fay}, title = {Rain}, school = {Leeds}, year = 2005}
@software{code, author = {Fir, Fay}, title = {Gauge}, date = {2006-21}}`,
}
const LIST = 'nocite:[doi,url,bad]\n\nbibliography::[]'

describe('bibtex-link-titles', () => {
  async function linksOf(style, source = LIST, attributes = {}) {
    const convertWith = (more) => convertCleanly(source, { files, ...inStyle(style, { ...attributes, ...more }) })
    const [on, off] = [await convertWith({ 'bibtex-link-titles': '' }), await convertWith()]
    assert.equal(on.text, off.text)
    const before = linksIn(off.html)
    return linksIn(on.html).filter((link) => !before.includes(link))
  }

  it('links a title to the DOI, or else to a safe URL, that the style does not print', async () =>
    assert.deepEqual(await linksOf('nature'), [
      'River maps & ‘charts’ → https://doi.org/10.1000/x_1',
      'Tides → https://example.org/t',
    ]))

  it('leaves an entry that prints its address', async () => assert.deepEqual(await linksOf('apa'), []))

  it('links what `omit` takes out, in a bibitem too', async () =>
    assert.deepEqual(await linksOf('apa', 'bibitem:[url]', { 'bibtex-omit': 'url' }), [
      'Tides → https://example.org/t',
    ]))

  it("links a template's title, or else its journal, and nests no link", async () => {
    const inTemplate = (template) => linksOf('apa', `bibliography::[select=all,type=article,template="${template}"]`)
    assert.match((await inTemplate('<title>')).join(), /^River maps.* → https:\/\/doi/)
    assert.deepEqual(await inTemplate('link:<url>[<title>]'), [])
    const noTitles = await linksOf('nature', 'nocite:[doi]\n\nbibliography::[omit=title]')
    assert.deepEqual(noTitles, ['Water → https://doi.org/10.1000/x_1'])
  })

  it('holds in an expanded document', async () => {
    const { original, expanded } = await bothWays(LIST, { files, ...inStyle('nature', { 'bibtex-link-titles': '' }) })
    assert.equal(linksIn(original.html).length, 2)
    assert.deepEqual(linksIn(expanded.html), linksIn(original.html))
  })
})

describe('the role of a list', () => {
  it("stands on the converter's own element, and leaves a list a list", async () => {
    const source = 'cite:[url]\n\n.Ours & "theirs"\nbibliography::[]\n\nbibliography::[]'
    const { html } = await convertCleanly(source, { files })
    assert.match(html, /<div class="ulist [^"]*" role="doc-bibliography" aria-label="Ours &amp; &quot;theirs&quot;">/)
    if (version !== '4') return
    const semantic = await convertCleanly(source, { files, backend: 'semantic-html5' })
    assert.match(semantic.html, /<div role="doc-bibliography">\n<ul [^<>]*">/)
    assert.doesNotMatch(semantic.html, /<(?:ul|figure)[^<>]* role=/)
  })
})

describe('bibtex-metadata', () => {
  const attributes = { 'bibtex-metadata': '' }
  async function coinsOf(source) {
    const { html } = await convertCleanly(source, { files, attributes })
    return [...html.matchAll(/<span class="Z3988" title="([^"]*)"><\/span>/g)].map(([, title]) =>
      [...new URLSearchParams(title.replaceAll('&amp;', '&'))].slice(1).map((pair) => pair.join('=')),
    )
  }
  const format = (name) => `rft_val_fmt=info:ofi/fmt:kev:mtx:${name}`

  it('describes an article in plain text, without its local fields', async () =>
    assert.deepEqual(await coinsOf('cite:[doi]\n\nbibliography::[]'), [
      [
        format('journal'),
        'rft_id=info:doi/10.1000/x_1',
        'rft_id=https://example.org/a?b=1&c=2',
        'rft.genre=article',
        'rft.atitle=River maps & "charts"',
        'rft.jtitle=Water',
        'rft.volume=3',
        'rft.issue=2',
        'rft.au=van Dane, Di',
        'rft.aucorp=Sea & Sky Board',
        'rft.date=2002-03-04',
        'rft.pages=10-20',
      ],
    ]))

  it('gives each kind of work its format, and a work in two lists once', async () => {
    const all = await coinsOf('cite:[url,bad,thesis,code]\n\nbibliography::[]\n\nbibliography::[type=book]')
    assert.deepEqual(
      all.map((pairs) => pairs.join(' ').replaceAll('rft.', '')),
      [
        `${format('book')} rft_id=https://example.org/t genre=book btitle=Tides pub=Quay place=Leeds au=Ash, Ada date=2001`,
        `${format('book')} genre=bookitem atitle=Sand btitle=Essays au=Elm, Ed date=2004`,
        `${format('dissertation')} title=Rain inst=Leeds degree=PhD thesis au=Fir, Fay date=2005`,
        `${format('dc')} type=computerProgram title=Gauge creator=Fir, Fay date=2006`,
      ],
    )
  })

  it('is off by default, and like the previews for HTML alone', async () => {
    assert.doesNotMatch((await convertCleanly(LIST, { files })).html, /Z3988/)
    registerConverters()
    const inDocBook = async (more) =>
      (await convertCleanly('cite:[doi,url,bad]\n\nbibliography::[]', { files, backend: 'docbook5', attributes: more }))
        .html
    assert.equal(await inDocBook({ ...attributes, 'bibtex-previews': '' }), await inDocBook({}))
  })
})
