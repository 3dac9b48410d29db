const assert = require('node:assert/strict')
const { symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { book, withEditor } = require('./support')

const CHAPTER = '== Chapter\n\ncite:[tide, qqqqqq]\n'
const UNKNOWN = ['3 qqqqqq: unknown key "qqqqqq"']
const BOOK = `= Thesis
:bibtex-file: lib/refs.bib
:bibtex-style: apa
:favourite: tide

include::chapters/one.adoc[]

// include::../shelf/commented.adoc[]

ifdef::backend-pdf[]
include::../shelf/printed.adoc[]
endif::[]

include::contents.txt[]

include::linked/behind.adoc[]

bibliography::[]
`
const OF_THESIS = ['commented', 'printed', 'listed'].map((name) => `shelf/${name}.adoc`).concat('real/behind.adoc')

describe("the language server finds a chapter's book", () => {
  const session = withEditor(
    {
      'thesis/book.adoc': BOOK,
      'thesis/lib/refs.bib': book('tide', 'Of the Thesis'),
      'thesis/contents.txt': 'include::../shelf/listed.adoc[]\n',
      'thesis/chapters/one.adoc': '== One\n',
      ...Object.fromEntries(OF_THESIS.map((name) => [name, '== Chapter\n\ncite:[tide]\n'])),
      'shelf/book.adoc': '= Shelf\n\ninclude::parts/one.adoc[]\n\nbibliography::lib/refs.bib[]\n',
      'shelf/lib/refs.bib': book('tide', 'Of the Shelf'),
      'two/a.adoc': ':bibtex-file: ../shelf/lib/refs.bib\n\ninclude::shared.adoc[]\n',
      'two/b.adoc': ':bibtex-file: ../thesis/lib/refs.bib\n\ninclude::shared.adoc[]\n',
      'two/shared.adoc': 'cite:[tide]\n',
    },
    { before: (folder) => symlinkSync(join(folder, 'real'), join(folder, 'thesis/linked'), 'junction') },
  )

  for (const name of [...OF_THESIS, 'thesis/chapters/new.adoc']) {
    it(`for ${name}`, async () => {
      assert.deepEqual(await session.editor.check(name, CHAPTER), UNKNOWN)
      assert.match(await session.editor.hover(name, 'ti|de'), /^Gale, G\. \(2005\).*Of the Thesis/)
    })
  }

  it('with its attributes, unless the chapter has its own', async () => {
    const name = 'thesis/chapters/new.adoc'
    assert.deepEqual(await session.editor.check(name, ':bibtex-style: ieee\n\ncite:[{favourite}] cite:[tide]'), [])
    assert.match(await session.editor.hover(name, 'ti|de'), /^G\.\sGale.*Of the Thesis/)
  })

  it('by the open one of two', async () => {
    const { editor } = session
    await editor.write('two/shared.adoc')
    for (const [name, title] of [
      ['two/b.adoc', /Thesis/],
      ['two/a.adoc', /Shelf/],
    ]) {
      await editor.write(name)
      assert.match(await editor.hover('two/shared.adoc', 'ti|de'), title)
      await editor.close(name)
    }
  })
})

describe('the language server, with a file that no book includes', () => {
  const session = withEditor({
    'thesis/book.adoc': '= Thesis\n\ninclude::chapters/one.adoc[]\n\nbibliography::lib/refs.bib[]\n',
    'thesis/lib/refs.bib': book('tide', 'Tide'),
    'own/refs.bib': book('own', 'Own'),
  })

  it('takes the library that the list of the nearest book names', async () => {
    assert.deepEqual(await session.editor.check('thesis/chapters/new.adoc', CHAPTER), UNKNOWN)
  })

  it('leaves it the library beside it', async () => {
    assert.deepEqual(await session.editor.labels('own/notes.adoc', 'cite:[|'), ['own'])
  })

  it('takes it for a whole document if it has a list', async () => {
    const shown = await session.editor.check('thesis/paper.adoc', 'cite:[tide]\n\nbibliography::[]\n')
    assert.match(shown.join(), /^1 cite:\[tide\]: bibtex-file is not set/)
  })

  it('says so where there is no book', async () => {
    await session.editor.write('thesis/book.adoc', '= Thesis\n')
    const shown = await session.editor.check('thesis/chapters/new.adoc', CHAPTER)
    assert.match(shown.join(), /no book with a library was found for this file; bibtex-file is not set/)
  })
})

describe('the language server, with a library at the top of the workspace', () => {
  const session = withEditor({
    'another.bib': book('other', 'Other'),
    'thesis/book.adoc': '= Thesis\n\ninclude::chapters/one.adoc[]\n\nbibliography::lib/refs.bib[]\n',
    'thesis/lib/refs.bib': book('tide', 'Tide'),
  })

  it("still gives a new chapter the nearest book's", async () => {
    assert.deepEqual(await session.editor.labels('thesis/chapters/new.adoc', 'cite:[|'), ['tide'])
  })
})
