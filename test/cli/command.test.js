const assert = require('node:assert/strict')
const { existsSync, readdirSync } = require('node:fs')
const { join } = require('node:path')
const { parseXml } = require('@rgrove/parse-xml')
const { version } = require('../../package.json')
const { project } = require('../support/command')
const { LIBRARY } = require('../support/folders')
const { convertCleanly } = require('../support/host')
const { linksIn, textOf } = require('../support/html')

const KEYS = ['--template', '<citekey>']

describe('the command', () => {
  it('has a version, and help with examples for each subcommand', () => {
    const { output } = project()
    assert.equal(output(['--version']), `${version}\n`)
    assert.match(output(['--help']), /list .*\n {2}export .*\n {2}expand .*\n {2}check .*\n {2}styles /)
    for (const name of ['list', 'export', 'expand', 'check', 'styles', 'add']) {
      assert.match(output([name, '--help']), new RegExp(`Examples:\n {2}asciidoctor-bibtex ${name}`))
    }
  })

  it('offers -o only where there is a result to write', () => {
    const { output } = project()
    assert.match(output(['list', '--help']), /-o, --output/)
    assert.doesNotMatch(output(['lsp', '--help']), /--output/)
  })

  const wrongCalls = [
    [[], /name a command/],
    [['lsit'], /did you mean "list"/],
    [['list'], /no library/],
    [['list', 'gone.bib'], /cannot find gone\.bib/],
    [['list', 'refs.bib', '--autor', 'x'], /did you mean "--author"/],
    [['list', 'refs.bib', '--to', 'latx'], /did you mean "latex"/],
    [['list', 'refs.bib', '--author'], /needs a value/],
    [['list', 'refs.bib', '--limit', 'many'], /many/],
    [['list', 'refs.bib', '--style', 'ieeee'], /: unknown style "ieeee"; did you mean "ieee"/],
    [['check', 'refs.bib', '--unused'], /needs a document/],
  ]
  for (const [args, message] of wrongCalls) {
    it(`ends with status 2 on "${args.join(' ')}"`, () => {
      const { stdout, stderr, status } = project().run(args)
      assert.deepEqual([stdout, status], ['', 2])
      assert.match(stderr, message)
    })
  }
})

