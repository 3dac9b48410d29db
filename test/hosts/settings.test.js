const assert = require('node:assert/strict')
const { readFileSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { register } = require('../..')
const { folderWith, LIBRARY, root } = require('../support/folders')
const { asciidoctor, convert, inStyle, read } = require('../support/host')
const { textOf } = require('../support/html')

const OTHER = '@book{ash, author={Oak, Om}, title={Other}, year=1990}'
const PLAIN = readFileSync(join(root, 'styles/plain.csl'), 'utf8')
const dependent = (parent) =>
  `<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" default-locale="de-DE"><info><link href="http://www.zotero.org/styles/${parent}" rel="independent-parent"/></info></style>`

describe('settings', () => {
  it('count in the header, below it, and after the last block', async () => {
    for (const source of [
      '= T\n:bibtex-style: apa\n\ncite:[ash]',
      'x\n\n:bibtex-style: apa\n\ncite:[ash]',
      'cite:[ash]\n\n:bibtex-style: apa\n\nx',
      'cite:[ash]\n\n:bibtex-style: apa',
    ]) {
      assert.match(await read(source), /\(Ash, 2001\)/, source)
    }
  })

  it("come from attributes, then the macro, then the program's options", async () => {
    const settings = { files: { 'data/b.bib': OTHER }, options: { style: 'nature', file: 'refs.bib' } }
    const source = 'cite:[ash(4)]\n\nbibliography::data/b.bib[apa,de]'
    assert.match(await read(source, settings), /^\(Oak, 1990, S\. 4\)/)
    assert.match(
      await read(`:bibtex-style: ieee\n:bibtex-file: refs.bib\n:bibtex-locale: en\n\n${source}`, settings),
      /^\[1 p\. 4\] \[1\] A\. Ash/,
    )
    assert.equal(await read('cite:[ash]', settings), '1')
  })

  it("choose the locale: the user's, the style's, the document's", async () => {
    assert.equal(await read(':lang: fr\n:bibtex-locale: de\n\ncite:[ash(4)]', inStyle('apa')), '(Ash, 2001, S. 4)')
    assert.equal(await read(':lang: de\n\ncite:[ash(4)]', inStyle('harvard-cite-them-right')), '(Ash, 2001, p. 4)')
    assert.equal(await read(':lang: de_AT\n\ncite:[ash(4)]', inStyle('apa')), '(Ash, 2001, S. 4)')
    assert.equal(await read(':lang: tlh\n\ncite:[ash(4)]', inStyle('apa')), '(Ash, 2001, p. 4)')
  })

  it("find a style by a journal's name, another name, a file or its text", async () => {
    assert.equal(await read('cite:[ash]', inStyle('Nature Physics')), '1')
    assert.equal(await read('cite:[ash]', inStyle('harvard1')), '(Ash, 2001)')
    assert.equal(await read('cite:[ash]', { options: { style: PLAIN } }), '[1]')
    assert.equal(
      await read('cite:[ash]', { files: { 's.csl': Buffer.from(`\ufeff${PLAIN}`, 'utf16le') }, ...inStyle('s.csl') }),
      '[1]',
    )
    assert.equal(
      await read('cite:[ash(4)]', { files: { 'j.csl': dependent('apa') }, ...inStyle('j.csl') }),
      '(Ash, 2001, S. 4)',
    )
    assert.equal(
      await read('cite:[ash(4)]', {
        files: { 's/j.csl': dependent('own'), 's/own.csl': PLAIN },
        ...inStyle('s/j.csl'),
      }),
      '[1, S. 4]',
    )
  })

  it('take several files and globs', async () => {
    const files = {
      'lib/a.bib': '@misc{a, title={A}}',
      'lib/deep/b.bib': '@misc{b, title={B}}',
      'c.json': '[{"id":"c","type":"book","title":"C"}]',
    }
    assert.equal(await read(':bibtex-file: lib/**/*.bib, {c,d}.json, refs\n\ncite:[a,b,c,ash]', { files }), '[1–4]')
  })

  it('pass commands through for LaTeX, and read no library', async () => {
    const source = 'cite:See[a(5),b(4--6)] citenp:[a,b] nocite:[*]\n\nbibliography::lib.bib[plain]'
    const inFormat = (format) => read(source, { attributes: { 'bibtex-format': format } })
    assert.equal(
      await inFormat('latex'),
      String.raw`See \cite[p. 5]{a}, \cite[pp. 4--6]{b} \cite{a,b} \nocite{*} \bibliography{lib} \bibliographystyle{plain}`,
    )
    assert.equal(
      await inFormat('biblatex'),
      String.raw`See \parencite[p. 5]{a}, \parencite[pp. 4--6]{b} \textcite{a,b} \nocite{*} \printbibliography`,
    )
  })
})

describe('bad input', () => {
  it('shows an unknown key as typed, with its line and the nearest key', async () => {
    const source =
      '----\ncite:[asch]\n----\n\n// cite:[asch]\nifdef::no[]\ncite:[asch]\nendif::[]\nText\n// dropped\ncite:[asch] cite:[cedar,\nbirh]\n\ninclude::part.adoc[]'
    const { text, messages } = await convert(source, { files: { 'part.adoc': '|===\n|a\n\na|b\n\ncite:[asch]\n|===' } })
    assert.equal(text, 'cite:[asch] Text [asch] [1, birh] a b [asch]')
    assert.deepEqual(messages, [
      'WARN doc.adoc:11: unknown key "asch"; did you mean "ash"?',
      'WARN doc.adoc:12: unknown key "birh"; did you mean "birch"?',
      'WARN part.adoc:6: unknown key "asch"; did you mean "ash"?',
    ])
  })

  it('fails on an unknown key with bibtex-throw', async () => {
    await assert.rejects(convert(':bibtex-throw: true\n\ncite:[nope]'), /doc\.adoc: line 3: unknown key "nope"/)
    assert.equal((await convert(':bibtex-throw: false\n\ncite:[nope]')).text, '[nope]')
  })

  const cases = [
    [':bibtex-style: ieeee', /^ERROR doc\.adoc:2: unknown style "ieeee".*did you mean "ieee"/],
    [':bibtex-locale: dd-DE', /^WARN doc\.adoc:2: unknown locale "dd-DE".*did you mean "de-DE"/],
    [
      ':bibtex-order: alpha',
      /^WARN doc\.adoc:2: unknown value "alpha" for bibtex-order; use appearance or alphabetical/,
    ],
    [':bibtex-links: maybe', /^WARN doc\.adoc:2: unknown value "maybe" for bibtex-links; use true or false/],
    [':bibtex-citation-template: [n]', /^WARN doc\.adoc:2: .*\$id/],
    [':bibtex-stlye: apa', /^WARN doc\.adoc:2: unknown attribute "bibtex-stlye"; did you mean "bibtex-style"/],
    [':bibtex-style: gone.csl', /^ERROR doc\.adoc:2: cannot find gone\.csl; looked for /],
    [':bibtex-style: torn.csl', /^ERROR .*torn\.csl:2: cannot use the style/],
    [
      ':bibtex-style: loop.csl',
      /^ERROR doc\.adoc:2: cannot use the style .*loop\.csl, so ieee is used: the macro "m" calls itself/,
    ],
    [
      ':bibtex-file: refs.bib, gone.bib',
      /^ERROR doc\.adoc:2: cannot find gone\.bib; looked for .*gone\.bib and .*gone\.bib/,
    ],
    [':bibtex-file: refs.bib, https://example.org/a.bib', /^ERROR doc\.adoc:2: .*never fetched/],
  ]
  const files = {
    'torn.csl': '<style>\n<citation></style>',
    'loop.csl':
      '<style class="in-text" version="1.0"><macro name="m"><text macro="m"/></macro><citation><layout><text macro="m"/></layout></citation></style>',
  }
  for (const [line, message] of cases) {
    it(`says once what is wrong with ${line}, and renders all the same`, async () => {
      const { text, messages } = await convert(`= T\n${line}\n\ncite:[ash]\n\nbibliography::[]`, { files })
      assert.match(text, /^\[1\] \[1\] A\. Ash/)
      assert.equal(messages.length, 1, messages.join('\n'))
      assert.match(messages[0], message)
    })
  }

  it("names the line of a list's bad option", async () => {
    const { messages } = await convert(
      'bibliography::[]\n\nbibliography::[autor=Ash,select=al,type=book,misc]\n\nbibliography::[select=all,template="<titel>"]',
    )
    assert.deepEqual(messages, [
      'WARN doc.adoc:3: unknown option "autor" in bibliography::[]; did you mean "author"?',
      'WARN doc.adoc:3: unknown value "al" for select; did you mean "all"?',
      'WARN doc.adoc:3: "misc" in bibliography::[] belongs to no option; a value with commas needs quotes, as in type="a,b"',
      'WARN doc.adoc:5: no listed entry has the field "titel" for the template; did you mean "title"?',
    ])
  })

  it('warns when it had several libraries to choose from', async () => {
    const { text, messages } = await convert('citeauthor:[ash]', { files: { 'a.bib': OTHER } })
    assert.equal(text, 'Oak')
    assert.match(messages.join(), /^WARN doc\.adoc:1: using .*a\.bib, but there is also refs\.bib/)
  })

  it('warns only about the broken entries that it uses', async () => {
    const bib = '@book{a,\n title={A}\n year=2001}\n@book{b,\n title={B}\n year=2001}'
    const { messages } = await convert('cite:[b] cite:[b]', { files: { 'refs.bib': bib } })
    assert.equal(messages.length, 1)
    assert.match(messages[0], /^WARN .*refs\.bib:[56]: /)
  })
})

describe('safe modes', () => {
  async function attempt(source, safe, { options, attributes } = {}) {
    const folder = folderWith({ 'outside.bib': OTHER, 'doc/refs.bib': LIBRARY })
    symlinkSync(join(folder, 'outside.bib'), join(folder, 'doc/link.bibtex'))
    const logger = asciidoctor.MemoryLogger.create()
    asciidoctor.LoggerManager.setLogger(logger)
    const registry = register(asciidoctor.Extensions.create(), options)
    const html = await asciidoctor.convert(`${source.replace('FOLDER', folder)}\n\nciteauthor:[ash]`, {
      safe,
      attributes,
      base_dir: join(folder, 'doc'),
      extension_registry: registry,
    })
    return [textOf(html), ...logger.getMessages().map((message) => message.getText())].join(' | ')
  }

  for (const safe of ['safe', 'server']) {
    it(`keep what a document names inside the base directory in ${safe}`, async () => {
      assert.equal(await attempt('', safe), 'Ash')
      for (const path of [
        '../outside.bib',
        'FOLDER/outside.bib',
        'link.bibtex',
        '../*.bib',
        '*.bibtex',
        '{..,x}/outside.bib',
      ]) {
        assert.match(await attempt(`:bibtex-file: ${path}`, safe), /^\[ash\] \| cannot (read|find) /, path)
      }
      assert.match(await attempt('bibliography::../outside.bib[]', safe), /^\[ash\] \| cannot read .*must lie inside/)
      assert.match(await attempt(':bibtex-style: ../outside.csl', safe), /^Ash \| cannot read .*must lie inside/)
      assert.equal(await attempt('', safe, { attributes: { 'bibtex-file': '../outside.bib' } }), 'Oak')
    })
  }

  it('read only what the program gives in secure mode, and say how to allow more', async () => {
    assert.match(
      await attempt(':bibtex-file: refs.bib'),
      /^\[ash\] \| cannot read refs\.bib in secure mode; .*safe: 'safe'/,
    )
    assert.match(await attempt(''), /^\[ash\] \| no library is searched for in secure mode/)
    assert.match(
      await attempt(':bibtex-file: refs.bib', 'secure', { attributes: { 'bibtex-file': 'x.bib@' } }),
      /^\[ash\] \| cannot read refs\.bib/,
    )
    assert.equal(await attempt(':bibtex-file: refs.bib', 'secure', { options: { library: OTHER } }), 'Oak')
    assert.equal(await attempt('', 'secure', { options: { file: 'refs.bib' } }), 'Ash')
    assert.equal(await attempt('', 'secure', { attributes: { 'bibtex-file': 'refs.bib' } }), 'Ash')
  })
})
