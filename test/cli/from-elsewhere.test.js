const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { join } = require('node:path')
const { project } = require('../support/command')
const { root } = require('../support/folders')
const { convert } = require('../support/host')
const { findProgram, skipWithout } = require('../support/programs')

const LIBRARY = ['Ash', 'Birch', 'Cedar']
  .map(
    (name, at) =>
      `@book{${name.toLowerCase()}, author={${name}, A.}, title={T${at}}, publisher={P}, year=200${at + 1}}\n`,
  )
  .join('')

describe("check, on other tools' citations", () => {
  const reports = (body, files) =>
    project({ 'refs.bib': LIBRARY, 'doc.adoc': `= Title\n:bibtex-file: refs.bib\n\n${body}\n`, ...files })
      .run(['check', 'doc.adoc'])
      .stdout.split('\n')
      .slice(0, -1)

  it('says what to write for those of pandoc and LaTeX, in a document without macros', () => {
    const WRITTEN = [
      ['[@ash, p. 3]', 'cite:[ash(p. 3)]'],
      ['[see @ash; @asch]', 'cite:[ash, prefix="see", asch]'],
      ['[@ash{ii, A}]', 'cite:[ash(ii, A)]'],
      ['[as "told" in @ash]', 'cite:[ash, prefix="as \\"told\\" in"]'],
      ['\\cite {ash}', 'cite:[ash]'],
      ['[-@ash]', 'citeyearpar:[ash]'],
      ['@birch [p. 2]', 'citet:[birch(p. 2)]'],
      ['@ash', 'citet:[ash]'],
      ['\\cite[p.~3]{ash, birch}', 'cite:[ash, birch(p. 3)]'],
      ['\\citep*[see][]{ash}', 'citep:[ash, prefix="see"]'],
      ['\\Textcites[1]{ash}{birch}', 'citet:[ash(1), birch]'],
    ]
    assert.deepEqual(
      reports(WRITTEN.map(([typed]) => `As in ${typed}.`).join('\n')),
      WRITTEN.map(([typed, macro], at) => `doc.adoc:${at + 4}: ${typed} is printed as typed; write ${macro}`),
    )
  })

  it('gives the line, past listings and comments, in cells and in included files', () => {
    const body =
      '----\nSee [@ash]\n----\n// See [@ash]\n\nSee [@ash]\n\n|===\n|a |See [@ash]\n|===\n\ninclude::part.adoc[]'
    const places = reports(body, { 'part.adoc': '\nAs in [see\n@birch].\n' }).map((line) => line.split(': ')[0])
    assert.deepEqual(places, ['doc.adoc:9', 'doc.adoc:12', 'part.adoc:3'])
  })

  it('reports a cross reference to a work that no list has', () => {
    assert.deepEqual(reports('See cite:[ash], <<ash>>, <<birch,it>>\nand xref:cedar[].\n\nbibliography::[]'), [
      'doc.adoc:4: <<birch,it>> leads nowhere, since no list has that work; write cite:[birch]',
      'doc.adoc:5: xref:cedar[] leads nowhere, since no list has that work; write cite:[cedar]',
    ])
    assert.match(reports('See cite:[ash] and <<ash>>.').join(), /<<ash>> leads nowhere/)
  })

  it('leaves alone addresses, code, unknown keys and references that have a target', () => {
    const prose = 'ada@ash, https://example.org/@ash[@ash], `[@ash]`, +\\cite{ash}+, [@elm], \\cite{elm}, <<elm>>'
    assert.deepEqual(reports(`${prose}, <<ash>>, <<Birch>>, [#cedar]#x#, <<cedar>>\n\n[#ash]\n== Birch`), [])
  })
})