describe('list', () => {
  it('prints the newest first, from an operand, $BIB or standard input', () => {
    const { output } = project()
    const args = ['list', '--author', 'ash', ...KEYS]
    assert.equal(output([...args, 'refs.bib']), 'fir\ndane\nash\nash2\n')
    assert.equal(output([...args, '--reverse'], { env: { BIB: 'refs.bib' } }), 'ash\nash2\ndane\nfir\n')
    assert.equal(output([...args, '--sort', '-title', '--limit', '1'], { input: LIBRARY }), 'ash2\n')
    assert.equal(output([...args, 'refs.bib', '--case-sensitive']), '')
  })

  const odd = String.raw`@book{k, author={van Dane, Di and \L{}uk, Zo\"e}, title={50\% of *A\_b* \& <c> $\alpha$}, publisher={P}, year=2001, url={https://example.org/a_b#c}}`
  const formats = {
    text: '[1] D. van Dane and Z. Łuk, 50% of *A_b* & <c> α. P, 2001.',
    html: '<li>[1] <strong>D. van Dane</strong> and Z. Łuk, <em>50% of *A_b* &amp; &lt;c&gt; ',
    markdown: String.raw`- \[1\] **D. van Dane** and Z. Łuk, *50% of \*A\_b\* & \<c\> `,
    asciidoc: '* &#91;1&#93; **D. van Dane** and Z. Łuk, __50% of &#42;A&#95;b&#42; & &#60;c&#62; ',
    latex: String.raw`\item \underline{D. van Dane} and Z. \L{}uk, \emph{50\% of *A\_b* \& \textless{}c\textgreater{} `,
  }
  for (const [format, expected] of Object.entries(formats)) {
    it(`escapes and highlights for ${format}`, () => {
      const printed = project({ 'refs.bib': odd }).output(['list', 'refs.bib', '--highlight', 'Dane', '--to', format])
      assert.ok(printed.includes(expected), printed)
    })
  }

  it("finds a dependent style's parent beside it", () => {
    const style = (inner) =>
      `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0">${inner}</style>`
    const layout = '<layout><text variable="title" prefix="House: "/></layout>'
    const { output } = project({
      'dir/journal.csl': style('<info><link rel="independent-parent" href="https://example.org/styles/house"/></info>'),
      'dir/house.csl': style(`<info/><citation>${layout}</citation><bibliography>${layout}</bibliography>`),
    })
    assert.equal(output(['list', 'refs.bib', '--type', 'article', '--style', 'dir/journal.csl']), 'House: River maps\n')
  })

  it('takes the settings for titles, shorthands and a folder of styles as flags', () => {
    const layout = '<layout><text variable="title" prefix="House: "/></layout>'
    const { output } = project({
      'one.bib': '@misc{k, author={Oak, Om}, title={The Slow Tides of Winter}, shorthand={STW}, year=2001}',
      'csl/apa.csl': `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info/><citation>${layout}</citation><bibliography>${layout}</bibliography></style>`,
    })
    assert.match(output(['list', 'one.bib', '--titles', 'sentence']), /^\[1\] O. Oak, “The slow tides of winter/)
    assert.match(output(['list', 'one.bib', '--shorthands']), /^\[STW\] O. Oak, “The Slow Tides/)
    assert.equal(
      output(['list', 'one.bib', '--style', 'apa', '--styles-dir', 'csl']),
      'House: The Slow Tides of Winter\n',
    )
  })

  it('keeps a link and the italics directly after it apart in AsciiDoc', async () => {
    const library = String.raw`@misc{k, title={T}, howpublished={\href{https://example.org/t}{Tables}\emph{, 2nd set}}}`
    const printed = project({ 'refs.bib': library }).output(['list', 'refs.bib', '--to', 'asciidoc'])
    assert.match((await convertCleanly(printed, { plain: true })).html, />Tables<\/a><em>, 2nd set/)
  })

  it('finds the files of a glob below a folder with parentheses or brackets', () => {
    const book = (key) => `@book{${key}, title={T}}`
    const { output } = project({ 'Copy (2)/a.bib': book('a'), '[draft]/x (1)/b.bib': book('b'), 'd/c.bib': book('c') })
    assert.equal(output(['list', 'Copy (2)/*.bib', ...KEYS]), 'a\n')
    assert.equal(output(['list', '[draft]/**/*.bib', ...KEYS]), 'b\n')
    assert.equal(output(['list', '*/x (1)/*.bib', ...KEYS]), 'b\n')
    assert.equal(output(['list', '@(d|e)/*.bib', ...KEYS]), 'c\n')
  })

  it('sets the options of a LaTeX list and its items', () => {
    const printed = project().output([
      'list',
      'refs.bib',
      '--to',
      'latex',
      '--limit',
      '1',
      '--list-options',
      'nosep',
      '--item-options',
      '--',
      ...KEYS,
    ])
    assert.equal(printed, '\\begin{itemize}[nosep]\n  \\item[--] fir\n\\end{itemize}\n')
  })

  it('writes one file for each type', () => {
    const { output, read, folder } = project({
      'defs.json': '{"types": {"dataset": {"base": "misc", "where": "note~data set"}}}',
    })
    output(['list', 'refs.bib', '--split', '--to', 'markdown', '-o', 'out', '--definitions', 'defs.json', ...KEYS])
    assert.deepEqual(readdirSync(join(folder, 'out')), [
      'article.md',
      'book.md',
      'dataset.md',
      'inproceedings.md',
      'standard.md',
    ])
    assert.equal(read('out/book.md'), '- cedar\n- ash\n- ash2\n- elm\n')
  })
})

