const assert = require('node:assert/strict')
const { plain } = require('../../src/core/output/text')
const { write } = require('../../src/core/output/write')
const { docbook } = require('../../src/core/output/xml')
const { entryOf, printed, styleWith } = require('../support/printed')

const book = (title, fields = '') => `@book{k, author={Ash, Ada}, title={${title}}, year=2001, ${fields}}`
const ARABIC = '@book{k, author={{دار البحر}}, title={المد والجزر 2}, publisher={Quay}, langid={arabic}, year=2001}'

describe('a work in another language', () => {
  it('gets no English title case, in any variable', () => {
    const fields = { title: 'Ebbe und die Inseln', 'collection-title': 'Meer und mehr', publisher: 'Haus am Meer' }
    const texts = Object.keys(fields).map((variable) => `<text variable="${variable}" text-case="title"/>`)
    const style = styleWith({ entry: `<group delimiter="/">${texts.join('')}</group>` })
    const items = ['de', 'en'].map((language) => ({ type: 'book', ...fields, language }))
    assert.deepEqual(printed(items, style).entries, [
      'Ebbe und die Inseln/Meer und mehr/Haus am Meer',
      'Ebbe Und Die Inseln/Meer Und Mehr/Haus Am Meer',
    ])
  })

  it('keeps its nouns in a style that asks for sentence case', () => {
    const style = styleWith({ entry: '<text variable="title" text-case="sentence"/>' })
    assert.equal(entryOf(book('Über die Gezeiten', 'langid={naustrian}'), style), 'Über die Gezeiten')
  })

  it("carries its language, unless that is the page's", () => {
    const german = book('Ebbe', 'langid={ngerman}')
    assert.equal(printed(german, 'apa').markup[0], '<span lang="de">Ash, A. (2001). <em>Ebbe</em>.</span>')
    assert.doesNotMatch(printed(german, 'apa', { lang: 'de-AT' }).markup[0], /lang=/)
    assert.match(printed(book('Tides', 'langid={english}'), 'apa', { lang: 'de' }).markup[0], /^<span lang="en/)
  })

  it('keeps Western names Western', () => {
    const japanese = '@book{k, author={山川 太一 and Smith, John}, title={潮の本}, langid={japanese}, year=2001}'
    assert.match(entryOf(japanese, 'chicago-author-date'), /^山川太一, and John Smith\./)
  })
})

describe('right-to-left text', () => {
  it('is isolated field by field, with the digits that belong to it', () => {
    assert.equal(
      printed(ARABIC, 'apa').markup[0],
      '<span lang="ar"><span dir="rtl">دار البحر</span>. (2001). <em><span dir="rtl">المد والجزر 2</span></em>. Quay.</span>',
    )
  })

  it('is isolated in a citation, and in a work that names no language', () => {
    const { result } = printed('@book{k, author={כהן, דוד}, year=2002}', 'apa', { cites: ['cite:k'] })
    assert.equal(write(result.citations[0].text, plain), '(\u2067כהן\u2069, 2002)')
  })

  it('keeps a title apart from the initial before it and from the journal after it', () => {
    const article = '@article{k, author={לוי, רות}, title={גאות (א)?}, journal={מים}, year=2002}'
    const isolated = [...printed(article, 'vancouver').markup[0].matchAll(/<span dir="rtl">(.*?)<\/span>/g)]
    assert.deepEqual(
      isolated.map(([, text]) => text),
      ['לוי ר', 'גאות (א)?', 'מים'],
    )
  })

  it('is marked in DocBook', () => {
    const { text } = printed(ARABIC, 'apa').result.entries[0]
    assert.match(write(text, docbook), /^<phrase xml:lang="ar"><phrase dir="rtl">/)
  })

  it('is left alone on a right-to-left page, where other entries are isolated', () => {
    assert.doesNotMatch(printed(ARABIC, 'apa', { lang: 'ar' }).markup[0], /<span/)
    assert.match(printed(book('Tides'), 'apa', { lang: 'ar' }).markup[0], /^<span dir="ltr">Ash/)
  })
})
