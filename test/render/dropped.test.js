const assert = require('node:assert/strict')
const { droppedFields } = require('../../src/core/check/dropped')
const { nodeEnvironment } = require('../../src/node/environment')
const { printed } = require('../support/printed')

/** By key. */
function dropped(library, style, { hasList = true, ...choices } = {}) {
  const { job } = printed(library, style, choices)
  const found = droppedFields(hasList ? job : { ...job, lists: [] }, nodeEnvironment, [])
  return Object.fromEntries([...found].map(([{ key }, fields]) => [key, fields.join(' ')]))
}

const article = (fields, key = 'k') =>
  `@article{${key}, author={Ash, Ada}, title={Tides}, journal={Water}, year=2020, ${fields}}`

describe('the fields that an entry is printed without', () => {
  const IN_APA = {
    'month=3, note={Best paper}, issn={1234-5678}, volume=2, number=2': 'month note issn',
    'abstract={A}, keywords={b}, timestamp={2020}, owner={me}, sortkey={z}, langid={english}, shorttitle={T}': '',
    'doi={10.1/t}, url={https://doi.org/10.1/t}': '',
    'doi={10.1/t}, url={https://example.org/t}': 'url',
    'note={Best paper. \\url{https://example.org/t}}': 'note',
    'note={\\url{https://example.org/t}}': '',
    'date={2020-03}, journaltitle={Water}': '',
    'volumme=2': 'volumme',
  }
  for (const [fields, wanted] of Object.entries(IN_APA))
    it(`are "${wanted}" of ${fields}`, () => assert.deepEqual(dropped(article(fields), 'apa'), { k: wanted }))

  it('depend on the style, and leave out what the user omits, appends or links', () => {
    const library = article('month=3, note={Best paper}, doi={10.1/t}, url={https://example.org/t}')
    assert.deepEqual(dropped(library, 'ieee', { omit: ['url'] }), { k: 'note' })
    assert.deepEqual(dropped(library, 'apa', { omit: ['month'], append: ['note'], list: { links: 'url' } }), { k: '' })
  })

  it('hold no author who is also the author of the book, or is printed as a dash', () => {
    const part = '@inbook{k, author={Ash, Ada}, bookauthor={Ash, Ada}, title={Tides}, booktitle={Seas}, year=2020}'
    assert.deepEqual(dropped(part, 'apa'), { k: '' })
    assert.deepEqual(dropped(article('', 'a') + article('', 'b'), 'mla'), { a: '', b: '' })
  })

  it('hold no field for which another would stand in', () => {
    const book = '@collection{k, title={Tides}, subtitle={Tables}, booktitle={Tides}, booksubtitle={Tables}, year=2020}'
    assert.deepEqual(dropped(book, 'ieee'), { k: '' })
    assert.doesNotMatch(
      dropped('@inproceedings{k, title={T}, booktitle={B}, date=2020, eventdate={2020-05}}', 'ieee').k,
      /\bdate/,
    )
  })

  it("tell a conference's location from its publisher's address", () => {
    const paper =
      '@inproceedings{k, title={T}, booktitle={B}, year=2020, publisher={P}, address={Lakeside}, location={Bay}}'
    assert.deepEqual(dropped(paper, 'plain'), { k: 'location' })
  })

  it('follow a template', () => {
    const library = article('note={Best paper}, issn={1234-5678}')
    const inTemplate = (template) => dropped(library, 'apa', { list: { template } }).k
    assert.equal(inTemplate('<reference> <note>'), 'issn')
    assert.equal(inTemplate('<author> <date> <title>'), 'journal note issn')
  })

  it('are found in notes and whole entries in the text, and not in short citations', () => {
    const library = article('issn={1234-5678}')
    const withoutList = (style, macro) => dropped(library, style, { hasList: false, cites: [macro, macro] })
    assert.deepEqual(withoutList('chicago-notes-bibliography', 'cite:k'), { k: 'issn' })
    for (const macro of ['fullcite:k', 'bibitem:k']) assert.deepEqual(withoutList('apa', macro), { k: 'issn' })
    assert.deepEqual(withoutList('apa', 'cite:k'), {})
  })

  it('are those of the members of a set', () => {
    const library = `@set{s, entryset={a,b}} ${article('', 'a')} ${article('issn={1234-5678}', 'b')}`
    assert.deepEqual(dropped(library, 'ieee', { cites: ['cite:s'] }), { a: '', b: 'issn' })
  })

  it('have the names of CSL in CSL data', () => {
    const item = { type: 'book', title: 'Tides', publisher: 'P', 'publisher-place': 'Lakeside', ISBN: '1', source: 'S' }
    assert.deepEqual(dropped([item], 'apa'), { k0: 'publisher-place ISBN' })
  })
})