describe('list --details', () => {
  const library = '@book{k, title={Tides}, abstract={High <b> & low}, pdf={t.pdf}, file={/home/ada/t.pdf}}'
  const PRINTED = {
    text: /\[Full text \(t\.pdf\)\]\n {2}Abstract: High <b> & low\n {2}@book\{k,\n {4}title = \{Tides\},\n {2}\}\n$/,
    markdown: /<summary>Abstract<\/summary>\n\n {2}High \\<b\\> & low\n.* {2}```bibtex\n {2}@book\{k,\n/s,
    html: /<p class="bibtex-field">High &lt;b&gt; &amp; low<\/p>.*<pre class="bibtex-source">@book\{k,\n/s,
    asciidoc: /\n\+\n\.\{empty\}BibTeX\n\[\.bibtex-details%collapsible\]\n.*\.{4}\n@book\{k,\n/s,
    latex: /\\newline\{\\small \\emph\{Abstract:\} High .* \\& low\}\n.*\\texttt\{@book\\\{k,\}/,
  }
  for (const [format, expected] of Object.entries(PRINTED)) {
    it(`puts them under the entry in ${format}`, () => {
      const flags = ['--details', 'abstract,bibtex', '--links', 'Full text=pdf', '--to', format]
      const printed = project({ 'refs.bib': library }).output(['list', 'refs.bib', ...flags])
      assert.match(printed, expected)
      assert.doesNotMatch(printed, /home/)
    })
  }
})

describe('export', () => {
  it('writes each format, filtered', () => {
    const { output } = project()
    const exported = (format) => output(['export', 'refs.bib', '--type', 'article', '--to', format])
    assert.match(exported('bibtex'), /^@article\{birch,[^@]*$/)
    assert.equal(JSON.parse(exported('csl-json'))[0]['container-title'], 'Water')
    assert.equal(JSON.parse(exported('json')).length, 1)
    assert.match(exported('yaml'), /journal: Water/)
    assert.match(parseXml(exported('xml')).root.text, /River maps/)
  })

  it('takes what a document cites, with the strings and parents that it needs', () => {
    const bib =
      '@string{p = "Press"}\n@string{q = "Unused"}\n@inbook{a, title={A}, crossref={b}}\n@book{b, title={B}, publisher=p}\n@misc{c, title={C}}'
    const printed = project({ 'refs.bib': bib, 'doc.adoc': 'cite:[a] +cite:[c]+' }).output([
      'export',
      '--cited-in',
      'doc.adoc',
    ])
    assert.deepEqual(printed.match(/@\w+\{\w+/g), ['@string{p', '@inbook{a', '@book{b'])
  })
})

describe('check', () => {
  it('gives a line of a partly included file its number in that file, as expand does', () => {
    const { run } = project({ 'doc.adoc': 'include::part.adoc[lines=1;4..5]', 'part.adoc': 'a\nb\nc\n\ncite:[nope]\n' })
    assert.match(run(['check', 'doc.adoc']).stdout, /^part\.adoc:5: unknown key "nope"/)
    assert.match(run(['expand', 'doc.adoc']).stderr, /part\.adoc:5: .*unknown key "nope"/)
  })

  const bib =
    '@book{a, author={A}, title={A}, publisher={P}, year=1}\n@book{a, title={Again}}\n@article{b, author={B}, title={B}, year=2}\n@misc{c, title={C}}\n'

  it('finds repeated entries and missing fields in a library', () => {
    const { stdout, status } = project({ 'refs.bib': bib }).run(['check', 'refs.bib'])
    assert.equal(status, 1)
    assert.match(stdout, /^refs\.bib:[12]: .*"a".*\nrefs\.bib:3: .*journal.*\n$/)
  })

  it('finds unknown keys in a document, and what it never cites', () => {
    const { run } = project({
      'refs.bib': bib,
      'doc.adoc': ':bibtex-throw:\n\ninclude::in/part.adoc[]',
      'in/part.adoc': 'cite:[a]\ncite:[zzzz]',
    })
    const { stdout, status } = run(['check', 'doc.adoc', '--unused'])
    assert.equal(status, 1)
    assert.match(
      stdout,
      /^in\/part\.adoc:2: unknown key "zzzz"\nrefs\.bib:[12]: .*\nrefs\.bib:3: "b" is never cited\nrefs\.bib:4: "c" is never cited\n$/,
    )
  })

  it("takes a file in PubMed's format for a library", () => {
    const { stdout } = project({ 'p.txt': 'PMID- 1\nTI  - Tides\nPT  - Journal Article\n' }).run(['check', 'p.txt'])
    assert.match(stdout, /^p\.txt:1: entry .* has no author/)
  })

  it('is silent about a sound document', () =>
    assert.equal(project({ 'doc.adoc': 'cite:[ash]' }).output(['check', 'doc.adoc']), ''))
})

describe('styles', () => {
  it('searches names and titles, and shows samples', () => {
    const { output, run } = project()
    assert.match(output(['styles', 'psychological', '7th']), /^apa /m)
    assert.match(
      output(['styles', 'nature physics', '--preview']),
      /^nature-physics +same as nature\n {2}Citation: 1, p\.\s46\n {2}Entry: +1\. Ash, A\./,
    )
    assert.equal(run(['styles', 'zzzzzz']).status, 1)
  })

  it('prints only styles, and its advice only to a terminal', () => {
    const { output, run } = project({ 'terminal.js': 'process.stderr.isTTY = true', 'own.csl': '<style/>' })
    const args = ['styles', 'nature', '--preview']
    const piped = output(args)
    for (const line of piped.trimEnd().split('\n'))
      assert.match(line, /^([a-z\d-]+ {2}| {2}(Citation|Footnote|Entry):)/)
    const onTerminal = { env: { NODE_OPTIONS: '-r ./terminal.js' } }
    const { stdout, stderr, status } = run(args, onTerminal)
    assert.deepEqual([stdout, status], [piped, 0])
    assert.match(
      stderr,
      /^… and \d+ more; add a word to preview them\n\nThe bundled styles date from March 2025, so "chicago" is the 17th edition/,
    )
    // The bundle's age says nothing about a folder.
    assert.equal(run(['styles', 'nature', '--styles-dir', '.'], onTerminal).stderr, '')
  })
})

describe('expand', () => {
  const source = `= Tides
:bibtex-backlinks:
:bibtex-id-prefix: bib__
:hide-uri-scheme:
:src: see cite:[cedar]
:part: part.adoc

cite:[ash] starts a line, and this link:https://example.org[ends it]

include::{part}[leveloffset=+1]

[quote,Ash cite:[ash]]
{src} and \\cite:[ash] +cite:[ash]+ <<ash>>

----
cite:[ash] {src}
\\include::part.adoc[]
----

////
include::gone.adoc[]
////

ifdef::never[]
cite:[elm]
endif::[]

|===
|cell cite:See[odd_(4),
ash2] |bibitem:[odd_]
|===

== References

bibliography::[]

* The author's own list.
`
  const files = {
    'refs.bib': String.raw`${LIBRARY}@article{odd_, author={Oak, Om}, title={*A* \_b\_ [c] | C++ -- (C) a::b <<x>> \{src\} \textsc{d} it's}, journal={J}, year=2004, url={https://example.org/a__b--c}}`,
    'part.adoc':
      '= Part cite:[birch]\n\nText.footnote:[See cite:[birch(2)].] citenp:[dane] nocite:[fir]\n\nbibitem:[ash]\n',
  }

  for (const style of ['ieee', 'chicago-fullnote-bibliography']) {
    it(`reads without the extension as the original does with it, in ${style}`, async () => {
      const { output, read } = project({ ...files, 'doc.adoc': source })
      output(['expand', 'doc.adoc', '-a', `bibtex-style=${style}`])
      const expanded = await convertCleanly(read('doc-ref.adoc'), { plain: true })
      const original = await convertCleanly(source, { files, attributes: { 'bibtex-style': style } })
      const withoutBacklinks = ({ html }) => textOf(html.replace(/<span class="bibtex-backlinks">.*/g, ''))
      assert.equal(withoutBacklinks(expanded), withoutBacklinks(original))
      const linkTexts = ({ html }) => linksIn(html).map((link) => link.replace(/ → #.*/, ''))
      assert.deepEqual(linkTexts(expanded), linkTexts(original))
      assert.doesNotMatch(read('doc-ref.adoc'), /^:bibtex-/m)
    })
  }

  it('works between standard input and output, without links, and keeps the attributes of the call', () => {
    const { output, folder } = project()
    assert.equal(
      output(['expand', '-', '--no-links', '-a', 'n=given'], { input: ':n: own\n\n{n} cite:[ash]' }),
      ':n: given\n\n{n} [.citation]##&#91;1&#93;##\n',
    )
    assert.equal(existsSync(join(folder, '--ref')), false)
  })

  it('decides conditionals for the backend that it is told, and then writes one form of the list', () => {
    const input =
      'ifdef::backend-pdf[Paper.]\nifdef::basebackend-html[Tags.]\nifeval::["{backend}" == "docbook5"]\nXML.\nendif::[]\ncite:[a:b]\n\nbibliography::[]'
    const { output } = project({ 'refs.bib': '@book{a:b, title={T}}' })
    const expanded = (...args) => output(['expand', '-', ...args], { input })
    assert.match(expanded('-b', 'pdf'), /^Paper\.\nTags\.\n[^\n]*\n\n\[[^\n]*\n\|===\n[^\n]*\n\|===\n\n\/\/\n$/)
    assert.match(expanded('-b', 'docbook5'), /^XML\.\n.*<<a_b,1>>.*\n\n\[unstyled.*\n\* .*\n\n\/\/\n$/)
    assert.equal(expanded('-a', 'backend-pdf'), `:backend-pdf:\n${expanded('-b', 'pdf')}`)
  })

  it('reads the syntax of asciidoc-bib', async () => {
    const old =
      '[cite:See:ash,59;birch] [citenp:a:b]\n\n[cite:cedar]\n\n [cite:ash]\n\n[bibliography]\n== References\n\n[bibliography]\n\n== Appendix\n\nText'
    const { output } = project({
      'doc.adoc': old,
      'refs.bib': `${LIBRARY}@book{a:b, author={Oak, Om}, title={T}, year=1990}`,
    })
    const { text } = await convertCleanly(output(['expand', 'doc.adoc', '-a', 'bibtex-style=apa', '-o', '-']), {
      plain: true,
    })
    assert.match(
      text,
      /^\(See Ash, 2001, p\. 59; Birch, 2002\) Oak \(1990\) \(Cedar, 2003\) \[cite:ash\] References Ash, A\..* Oak, O\. \(1990\)\. T\. Appendix Text$/,
    )
  })

  it('reports an unknown key where it stands, and still writes', () => {
    const { run, read } = project({ 'doc.adoc': 'Text\n\ninclude::part.adoc[]', 'part.adoc': '\ncite:[zzzz]' })
    const { stderr, status } = run(['expand', 'doc.adoc'])
    assert.deepEqual([stderr, status], ['part.adoc:2: unknown key "zzzz"\n', 1])
    assert.match(read('doc-ref.adoc'), /zzzz/)
  })
})
