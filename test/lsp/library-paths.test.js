const assert = require('node:assert/strict')
const { book, withEditor } = require('./support')

describe('the language server, at the path of a library', () => {
  const session = withEditor({
    'book/refs.bib': book('ash', 'Tides'),
    'book/my works/a.bib': book('a', 'A'),
    'book/my works/b.bib': book('b', 'B'),
    'book/zotero.json': '[{"id": "z", "type": "book", "title": "Z"}]',
    'book/package.json': '{"name": "book"}',
    'book/main.adoc': '= Book\ninclude::parts/settings.adoc[]\n\ncite:[ash]\n',
    'book/parts/settings.adoc': ':bibtex-file: refs.bib\n',
    'site/antora.yml': 'name: site\nversion: ~\n',
    'site/modules/ROOT/examples/site.bib': book('s', 'S'),
    'site/modules/guide/pages/page.adoc': '= Page\n:bibtex-file: ROOT:example$site.bib\n\ncite:[s]\n',
  })
  const PAGE = 'site/modules/guide/pages/page.adoc'
  const jump = async (name, text) => {
    await session.editor.write(name, text.replace('|', ''))
    return (await session.editor.locations('definition', name, text)).map((place) => place.replace(/:1 $/, ''))
  }

  it('offers the libraries of the workspace, the nearest first', async () => {
    assert.deepEqual(await session.editor.labels('book/new.adoc', ':bibtex-file: |'), [
      'refs.bib',
      'my works/a.bib',
      'my works/b.bib',
      '../site/modules/ROOT/examples/site.bib',
      'zotero.json',
    ])
  })

  it('replaces only the path at the cursor', async () => {
    const { editor } = session
    for (const [typed, completed] of [
      [':bibtex-file: refs.bib, zo|o.bib, x.bib', ':bibtex-file: refs.bib, zotero.json, x.bib'],
      [':bibtex-file: my works/b.|', ':bibtex-file: my works/b.bib'],
      ['bibliography::[file=zo|]', 'bibliography::[file=zotero.json]'],
    ]) {
      const [{ textEdit }] = await editor.complete('book/new.adoc', typed)
      assert.equal(editor.edited('book/new.adoc', textEdit), completed)
    }
  })

  it('spells a path as the build reads it', async () => {
    const { editor } = session
    assert.deepEqual(await editor.labels('book/parts/settings.adoc', ':bibtex-file: ref|'), ['refs.bib'])
    assert.deepEqual(await editor.labels(PAGE, '= Page\n:bibtex-file: |'), ['ROOT:example$site.bib'])
    assert.deepEqual(await editor.labels('.asciidoctorconfig', ':bibtex-file: refs|'), [
      '{asciidoctorconfigdir}/book/refs.bib',
    ])
  })

  it('jumps to the files that a path names', async () => {
    const both = ['book/my works/a.bib', 'book/my works/b.bib']
    assert.deepEqual(await jump('book/new.adoc', ':bibtex-file: zotero.json, re|fs.bib'), ['book/refs.bib'])
    assert.deepEqual(await jump('book/new.adoc', ':dir: my works\n:bibtex-file: {dir}/*.b|ib'), both)
    assert.deepEqual(await jump('book/new.adoc', ':bibtex-file: miss|ing.bib'), [])
    assert.deepEqual(await jump('book/parts/settings.adoc', ':bibtex-file: re|fs.bib\n'), ['book/refs.bib'])
    assert.deepEqual(await jump(PAGE, '= Page\n:bibtex-file: ROOT:ex|ample$site.bib'), [
      'site/modules/ROOT/examples/site.bib',
    ])
    assert.deepEqual(await jump('.asciidoctorconfig', ':bibtex-file: {asciidoctorconfigdir}/book/r|efs.bib'), [
      'book/refs.bib',
    ])
  })
})
