const assert = require('node:assert/strict')
const { entryOf, printed } = require('../support/printed')

const book = (fields) => `@book{k, ${fields}, title={Songs}, publisher={Quay}, date=2001}`

describe('roles', () => {
  const COMPILED = book('editor={Ash, Ada}, editortype={compiler}')
  const NARRATED = book('author={Ash, Ada}, narrator={Nut, Ned}, editora={Cedar, Cy}, editoratype={translator}')
  const CHAPTER = `@incollection{k, author={Ash, Ada}, title={Part}, booktitle={Songs}, publisher={Quay}, date=2001,
    editor={Oak, Om and Elm, Ed}, editortype={compilers}}`
  const annotated = (annotation) => book(`author={Ash, Ada and Oak, Om}, ${annotation}`)

  for (const [style, library, wanted] of [
    ['apa', COMPILED, 'Ash, A. (Compiler). (2001). Songs. Quay.'],
    ['chicago-author-date', COMPILED, 'Ash, Ada, comp. 2001. Songs. Quay.'],
    ['ieee', COMPILED, '[1] A. Ash, Comp., Songs. Quay, 2001.'],
    ['nature', COMPILED, '1. Ash, A. (comp.). Songs. (Quay, 2001).'],
    ['apa', NARRATED, 'Ash, A. (2001). Songs (N. Nut, Narr.; C. Cedar, Trans.). Quay.'],
    ['chicago-author-date', NARRATED, 'Ash, Ada. 2001. Songs. Narrated by Ned Nut. Translated by Cy Cedar. Quay.'],
    ['chicago-author-date', CHAPTER, 'Ash, Ada. 2001. “Part.” In Songs, compiled by Om Oak and Ed Elm. Quay.'],
    ['apa', book('author={Ash, Ada}, with={Oak, Om}'), 'Ash, A. (with Oak, O.). (2001). Songs. Quay.'],
  ])
    it(`${style} prints ${wanted}`, () => assert.equal(entryOf(library, style), wanted))

  for (const [fields, wanted] of [
    ['editor={Ash, Ada}, editorb={Oak, Om}', 'Ash, A., & Oak, O. (Eds.).'],
    ['editor={Ash, Ada}, editortype={founder}, editora={Oak, Om}, editoratype={redactor}', 'Ash, A. (Ed.).'],
    ['editor={Ash, Ada}, editor+an:role={1=curator}', 'Ash, A. (Curator).'],
    ['author={Ash, Ada}, authortype={compiler}', 'Ash, A. (Compiler).'],
    ['author={A. Ash (Ed.) and O. Oak}', 'Ash, A. (Ed.), & Oak, O.'],
    ['author={Ash (ed.), Ada}', 'Ash, A. (Ed.).'],
    ['author={{A. Ash (Ed.)}}', 'Ash, A. (Ed.).'],
    ['author={{Harbour Office (Ed.)}}', 'Harbour Office (Ed.).'],
    ['author={Ada Ash and Om Oak {(Eds.)}}', 'Ash, A., & Oak, O. (Eds.).'],
    ['editor={Ada Ash (Editor)}', 'Ash, A. (Ed.).'],
  ])
    it(`reads ${fields}`, () => assert.equal(entryOf(book(fields), 'apa'), `${wanted} (2001). Songs. Quay.`))

  for (const [annotation, wanted] of [
    ['author+an:role={1=writer,director; 2=host}', 'Ash, A. (Writer & Director), & Oak, O. (Host).'],
    ['author+an:role={=execproducers}', 'Ash, A., & Oak, O. (Executive Producers).'],
    ['author+an:role={2="Chief Diver"}', 'Ash, A., & Oak, O. (Chief Diver).'],
    ['author+an={1=highlight,director; 2=corresponding}', 'Ash, A. (Director), & Oak, O.'],
  ])
    it(`labels the authors by ${annotation}, and cites them without`, () => {
      const { entries, citations } = printed(annotated(annotation), 'apa', { cites: ['cite:k'] })
      assert.deepEqual([...entries, ...citations], [`${wanted} (2001). Songs. Quay.`, '(Ash & Oak, 2001)'])
    })

  it('gives no role a place that would cost another its own', () => {
    const film = '@video{k, title={Songs}, director={Ash, Ada}, writer={Oak, Om}, date=2001}'
    assert.equal(entryOf(film, 'ieee'), '[1] A. Ash, Songs, (2001).')
  })

  it('lets no other role head a work that has a director', () => {
    const film = '@video{k, title={Songs}, director={Ash, Ada}, writer={Oak, Om}, date=2001}'
    assert.deepEqual(printed(film, 'chicago-author-date', { cites: ['cite:k'] }).citations, ['(Ash 2001)'])
  })

  it('does not credit the writer of an episode with the series', () => {
    const episode = '@video{k, title={Songs}, maintitle={Quay}, director={Ash, Ada}, writer={Oak, Om}, date=2001}'
    assert.match(entryOf(episode, 'apa'), /^Ash, A\. \(Director\).* In Quay\.$/)
  })

  it('parts two roles that head an entry together', () => {
    const episode =
      '@video{k, entrysubtype={tvepisode}, title={Songs}, maintitle={Quay}, director={Ash, Ada}, writer={Oak, Om}, date=2001}'
    assert.match(entryOf(episode, 'apa'), /^Oak, O\. \(Writer\), Ash, A\. \(Director\)\. \(2001\)/)
  })

  it('reads annotations that are parted by commas', () => {
    const hosted = book('author={Ash, Ada and Oak, Om}, author+an:role={1=host,2=producer}')
    assert.match(entryOf(hosted, 'apa'), /^Ash, A\. \(Host\), & Oak, O\. \(Producer\)/)
  })

  it('names a role in the language of the locale', () => {
    assert.match(entryOf(book('author={A. Ash (Ed.)}'), 'apa', { locale: 'de-DE' }), /^Ash, A\. \(Hrsg\.\)/)
  })

  it('cites, selects and fills a template by an editor of any type', () => {
    const list = { author: 'Ash', template: '<editor>!' }
    const { entries, citations } = printed(COMPILED, 'ieee', { cites: ['citeauthor:k'], list })
    assert.deepEqual([...entries, ...citations], ['[1] Ada Ash!', 'Ash'])
  })

  it('leaves the roles of CSL data to the style', () => {
    const item = { type: 'book', title: 'Songs', author: [{ family: 'Ash' }], contributor: [{ family: 'Oak' }] }
    assert.doesNotMatch(entryOf([item], 'chicago-author-date'), /Oak/)
  })
})
