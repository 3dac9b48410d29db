const assert = require('node:assert/strict')
const { project } = require('../support/command')
const { book, withEditor } = require('./support')

const CAPABILITIES = {
  textDocument: { rename: { prepareSupport: true } },
  workspace: { workspaceEdit: { documentChanges: true } },
}

/** In these texts, `@@` is a place that has to be renamed, and `ash` one that has to stay. */
const withKey = (files, key) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll('@@', key)]))

function withRenaming(files, others = {}) {
  const session = withEditor({ ...withKey(files, 'ash'), ...others }, { initialize: { capabilities: CAPABILITIES } })
  session.rename = async (name, around, newName = 'tide:2001') =>
    session.editor.apply(await session.editor.ask('rename', name, around, { newName }))
  return session
}

describe('the language server, renaming a key', () => {
  describe('in a workspace of several books', () => {
    const FILES = {
      'lib/refs.bib': `% ash is the main one\r\n@book{ @@ ,\r\n title = {😀 ash}, year = 2001}\r\n${book('ashes', 'Ashes')}
@inbook{part, title = {Part}, crossref = {@@}, related = "ashes, @@", xref = {@@}}
@set{both, entryset = {@@,ashes}}`,
      'lib/more.bib': '@inbook{far, title = {Far}, crossref = {@@}}\n',
      'book.adoc': `= Book
:bibtex-file: lib/refs.bib, lib/more.bib
:main: @@
:other: ash

== On cite:[@@]

😀 cite:[ashes,@@(12)] citenp:[@@, page=3] cite:[{main}] and <<@@>>, xref:@@[it].footnote:[bibitem:[@@]]
The word ash, \\cite:[ash] and +cite:[ash]+.

// cite:[ash]

----
cite:[ash]
----

[subs=+macros]
----
cite:[@@]
----

|===
|cite:[@@] a|cite:[@@]
|===

ifdef::backend-pdf[]
In print cite:[@@].
endif::[]

include::parts/one.adoc[]

ifdef::backend-pdf[]
include::parts/print.adoc[]
endif::[]

bibliography::[where="key!=@@"]
`,
      'parts/one.adoc': 'One cite:[ashes,\r\n@@].\r\n',
      'parts/print.adoc': 'cite:[@@]\n',
      'parts/draft.adoc': 'cite:[@@]\n',
      'talk/slides.adoc': ':bibtex-file: ../lib/refs.bib\n\ncite:[@@]\n',
    }
    const session = withRenaming(FILES, {
      'other/refs.bib': book('ash', 'Another Work'),
      'other/paper.adoc': ':bibtex-file: refs.bib\n\ncite:[ash]\n',
    })

    for (const [name, around] of [
      ['book.adoc', 'citenp:[a|sh'],
      ['lib/refs.bib', '{ a|sh ,'],
      ['lib/more.bib', '{a|sh}'],
    ]) {
      it(`changes all that means the entry and nothing else, from ${name}`, async () => {
        assert.deepEqual(await session.rename(name, around), withKey(FILES, 'tide:2001'))
        assert.deepEqual(await session.editor.check('parts/one.adoc'), [])
      })
    }

    it('takes unsaved text, and names the version that the edit is for', async () => {
      const { editor } = session
      await editor.write('other/paper.adoc', ':bibtex-file: refs.bib\n\nNew cite:[ASH] cite:[ash]\n')
      const edit = await editor.ask('rename', 'other/paper.adoc', '[a|sh', { newName: 'oak' })
      const versions = edit.documentChanges.map(({ textDocument }) => textDocument.version)
      assert.deepEqual(versions, [null, editor.versions.get('other/paper.adoc')])
      assert.deepEqual(await editor.apply(edit), {
        'other/refs.bib': book('oak', 'Another Work'),
        'other/paper.adoc': ':bibtex-file: refs.bib\n\nNew cite:[oak] cite:[oak]\n',
      })
    })

    it('offers the key under the cursor, and nothing elsewhere', async () => {
      const { editor } = session
      const { range, placeholder } = await editor.ask('prepareRename', 'book.adoc', 'ashes,a|sh(12)')
      assert.deepEqual([editor.textIn('book.adoc', range), placeholder], ['ash', 'ash'])
      assert.equal(await editor.ask('prepareRename', 'book.adoc', 'word a|sh'), null)
      assert.equal(await editor.ask('prepareRename', 'lib/refs.bib', '😀 a|sh'), null)
    })

    it('refuses a key that is taken, in any case and any file of the library, or that cannot be cited', async () => {
      const rename = (key) => session.rename('lib/refs.bib', '{ a|sh ,', key)
      await assert.rejects(rename('Ashes'), /"Ashes" is taken: it finds the entry "ashes" at lib\/refs.bib:4/)
      await assert.rejects(rename('far'), /is taken: .* at lib\/more.bib:1/)
      for (const key of ['', 'a b', 'a,b', 'a]', 'a{b}']) await assert.rejects(rename(key), /cannot be a key/)
      assert.deepEqual(await rename('Ash'), withKey(FILES, 'Ash'))
    })
  })

  describe('in each format', () => {
    const LIBRARIES = {
      'line.json': '[{"id":"elm","title":"ash"},{"title":"T","id":"@@","citation-key":"@@","type":"book"}]',
      'refs.yaml': 'references:\n- id: elm\n  title: ash\n- title: T\n  id: "@@"\n  type: book\n',
      'zotero.json': '{"items":[{"itemType":"book","title":"ash","citationKey":"@@","extra":"Citation Key: @@"}]}',
      'refs.ris': 'TY  - BOOK\r\nTI  - ash\r\nID  - @@\r\nER  - \r\n',
    }
    for (const [name, text] of Object.entries(LIBRARIES)) {
      describe(name, () => {
        const files = { [name]: text, 'doc.adoc': `:bibtex-file: ${name}\n\ncite:[@@]\n` }
        const session = withRenaming(files)
        it('changes the key where it is written', async () => {
          assert.deepEqual(await session.rename('doc.adoc', '[a|sh'), withKey(files, 'tide:2001'))
          assert.deepEqual(await session.editor.check('doc.adoc'), [])
        })
      })
    }
  })

  for (const format of ['json', 'yaml', 'xml', 'csl-json']) {
    describe(`in what "export --to ${format}" writes`, () => {
      const name = `refs.${format.replace('csl-', '')}`
      const { shell } = project({ 'refs.bib': `${book('ash', 'Tides')}@inbook{part, title={Part}, xref={ash}}` })
      const text = shell(`bibtex export refs.bib --to ${format}`).stdout.replace(/\bash\b/g, '@@')
      const files = { [name]: text, 'doc.adoc': `:bibtex-file: ${name}\n\ncite:[@@]\n` }
      const session = withRenaming(files)
      it('changes the key in its entry and in the fields of others', async () => {
        assert.deepEqual(await session.rename('doc.adoc', '[a|sh', 'oak'), withKey(files, 'oak'))
      })
    })
  }

  describe('in an Antora site', () => {
    const FILES = {
      'modules/ROOT/examples/refs.bib': book('@@', 'Tides'),
      'modules/ROOT/pages/index.adoc': '= Start\n\ncite:[@@] xref:works.adoc#@@[]\n\ninclude::partial$note.adoc[]\n',
      'modules/ROOT/partials/note.adoc': 'cite:[@@]\n',
      'modules/guide/pages/more.adoc': '= More\n\ncitenp:[@@]\n',
    }
    const session = withRenaming(FILES, {
      'antora.yml': 'name: manual\nversion: ~\n',
      'modules/ROOT/pages/works.adoc': '= Works\n:bibtex-file: example$refs.bib\n\nbibliography::[]\n',
    })
    it('changes pages, partials and references to the list', async () => {
      assert.deepEqual(await session.rename('modules/guide/pages/more.adoc', '[a|sh'), withKey(FILES, 'tide:2001'))
    })
  })

  describe('where it cannot do all', () => {
    const reading = (library, body) => `:bibtex-file: ${library}\n\n${body}\n`
    const session = withRenaming(
      {
        'a.bib': `${book('ash', 'A')}@book{elm, title={Elm}, ids={ulmus}, doi={10.1000/elm}}`,
        'b.bib': book('ash', 'B'),
        'a.adoc': reading('a.bib', 'cite:[ulmus, elm, 10.1000/elm, nothing]\n\ninclude::both.adoc[]'),
        'b.adoc': reading('b.bib', 'include::both.adoc[]'),
        'both.adoc': 'cite:[ash]\n',
        'lost.adoc': reading('made-by-the-build.bib', 'cite:[elm] cite:[elm]'),
        'old.adoc': reading('old.bib', 'cite:[oak]'),
      },
      { 'old.bib': Buffer.from(book('oak', 'Café'), 'latin1') },
    )

    it('renames an alias alone, and leaves aliases and DOIs when it renames the key', async () => {
      assert.match((await session.rename('a.adoc', '[ul|mus', 'wych'))['a.adoc'], /\[wych, elm, 10.1000\/elm,/)
      const texts = await session.rename('a.adoc', ' e|lm,', 'tree')
      assert.match(texts['a.adoc'], /\[wych, tree, 10.1000\/elm,/)
      assert.match(texts['a.bib'], /\{tree, title=\{Elm\}, ids=\{wych\}/)
    })

    it('warns of the citations that it leaves because they find no entry', async () => {
      assert.deepEqual(Object.keys(await session.rename('a.bib', '{e|lm')), ['a.bib', 'a.adoc'])
      const { message } = session.editor.notifications.findLast(({ method }) => method === 'window/showMessage')
      assert.match(message, /"elm" is left as it is where it finds no entry: at lost.adoc:3 and 1 more/)
    })

    it('says why it changes nothing', async () => {
      await assert.rejects(session.rename('a.bib', '{a|sh'), /at both.adoc:1, another document .* from b.bib/)
      await assert.rejects(session.rename('a.adoc', 'noth|ing'), /the library has no such entry/)
      await assert.rejects(session.rename('a.adoc', '10.1|000'), /only stands for the key "elm"/)
      await assert.rejects(session.rename('old.adoc', '[o|ak'), /old.bib is not in UTF-8/)
    })
  })
})
