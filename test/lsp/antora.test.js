const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { readFileSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith } = require('../support/antora-build')
const { antoraCommand, createRepository, linkPackage, writePlaybook } = require('../support/antora-site')
const { textOf } = require('../support/html')
const { loadAlone } = require('./preview-support')
const { book, LIBRARY, withEditor } = require('./support')

/** Each page names a file in another way, and each file has another title under the same key. */
const NAMES = {
  'own-module': 'example$k.bib',
  'root-module': 'ROOT:example$k.bib',
  relative: 'k.bib',
  beside: './near.bib',
  'no-family': 'ROOT:resources/k.bib',
  glob: 'partial$*.bib',
  latest: 'shared::example$k.bib',
  older: '1.9@shared:ROOT:example$k.bib',
  attribute: '{library}',
}
const namingPage = (file) => `= Page\n:bibtex-file: ${file}\n\nbibitem:[k]\n`
const version = (number, more = '') => ({
  [`shared-${number}/antora.yml`]: `name: shared\nversion: '${number}'\n${more}`,
  [`shared-${number}/modules/ROOT/examples/k.bib`]: book('k', `Shared ${number}`),
})
const MANUAL = 'my manual/modules'
const SITE = {
  ...version('1.9'),
  ...version('1.10'),
  ...version('1.10-rc'),
  ...version('2.0', 'prerelease: true\n'),
  'ids/antora.yml': "name: ids\nversion: ~\nasciidoc:\n  attributes:\n    library: 'attachment$k.bib'\n",
  'ids/modules/ROOT/examples/k.bib': book('k', 'Root'),
  'ids/modules/ROOT/resources/k.bib': book('k', 'Resource'),
  'ids/modules/m/examples/k.bib': book('k', 'Module'),
  'ids/modules/m/partials/p.bib': book('k', 'Partial'),
  'ids/modules/m/attachments/k.bib': book('k', 'Attachment'),
  'ids/modules/m/pages/near.bib': book('k', 'Near'),
  ...Object.fromEntries(
    Object.entries(NAMES).map(([name, file]) => [`ids/modules/m/pages/${name}.adoc`, namingPage(file)]),
  ),
  'my manual/antora.yml':
    'name: manual\nversion: ~\nnav: [modules/ROOT/nav.adoc]\nasciidoc: {attributes: {start: guide:second}}\n',
  [`${MANUAL}/ROOT/nav.adoc`]:
    'ifdef::never[]\n* xref:first.adoc[]\nendif::[]\n* xref:{start}.adoc[]\n* xref:first.adoc[]\n',
  [`${MANUAL}/ROOT/examples/refs.bib`]: LIBRARY,
  [`${MANUAL}/ROOT/examples/decoy.bib`]: book('decoy', 'Decoy'),
  [`${MANUAL}/ROOT/pages/first.adoc`]: '= First\n\n😀 cite:[ash] cite:[birch]\n',
  [`${MANUAL}/ROOT/pages/references.adoc`]: '= References\n:bibtex-file: example$refs.bib\n\nbibliography::[]\n',
  [`${MANUAL}/ROOT/partials/note.adoc`]: 'cite:[birch]\n',
  [`${MANUAL}/guide/pages/second.adoc`]: '= Second\n\ncite:[elm]\n\ninclude::ROOT:partial$note.adoc[]\n',
}
const FIRST = `${MANUAL}/ROOT/pages/first.adoc`
const NOTE = `${MANUAL}/ROOT/partials/note.adoc`