describe('the pandoc filter', () => {
  const pandoc = findProgram('pandoc')
  before(function () {
    skipWithout(this, pandoc)
  })

  /** The lines that a reader sees after pandoc and then our extension, and what pandoc warned of. */
  async function moved(name, source, ...flags) {
    const { folder } = project({ [name]: source })
    const filter = join(root, 'pandoc/citations.lua')
    const args = [name, '-s', '--wrap=none', '-t', 'asciidoctor', '-L', filter, ...flags]
    const { stdout, stderr, status } = spawnSync(pandoc, args, { cwd: folder, encoding: 'utf8' })
    assert.equal(status, 0, stderr)
    const { html, messages } = await convert(stdout, { files: { 'refs.bib': LIBRARY } })
    assert.deepEqual(messages, [])
    const lines = html
      .replace(/<[^>]*>/g, '')
      .replaceAll('\u00a0', ' ')
      .split('\n')
    return { lines: lines.map((line) => line.trim()).filter(Boolean), html, stderr }
  }
  const ENTRIES = ['Ash, A. (2001). T0. P.', 'Birch, A. (2002). T1. P.', 'Cedar, A. (2003). T2. P.']
  const typed = (rows) => rows.map(([source]) => source).join('\n\n')
  const printed = (rows) => rows.map(([, text]) => text)

  it("carries Markdown's citations, library, style and place of the list over", async () => {
    const rows = [
      ['[@ash; @birch]', '(Ash, 2001; Birch, 2002)'],
      [
        '[see *also* @ash, pp. 3-4, on rivers; but @birch, chap. 2]',
        '(see also Ash, 2001, pp. 3–4, on rivers; but Birch, 2002, Chapter 2)',
      ],
      ['@ash [p. 3] says', 'Ash (2001, p. 3) says'],
      ['Ash says [-@ash, 7]', 'Ash says (2001, p. 7)'],
      ['no[@ash and "so" \\[sic\\]]', 'no (Ash, 2001 and “so” [sic])'],
      ['[@ash{}, 99 years] [@ash{ii, A}]', '(Ash, 2001, 99 years) (Ash, 2001, p. ii, A)'],
      ['\\citet{ash} and `[@ash]`', 'Ash (2001) and [@ash]'],
    ]
    const header = '---\ntitle: T\nbibliography: refs.bib\ncsl: https://example.org/styles/apa\nnocite: "@cedar"\n---'
    const { lines, html } = await moved('a.md', `${header}\n\n${typed(rows)}\n\n::: {#refs}\n:::\n\n# Appendix\n`)
    assert.deepEqual(lines, [...printed(rows), ...ENTRIES, 'Appendix'])
    assert.match(html, /see <em>also<\/em>/)
  })

  const latex = (body) =>
    `\\documentclass{article}\\addbibresource{refs.bib}\\begin{document}\n${body}\n\\end{document}`

  it("carries natbib's and biblatex's commands over", async () => {
    const rows = [
      ['\\citep[see][12--14]{ash}', '(see Ash, 2001, pp. 12–14)'],
      ['\\citet[p.~2]{ash,birch}', 'Ash (2001); Birch (2002, p. 2)'],
      ['\\autocites[3]{ash}[on rivers]{birch}', '(Ash, 2001, p. 3; Birch, 2002, on rivers)'],
      [
        '\\citeauthor{ash}, \\citeyear{ash}, \\citealp{ash}, \\parencite*{ash}\\nocite{*}',
        'Ash, 2001, Ash, 2001, (2001)',
      ],
    ]
    const { lines, stderr } = await moved('a.tex', latex(typed(rows)), '-M', 'csl=apa')
    assert.deepEqual(lines, [...printed(rows), ...ENTRIES])
    assert.doesNotMatch(stderr, /drops/)
  })

  it('warns of the commands that pandoc drops, and converts them as raw TeX', async () => {
    const source = latex(
      '\\Citet{ash} wrote \\citetitle{ash}. % \\fullcite{ash}\n\n\\printbibliography\n\\section{End}\\label{s:end}\nSee \\ref{s:end}',
    )
    const { stderr } = await moved('a.tex', source)
    assert.match(stderr, /a\.tex:2: pandoc drops \\citetitle/)
    assert.doesNotMatch(stderr, /fullcite/)
    const { lines } = await moved('a.tex', source, '-f', 'latex+raw_tex', '-M', 'csl=apa')
    assert.deepEqual(lines, ['Ash (2001) wrote T0.', ENTRIES[0], 'End', 'See End'])
  })
})
