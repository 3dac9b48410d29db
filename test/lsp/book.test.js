const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { join } = require('node:path')
const { root, writeFiles } = require('../support/folders')
const { book, LIBRARY, withEditor } = require('./support')

const WORKSPACE = 'my thesis é#1'
const ONE = 'the chapters/one.adoc'
const BIB = 'lib/my refs.bib'
const BOOK = `= Tides
:bibtex-file: ${BIB}
:bibtex-style: apa
:chapters: the chapters
:favourite: cedar

include::{chapters}/one.adoc[leveloffset=+1]

include::part.adoc[]

bibliography::[]
`
const FILES = {
  'book.adoc': BOOK,
  'a-manual.adoc': `:bibtex-file: other.bib\n\n----\ninclude::${ONE}[]\n----\n`,
  'part.adoc': 'A part\n------\n\ninclude::the chapters/two.adoc[tag=body]\n',
  [ONE]: '= One\n\n😀 𝒳 cite:[birch(3), ash] and cite:[{favourite}].\n',
  'the chapters/two.adoc':
    'cite:[ash, left]\n// tag::body[]\n// cite:[ash]\n\nSee citet:[ASH] cite:[old].\n// end::body[]\n',
  'the chapters/decoy.bib': book('decoy', 'Decoy'),
  'other.adoc': ':bibtex-file: other.bib\n\ncite:[ash]\n',
  'other.bib': book('ash', 'Another Work'),
  [BIB]: `${LIBRARY}@book{new, ids = {old},\n  author = {Oak, O.}, title = {A *b* <c>}, publisher = {P}, year = 2000}\n`,
}