describe('the language server, in an Antora site', () => {
  const session = withEditor(
    {},
    {
      inside: 'trees/main',
      before(folder) {
        const sources = [{ url: './content.git', branches: 'main', start_paths: '*' }]
        const extensions = [{ require: 'asciidoctor-bibtex/antora', citation_template: '<$id>' }]
        const playbook = {
          content: { sources },
          antora: { extensions },
          asciidoc: { attributes: { 'bibtex-style': 'plain@' } },
        }
        createRepository(folder, { main: SITE })
        linkPackage(folder)
        for (const place of [folder, join(folder, 'trees/main')]) writePlaybook(place, 'antora-playbook.yml', playbook)
        const [program, ...args] = antoraCommand('3.1', 'antora-playbook.yml')
        assert.equal(execFileSync(program, args, { cwd: folder, encoding: 'utf8' }), '')
      },
    },
  )
  const built = (path) => textOf(readFileSync(join(session.folder, 'site', path), 'utf8'))

  it('finds the file that the build finds', async () => {
    const titles = []
    for (const name of Object.keys(NAMES)) {
      const [, title] = /\*(.*)\*/.exec(await session.editor.hover(`ids/modules/m/pages/${name}.adoc`, '[|k]')) ?? []
      assert.ok(built(`ids/m/${name}.html`).includes(`${title}. Example Press`), `${name}: ${title}`)
      titles.push(title)
    }
    const expected = [
      'Module',
      'Root',
      'Module',
      'Near',
      'Resource',
      'Partial',
      'Shared 1.10',
      'Shared 1.9',
      'Attachment',
    ]
    assert.deepEqual(titles, expected)
  })

  it('previews pages and partials as the build prints them', async () => {
    const pages = { [FIRST]: 'first', [NOTE]: 'guide/second', [`${MANUAL}/ROOT/pages/references.adoc`]: 'references' }
    for (const [name, page] of Object.entries(pages)) {
      const text = textOf((await loadAlone(session.editor, name)).html)
      assert.match(text, /<\d>/)
      assert.ok(built(`manual/${page}.html`).includes(text), text)
    }
  })

  it('numbers in the order of the navigation', async () => {
    await session.editor.write(
      `${MANUAL}/ROOT/pages/references.adoc`,
      '= R\n:bibtex-style: ieee\n\nbibliography::example$refs.bib[]\n',
    )
    assert.equal(textOf((await loadAlone(session.editor, FIRST)).html), '😀 <3> <2>')
  })

  it("gives a page with no citation yet the library of the component's list", async () => {
    assert.deepEqual(await session.editor.labels(`${MANUAL}/guide/pages/new.adoc`, '= New\n\ncite:[de|'), ['dane'])
  })

  it("prefers a page's own library to that of the component's list", async () => {
    const { editor } = session
    const page = `${MANUAL}/guide/pages/own.adoc`
    await editor.write(`${MANUAL}/guide/examples/own.bib`, book('ash', 'Not the Tables'))
    await editor.write(page, '= Own\n:bibtex-file: example$own.bib\n\ncite:[ash] bibitem:[ash]\n')
    assert.match(await editor.hover(page, 'a|sh'), /Not the Tables/)
    assert.match(textOf((await loadAlone(editor, page)).html), /Not the Tables/)
  })

  it('checks a partial, and finds citations across modules', async () => {
    const { editor } = session
    assert.deepEqual(await editor.check(NOTE, '\n𝒳 cite:[birch, qqqqqq]\n'), ['2 qqqqqq: unknown key "qqqqqq"'])
    assert.deepEqual(await editor.locations('references', FIRST, 'bir|ch'), [`${NOTE}:2 birch`, `${FIRST}:3 birch`])
    assert.deepEqual(await editor.locations('definition', FIRST, 'bir|ch'), [
      `${MANUAL}/ROOT/examples/refs.bib:4 birch`,
    ])
  })

  it('says what it cannot find, and survives a broken descriptor', async () => {
    const { editor } = session
    const page = 'ids/modules/m/pages/glob.adoc'
    assert.match((await editor.check(page, namingPage('gone::example$k.bib'))).join(), /^2 .*component "gone"/)
    await editor.write('ids/antora.yml', 'name: [ids\nasciidoc: *nothing\n  :')
    assert.deepEqual(await editor.check(page, namingPage('example$k.bib')), [])
    assert.deepEqual(
      editor.notifications.filter(({ type }) => type),
      [],
    )
  })
})

