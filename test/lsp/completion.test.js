const assert = require('node:assert/strict')
const { MACRO_NAMES } = require('../../src/core/model/citation')
const { attributeName, SETTING_NAMES } = require('../../src/core/model/setting-table')
const { book, LIBRARY, withEditor } = require('./support')

const MORE = book('k:9', '{\\"U}ber Stra{\\ss}en', 'M{\\o}ller, Zo{\\"e}') + book('li', '潮汐表研究', '{李明}')

describe('the language server completes', () => {
  const session = withEditor({ 'refs.bib': LIBRARY + MORE, 'styles/house.csl': '<style/>' })
  const labels = (text) => session.editor.labels('doc.adoc', text)
  const accepted = async (text) => {
    const [first] = await session.editor.complete('doc.adoc', text)
    return session.editor.edited('doc.adoc', first.textEdit)
  }

  it('keys in every macro, before the document has any citation', async () => {
    for (const name of MACRO_NAMES) assert.deepEqual(await labels(`See ${name}:[bir|`), ['birch'], name)
    assert.equal((await labels('cite:[|]')).length, 10)
  })

  it('a key at every position in a group, and replaces only that key', async () => {
    const cases = {
      'cite:[bir|, ash]': 'cite:[birch, ash]',
      'cite:[ash(3, 7), bi|xx(4),elm]': 'cite:[ash(3, 7), birch(4),elm]',
      'cite:See[ash,\n  bir|]': 'cite:See[ash,\n  birch]',
      'cite:[ash, prefix="see, [too]", page=3]+[bir|]': 'cite:[ash, prefix="see, [too]", page=3]+[birch]',
      '𝒳 😀 cite:[ash] and cite:[bir|. More': '𝒳 😀 cite:[ash] and cite:[birch. More',
      'footnote:[cite:[bir|\\]]': 'footnote:[cite:[birch\\]]',
      'A\r\n\r\ncite:[river 2002|]\r\n': 'A\r\n\r\ncite:[birch]\r\n',
    }
    for (const [text, expected] of Object.entries(cases)) assert.equal(await accepted(text), expected)
  })

  it('a key in front of another item, which stays', async () => {
    const cases = {
      'cite:[birch,|cedar]': 'cite:[birch,ash,cedar]',
      'cite:[|cedar(3)]': 'cite:[ash,cedar(3)]',
      'cite:[ash,bir|cedar]': 'cite:[ash,birch,cedar]',
      'cite:[ash,bir|page=3]': 'cite:[ash,birch,page=3]',
      'cite:[bir|ch]': 'cite:[birch]',
    }
    for (const [text, expected] of Object.entries(cases)) assert.equal(await accepted(text), expected)
  })

  it('by author, year and words of the title, whatever the case and the accents', async () => {
    const cases = {
      ash: ['ash', 'ash2', 'dane', 'fir'],
      2001: ['ash', 'ash2'],
      'TABLES wind': ['ash2'],
      'cedar 2020': ['fir'],
      'ed elm': ['elm'],
      'moller uber strassen': ['k:9'],
      'k:': ['k:9'],
      汐表: ['li'],
      nothing: [],
    }
    for (const [typed, expected] of Object.entries(cases)) assert.deepEqual(await labels(`cite:[${typed}|]`), expected)
  })

  it('with the work beside its key, in a way that no editor filters out', async () => {
    const [item] = await session.editor.complete('doc.adoc', 'cite:[2010 delta|]')
    assert.equal(item.detail, 'van Dane and Ash 2010: Delta models')
    assert.match(item.filterText, /^2010 delta/)
  })

  it('with the whole entry for the item that the user has reached', async () => {
    const [item] = await session.editor.complete('doc.adoc', ':bibtex-style: apa\n\ncite:[lake|]')
    const { documentation } = await session.editor.connection.sendRequest('completionItem/resolve', item)
    assert.match(documentation.value, /^Cedar, C\. \(2003\)\. \*Lake Charts\*/)
  })

  it('no key where none can stand', async () => {
    const texts = [
      'cite:[ash] b|',
      'cite:[ash(b|',
      'cite:[ash, prefix="a, b|',
      '\\cite:[b|',
      'cite:[ash,\n\nb|',
      'x[b|',
    ]
    for (const text of texts) assert.deepEqual(await labels(text), [], text)
  })

  it('the attributes that may follow a key', async () => {
    assert.deepEqual(await labels('cite:[ash, pref|]'), ['prefix='])
    assert.deepEqual(await labels('cite:[pref|]'), [])
  })

  it('the names of settings, and their values', async () => {
    assert.deepEqual(await labels('= T\n:bibtex-|'), SETTING_NAMES.map(attributeName))
    assert.equal(await accepted(':bibtex-ord|'), ':bibtex-order: ')
    assert.equal(await accepted(':bibtex-ord|x: a'), ':bibtex-order: a')
    assert.deepEqual(await labels(':bibtex-order: |'), ['appearance', 'alphabetical'])
    assert.deepEqual(await labels(':bibtex-links: f|'), ['false'])
    assert.equal((await labels(':bibtex-locale: de-a|'))[0], 'de-AT')
    assert.deepEqual(await labels(':toc|'), [])
  })

  it("styles, by name or title, with those of the document's folder", async () => {
    assert.equal(await accepted(':bibtex-style: chicago-author-d|xx'), ':bibtex-style: chicago-author-date')
    assert.equal((await labels(':bibliography-style: apa|'))[0], 'apa')
    assert.equal((await labels(':bibtex-style: |'))[0], 'ieee')
    assert.ok((await labels(':bibtex-style: american psychological|')).includes('apa'))
    assert.equal((await labels(':bibtex-styles-dir: styles\n:bibtex-style: hous|'))[0], 'house')
  })

  it('the options of a list', async () => {
    assert.equal((await labels('bibliography::[sco|]'))[0], 'scope=')
    assert.deepEqual(await labels('bibliography::[title="a, b", scope=ch|]'), ['chapter'])
    assert.deepEqual(await labels('bibliography::[label|]'), ['label-prefix=', 'labels='])
    assert.deepEqual(await labels('bibliography::[select=|]'), ['cited', 'all', 'rest', 'uncited'])
    assert.deepEqual(await labels('bibliography::[scope=sec|]'), ['section'])
    assert.deepEqual(await labels('bibliography::[start=3,numbering=d|]'), ['descending'])
    assert.equal(await accepted('bibliography::[style=natur|,sort=year]'), 'bibliography::[style=nature,sort=year]')
    assert.equal((await labels('bibliography::refs.bib[ieee|]'))[0], 'ieee')
  })
})