describe('the language server, in a book', () => {
  const codeActionLiteralSupport = { codeActionKind: { valueSet: ['quickfix'] } }
  const capabilities = { textDocument: { codeAction: { codeActionLiteralSupport } } }
  const inFolder = Object.entries(FILES).map(([name, text]) => [`${WORKSPACE}/${name}`, text])
  const session = withEditor(Object.fromEntries(inFolder), { inside: WORKSPACE, initialize: { capabilities } })

  it("gives a chapter the book's library and style", async () => {
    const { editor } = session
    assert.deepEqual(await editor.check(ONE), [])
    const expected = `Ash, A. (2001). *Tide Tables*. Example Press.\n\n${BIB}:1`
    assert.equal((await editor.hover(ONE, 'a|sh]')).replaceAll('\u00a0', ' '), expected)
    assert.equal(await editor.hover(ONE, 'an|d'), undefined)
    assert.deepEqual(await editor.labels(ONE, 'cite:[de|'), ['dane'])
  })

  it('does so through a part and a tag, and keeps the lines right', async () => {
    const { editor } = session
    const two = 'the chapters/two.adoc'
    const shown = await editor.check(two, editor.textOf(two).replace('ASH', 'zzzzzz'))
    assert.deepEqual(shown, ['5 zzzzzz: unknown key "zzzzzz"'])
    assert.match(await editor.hover(two, 'o|ld'), /A \\\*b\\\* \\<c\\>/)
  })

  it('marks the very macro or key that a problem is about', async () => {
    const lines = [
      'cite:[zzzzzz] +cite:[zzzzzz]+ citet:[zzzzzz]',
      'cite:[ash] footcite:[ash] cite:[birch]',
      'cite:[ash,\n// remark\n  yyyyyy]',
      ':===\na:cite\\:[xxxxxx]\n:===',
    ]
    const shown = await session.editor.check(ONE, lines.join('\n\n'))
    assert.deepEqual(
      shown.map((one) => one.split(': ')[0]),
      ['1 zzzzzz', '1 zzzzzz', '3 footcite:[ash]', '7 yyyyyy', '10 xxxxxx'],
    )
  })

  it("follows the book's unsaved settings", async () => {
    const { editor } = session
    assert.match(await editor.hover(ONE, 'a|sh]'), /^Ash, A/)
    await editor.write('book.adoc', BOOK.replace('apa', 'ieee'))
    assert.match(await editor.hover(ONE, 'a|sh]'), /^A\.\sAsh/)
    await editor.write('book.adoc', BOOK.replace(/include.*one.*/, ''))
    assert.deepEqual(await editor.labels(ONE, 'cite:[de|'), ['decoy'])
  })

  it('goes to the entry', async () => {
    assert.deepEqual(await session.editor.locations('definition', ONE, 'bir|ch'), [`${BIB}:4 birch`])
  })

  it('lists where a work is cited, by any of its keys, and not where another file has that key', async () => {
    const { editor } = session
    const ofAsh = [`${ONE}:3 ash`, 'the chapters/two.adoc:5 ASH']
    assert.deepEqual(await editor.locations('references', ONE, 'a|sh]'), ofAsh)
    assert.deepEqual(await editor.locations('references', BIB, 'norm|ative', true), [`${BIB}:1 ash`, ...ofAsh])
    assert.deepEqual(await editor.locations('references', BIB, 'Oa|k'), ['the chapters/two.adoc:5 old'])
    assert.deepEqual(await editor.locations('references', BIB, 'Lake'), [`${ONE}:3 {favourite}`])
  })

  it('marks the exact key, and nothing in listings, comments and passthroughs', async () => {
    const text = [
      '== About cite:[head]',
      '',
      '😀 +cite:[zzzz]+ \\cite:[zzzz] cite:[ash, zzzz(3)] cite:[zzzz, page=3]+[yyyy]',
      'cite:[zzzzy,',
      '  xxxx, xxxxxx]',
      '// cite:[comment]',
      '',
      ...['////', '----', '....', '++++'].flatMap((fence) => [fence, 'cite:[zzzz]', fence, '']),
      ' cite:[literal]',
      '',
      'ifdef::never[]\ncite:[dropped]\nendif::[]',
      '|===\n|𝒳 |cite:[wwww]\n|===',
    ].join('\r\n')
    const { editor } = session
    await editor.check(ONE, text)
    const marks = editor.published.get(ONE).diagnostics.map(({ range }) => {
      return `${range.start.line + 1}:${range.start.character} ${editor.textIn(ONE, range)}`
    })
    const expected = [
      '1:15 head',
      '3:41 zzzz',
      '3:56 zzzz',
      '3:71 yyyy',
      '4:6 zzzzy',
      '5:2 xxxx',
      '5:8 xxxxxx',
      '30:11 wwww',
    ]
    assert.deepEqual(marks.sort(), expected.sort())
  })

  it('reports what check does', async () => {
    const { editor } = session
    const faulty = `:bibtex-file: ${BIB}\n:bibtex-style: apaa\n:bibtex-ordr: x\n\ncite:[brich, pgae=3]\n\nbibliography::[srot=year]\n`
    writeFiles(editor.folder, { 'faulty.adoc': faulty })
    await editor.check('faulty.adoc')
    const options = { cwd: editor.folder, encoding: 'utf8' }
    const { stdout } = spawnSync(process.execPath, [join(root, 'dist/cli.js'), 'check', 'faulty.adoc'], options)
    const { diagnostics } = editor.published.get('faulty.adoc')
    assert.equal(diagnostics.length, 5)
    const lines = diagnostics.map(({ range, message }) => `faulty.adoc:${range.start.line + 1}: ${message}`)
    assert.deepEqual(
      lines,
      stdout
        .trim()
        .replace(/ (?:warning|error):/g, '')
        .split('\n'),
    )
  })

  it('reports a macro that is not one, in a document that has no other', async () => {
    const shown = await session.editor.check('slip.adoc', ':bibtex-file: other.bib\n\nSee cite::[ash].\n')
    assert.match(shown.join('\n'), /^3 .*cite::\[ash\] is not rendered.*$/)
  })

  it('prefers the book that names a library, even before it cites', async () => {
    const { editor } = session
    await editor.write('new/a-draft.adoc', 'include::chapter.adoc[]\n')
    await editor.write('new/whole.adoc', ':bibtex-file: ../other.bib\n\ninclude::chapter.adoc[]\n')
    assert.deepEqual(await editor.labels('new/chapter.adoc', 'cite:[another|'), ['ash'])
  })

  it('counts in UTF-16 code units when it is sent a part of a line', async () => {
    const { editor } = session
    await editor.write(ONE, '😀𝒳 cite:[ash]')
    const range = { start: { line: 0, character: 11 }, end: { line: 0, character: 14 } }
    await editor.replace(ONE, range, '𝒳qqqq')
    assert.deepEqual(await editor.diagnostics(ONE), ['1 𝒳qqqq: unknown key "𝒳qqqq"'])
  })

  it('offers the nearest key as a fix', async () => {
    const { editor } = session
    const fixesAt = (around) => editor.ask('codeAction', ONE, around, { context: { diagnostics: [] } })
    const shown = await editor.check(ONE, '😀 cite:[ash, brich(3), qqqqqq]')
    assert.equal(shown[0], '1 brich: unknown key "brich"; did you mean "birch"?')
    const [fix, ...others] = await fixesAt('br|ich')
    assert.deepEqual([fix.title, others], ['Change to "birch"', []])
    assert.deepEqual([await fixesAt('qq|q'), await fixesAt('a|sh')], [[], []])
    const fixed = editor.edited(ONE, fix.edit.changes[editor.uriOf(ONE)][0])
    assert.equal(fixed, '😀 cite:[ash, birch(3), qqqqqq]')
    assert.equal((await editor.check(ONE, fixed)).length, 1)
  })

  it('takes its diagnostics back when the last file is closed', async () => {
    const { editor } = session
    assert.equal((await editor.check(ONE, 'cite:[qqqqqq]')).length, 1)
    await editor.write('other.adoc')
    await editor.close(ONE)
    await editor.until(() => editor.published.get(ONE).diagnostics.length === 0)
  })

  it('survives half-typed macros, loops and broken files', async () => {
    const { editor } = session
    const whole =
      'include::../book.adoc[]\ninclude::one.adoc[]\ninclude::{x[]\n\ncite:see[ash(3, prefix="a]+[b\0\ud800] bibliography::['
    for (let end = 0; end <= whole.length; end++) {
      await editor.complete(ONE, `${whole.slice(0, end)}|`)
      await editor.ask('hover', ONE, `${whole.slice(0, end)}|`)
    }
    await editor.write(BIB, '\0@@@{{{ @book{ash, title = "')
    await editor.check(ONE, whole)
    await editor.close(BIB)
    assert.deepEqual(await editor.labels(ONE, 'cite:[bir|'), ['birch'])
    assert.deepEqual(editor.notifications, [])
  })
})