describe('the language server, in a standard with two lists', () => {
  const PAGES = 'modules/ROOT/pages'
  const files = {
    'antora.yml': 'name: standard\nversion: ~\nstart_page: cover.adoc\nnav: [modules/ROOT/nav.adoc]\n',
    'modules/ROOT/nav.adoc': '* xref:old.adoc[]\n* xref:body.adoc[]\n* xref:new.adoc[]\n',
    'modules/ROOT/examples/refs.bib': ['w', 'x', 'y', 'z']
      .map((key) => `@book{${key}, author={Ash, Ada}, title={${key}}, year=${key === 'z' ? 1990 : 2010}}`)
      .join('\n'),
    [`${PAGES}/cover.adoc`]: '= Cover\n:description: After cite:[w].\n\ncite:[y]\n',
    [`${PAGES}/old.adoc`]: '= Old\n\nbibliography::[year=1990]\n',
    [`${PAGES}/body.adoc`]: '= Body\n\ncite:[x] cite:[y] cite:[z]\n',
    [`${PAGES}/new.adoc`]: '= New\n\nbibliography::[year=2010]\n',
  }
  const session = withEditor(files)

  it('numbers as the build does', async () => {
    const site = buildWith('3.1', { main: files })
    assert.equal(site.text('standard/body.html'), 'Body [3] [2] [1]')
    assert.equal(textOf((await loadAlone(session.editor, `${PAGES}/body.adoc`)).html), '[3] [2] [1]')
  })

  it("checks the keys in a page's attributes", async () => {
    const problems = await session.editor.check(
      `${PAGES}/cover.adoc`,
      '= C\n:description: cite:[w]\n:navtitle: cite:[qqqqqq]\n',
    )
    assert.deepEqual(problems, ['3 qqqqqq: unknown key "qqqqqq"'])
  })

  it('marks each of like macros in an attribute', async () => {
    const entries = ':description: cite:[qqqqqq] cite:[qqqqqq]\n:more: cite:[zzzzzz] cite:[zzzzzz]'
    const problems = await session.editor.check(`${PAGES}/cover.adoc`, `= C\n${entries}\n\n{more}\n`)
    const [inDescription, inText] = ['2 qqqqqq: unknown key "qqqqqq"', '3 zzzzzz: unknown key "zzzzzz"']
    assert.deepEqual(problems.sort(), [inDescription, inDescription, inText, inText])
  })
})

describe('the language server, in a hidden component that links to the files of a book', () => {
  const MODULE = 'work/.antora/modules/ROOT'
  const session = withEditor(
    {
      'work/.antora/antora.yml': 'name: spec\nversion: true\n',
      [`${MODULE}/examples/notes.txt`]: '',
      'work/content/page.adoc': 'cite:[one]\n',
      'work/content/refs.bib': book('one', 'One'),
      'outside/far.bib': book('far', 'Far'),
    },
    {
      inside: 'work',
      before(folder) {
        const links = { pages: 'work/content', 'examples/loop': 'work', 'examples/out': 'outside' }
        for (const [name, target] of Object.entries(links))
          symlinkSync(join(folder, target), join(folder, MODULE, name), 'junction')
      },
    },
  )
  const PAGE = '.antora/modules/ROOT/pages/page.adoc'

  it('follows the links that neither loop nor lead out of the workspace', async () => {
    assert.deepEqual(await session.editor.labels(PAGE, 'cite:[|'), ['one'])
    assert.deepEqual(await session.editor.labels(PAGE, ':bibtex-file: example$out/far.bib\n\ncite:[|'), [])
  })

  it('sees the unsaved text of a library that is open under its own name', async () => {
    await session.editor.write('content/refs.bib', book('fresh', 'Fresh'))
    assert.deepEqual(await session.editor.labels(PAGE, ':bibtex-file: ROOT:refs.bib\n\ncite:[|'), ['fresh'])
  })

  it('lists a citation once', async () => {
    const found = await session.editor.locations('references', 'content/page.adoc', 'on|e')
    assert.deepEqual(found, ['content/page.adoc:1 one'])
  })
})
