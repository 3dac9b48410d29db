const assert = require('node:assert/strict')
const { printed } = require('../support/printed')

const { raw } = String
const entry = (fields) => `@misc{k, title={Tides}, ${fields}}`
function linksIn(library, list) {
  const { markup, messages } = printed(library, 'apa', { list: { template: '<title>', ...list } })
  assert.deepEqual(messages, [])
  return [...markup[0].matchAll(/<a href="([^"]*)">([^<]*)/g)].map(([, address, text]) => `${text} ${address}`)
}

describe('the links after an entry', () => {
  it('have the names given, and else those of their fields', () => {
    const library = entry('pdf={a.pdf}, code={example.org/c}, slides={talks/a--b_c.pdf}, poster={p.png}')
    assert.deepEqual(linksIn(library, { links: 'Full <text> = PDF, Code slides;E=mc²=poster' }), [
      'Full &lt;text&gt; a.pdf',
      'code https://example.org/c',
      'slides talks/a--b_c.pdf',
      'E=mc² p.png',
    ])
  })

  const ARXIV = 'https://arxiv.org/abs/2401.01234'
  const IDENTIFIERS = [
    ['arxiv', 'arxiv={2401.01234}', ARXIV],
    ['arxiv', 'arxiv={arXiv:2401.01234v2 [cs.DL]}', `${ARXIV}v2`],
    ['arxiv', `arxiv={${ARXIV}}`, ARXIV],
    ['arxiv', 'arxiv={hep-th/9901001}', 'https://arxiv.org/abs/hep-th/9901001'],
    ['arxiv', 'eprint={2401.01234}, archivePrefix={arXiv}', ARXIV],
    ['arxiv', 'journal={arXiv preprint arXiv:2401.01234}', ARXIV],
    ['arxiv', 'journal={CoRR}, volume={abs/2401.01234}', ARXIV],
    ['arxiv', 'doi={10.48550/arXiv.2401.01234}', ARXIV],
    ['arxiv', 'eprint={123}, eprinttype={jstor}'],
    ['eprint', 'eprint={2401.01234}', ARXIV],
    ['eprint', 'eprint={123}, eprinttype={JSTOR}', 'https://www.jstor.org/stable/123'],
    ['eprint', 'eprint={2020.01.02.123}, eprinttype={bioRxiv}', 'https://doi.org/10.1101/2020.01.02.123'],
    ['eprint', 'eprint={https://example.org/e}', 'https://example.org/e'],
    ['doi', raw`doi={https://doi.org/10.1000/a\_b}`, 'https://doi.org/10.1000/a_b'],
    ['pmid', 'pmid={123}', 'https://pubmed.ncbi.nlm.nih.gov/123'],
    ['pmid', 'eprint={123}, eprinttype={pubmed}', 'https://pubmed.ncbi.nlm.nih.gov/123'],
    ['pmid', 'note={PMID: 123}', 'https://pubmed.ncbi.nlm.nih.gov/123'],
    ['pmcid', 'pmcid={PMC45}', 'https://pmc.ncbi.nlm.nih.gov/articles/PMC45'],
    ['pmcid', 'pmcid={45}', 'https://pmc.ncbi.nlm.nih.gov/articles/PMC45'],
    ['hdl', 'hdl={1234/5}', 'https://hdl.handle.net/1234/5'],
    ['data', raw`data={10.5281/zenodo\_1.v2a}`, 'https://doi.org/10.5281/zenodo_1.v2a'],
    ['data', 'data={doi:10.1000/d}', 'https://doi.org/10.1000/d'],
    ['blog', 'blog={../blog/tides/}', '../blog/tides/'],
  ]
  for (const [name, fields, address] of IDENTIFIERS) {
    it(`${name} of ${fields} leads ${address ? `to ${address}` : 'nowhere'}`, () =>
      assert.deepEqual(linksIn(entry(fields), { links: name }), address ? [`${name} ${address}`] : []))
  }

  for (const fields of [
    'eprint={12.3456}, eprinttype={constructor}',
    'eprint={javascript:alert(1)}',
    'arxiv={javascript://%0aalert(1)}',
    'version={10.12}',
    'blog={/home/ada/}',
    'pdf={/talks/a.pdf}',
    'pdf={~/papers/a.pdf}',
    'pdf={javascript:a.pdf}',
    'pdf={a.pdf, b.pdf}',
    'video={https://example.org/1 https://example.org/2}',
    'code={on request}',
  ]) {
    it(`leave out ${fields} with a warning, as a template does`, () => {
      const [name] = fields.split('=')
      for (const list of [{ links: name, template: '<title>' }, { template: `<title> link:<${name}>[more]` }]) {
        const { markup, messages } = printed(entry(fields), 'apa', { list })
        assert.doesNotMatch(markup[0], /<a /)
        assert.equal(messages.length, 1)
        assert.match(messages[0], new RegExp(`^the ${name} of "k" gives no link: ".+" needs `))
      }
    })
  }

  it('are found in CSL data', () =>
    assert.deepEqual(linksIn([{ type: 'book', title: 'T', PMID: '1', arxiv: '2401.01234' }], { links: 'pmid,arxiv' }), [
      'pmid https://pubmed.ncbi.nlm.nih.gov/1',
      `arxiv ${ARXIV}`,
    ]))
})

describe("a template's link", () => {
  const filled = (fields, template) => printed(entry(fields), 'apa', { list: { template } }).markup[0]

  it('is left out with its brackets if its field is missing', () => {
    assert.equal(filled('', '<title> (link:https://example.org/<eprint>[preprint]).'), 'Tides.')
    assert.equal(filled('', '<title>, link:<pdf>[PDF]'), 'Tides')
  })

  it('leaves the stop between it and another missing value', () => {
    assert.equal(filled('', '<title>, <volume> (<year>). link:<pdf>[PDF]'), 'Tides.')
    assert.equal(filled('', '<title>, <volume>. link:<pdf>[PDF] <citekey>'), 'Tides. k')
    assert.equal(filled('', '<volume>. link:<pdf>[PDF] <title>'), 'Tides')
  })

  it('leaves a field that was its text', () =>
    assert.equal(filled('', 'See link:https://example.org/<eprint>[<title>]'), 'See Tides'))

  it('leads to the address of an identifier, or to a file', () =>
    assert.deepEqual(
      linksIn(entry('eprint={2401.01234}, pdf={a.pdf}'), {
        template: 'link:<arxiv>[A] link:<pdf>[B] link:papers/<citekey>.pdf[C]',
      }),
      ['A https://arxiv.org/abs/2401.01234', 'B a.pdf', 'C papers/k.pdf'],
    ))
})
