// The export of the VS Code extension, without its dialogs: the real server's plan, `expand` and asciidoctor-pdf.
const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { existsSync, readdirSync } = require('node:fs')
const { join } = require('node:path')
const { writePdf } = require('../../editors/vscode/src/pdf')
const { EXPORT_PLAN_REQUEST } = require('../../src/lsp/preview/messages')
const { book, withEditor } = require('../lsp/support')
const { root } = require('../support/folders')
const { findProgram, skipWithout } = require('../support/programs')

/** A shell would read much into this name. */
const BOOK = "Zoë's $HOME & `book`"

describe('exporting a PDF from the editor', () => {
  const session = withEditor(
    {
      [`${BOOK}/.asciidoctorconfig`]: ':bibtex-file: ../library/refs.bib\nifdef::backend-pdf[:sea: North & Baltic]\n',
      'library/refs.bib': book('ash', 'Dünen', 'Ash, Ada'),
      [`${BOOK}/main.adoc`]:
        '= Tides\n:pdf-theme: small.yml\n\n{docname}, {sea}, {edition}.\n\ninclude::parts/one.adoc[]\n\nimage::dot.svg[]\n\nbibliography::[]\n',
      [`${BOOK}/parts/one.adoc`]: 'They rise cite:[ash].\n\nifdef::backend-pdf[In print.]\n',
      [`${BOOK}/small.yml`]: 'extends: default\npage:\n  size: A6\n',
      [`${BOOK}/dot.svg`]: '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>',
      'faulty.adoc': ':bibtex-file: library/refs.bib\n\ncite:[qqqqqq]\n',
      'site/antora.yml': 'name: site\nversion: ~\n',
      'site/modules/ROOT/pages/index.adoc': '= Start\n',
    },
    { initialize: { initializationOptions: { attributes: { 'bibtex-style': 'apa', edition: 'second' } } } },
  )
  const planFor = (name) =>
    session.editor.connection.sendRequest(EXPORT_PLAN_REQUEST, { uri: session.editor.uriOf(name) })
  const exported = async (name, output, converter = 'asciidoctor-pdf') =>
    writePdf(await planFor(name), { cli: join(root, 'dist/cli.js'), converter, output })

  it('tells the pages of a site apart, and has no plan for a library', async () => {
    assert.equal((await planFor('site/modules/ROOT/pages/index.adoc')).isInSite, true)
    assert.equal((await planFor('faulty.adoc')).isInSite, false)
    assert.equal(await planFor('library/refs.bib'), null)
  })

  it('says so when the converter is missing', async () => {
    const output = join(session.folder, 'none.pdf')
    await assert.rejects(exported('faulty.adoc', output, 'no-such-converter'), /"no-such-converter" failed\. \S/)
    assert.ok(!existsSync(output))
  })

  describe('with asciidoctor-pdf', () => {
    before(function () {
      for (const program of ['asciidoctor-pdf', 'pdftotext']) skipWithout(this, findProgram(program))
    })

    it("prints a chapter's whole book with the editor's attributes, and leaves no other file", async () => {
      const folder = join(session.folder, BOOK)
      const output = join(folder, 'main.pdf')
      assert.deepEqual(await exported(`${BOOK}/parts/one.adoc`, output), [])
      const text = execFileSync('pdftotext', [output, '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ')
      assert.match(
        text,
        /^Tides main, North & Baltic, second\. They rise \(Ash, 2005\)\. In print\. Ash, A\. \(2005\)\. Dünen\./,
      )
      assert.match(execFileSync('pdfinfo', [output], { encoding: 'utf8' }), /Page size: +297\.\d+ x 419/)
      assert.deepEqual(readdirSync(folder).sort(), [
        '.asciidoctorconfig',
        'dot.svg',
        'main.adoc',
        'main.pdf',
        'parts',
        'small.yml',
      ])
    })

    it('gives the PDF and the warnings for a faulty document', async () => {
      const output = join(session.folder, 'faulty.pdf')
      assert.match((await exported('faulty.adoc', output)).join('\n'), /^faulty.adoc:3: unknown key "qqqqqq"/)
      assert.ok(existsSync(output))
    })
  })
})
