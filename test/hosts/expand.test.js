const assert = require('node:assert/strict')
const fc = require('fast-check')
const { bothWays, comparable } = require('../support/expand')
const { LIBRARY } = require('../support/folders')
const { placedProse } = require('../support/places')
const { PROSE_HEADER, PROSE_STYLES } = require('../support/prose')

const LIST = '\n\nbibliography::[]\n'
const ODD = String.raw`${LIBRARY}@article{odd_, author={O'ak, Om}, title={*A* \_b\_ [c]; | C++ -- (C) a::b <<x>> \{src\} \textsc{De} \emph{it's} "q", ! x\textsuperscript{2}},
  journal={J}, year=2004, url={https://example.org/a__b--c}}`

const withoutPlaces = (messages) => messages.map((message) => message.replace(/ \S+:\d+: /, ' ')).sort()

async function assertSame(source, settings) {
  const { original, expanded, warnings } = await bothWays(source, settings)
  // An id loses an underscore that could be taken for a mark.
  const linesOf = ({ html }) =>
    comparable(html)
      .replace(/(["#-])odd_(?=["-])/g, '$1odd')
      .split('\n')
  const [got, wanted] = [linesOf(expanded), linesOf(original)]
  const at = wanted.findIndex((line, index) => line !== got[index])
  assert.deepEqual([got[at], got.length], [wanted[at], wanted.length])
  // What the extension warns of, expand does. What Asciidoctor warns of, it does again.
  const ofHost = withoutPlaces(expanded.messages)
  const expected = withoutPlaces(original.messages).filter((message) => !ofHost.includes(message))
  assert.deepEqual(
    withoutPlaces(original.messages).filter((message) => ofHost.includes(message)),
    ofHost,
  )
  const aboutHtml = warnings.filter((warning) => !warning.includes('-b pdf'))
  assert.deepEqual(aboutHtml.map((warning) => warning.replace(/^\S+ /, 'WARN ')).sort(), expected)
}

describe('an expanded document reads as the original does with the extension', () => {
  const numRuns = Number(process.env.PROSE_RUNS ?? 6)
  const choices = [
    ...PROSE_STYLES.map((style) => ({ 'bibtex-style': style })),
    { 'bibtex-style': 'nature', 'bibtex-notes-after-punctuation': 'true', 'bibtex-backlinks': 'true' },
    { 'bibtex-style': 'oscola', 'bibtex-notes-after-punctuation': 'true' },
    { 'bibtex-style': 'iso690-author-date-fr' },
  ]
  choices.forEach((attributes, index) => {
    it(`for any prose in any place, with ${Object.values(attributes)}`, async function () {
      this.timeout(0)
      // One document holds many blocks, because most of the time goes into loading the style.
      const property = fc.asyncProperty(
        fc.array(placedProse(), { minLength: 1, maxLength: 25, size: 'max' }),
        (blocks) => assertSame(PROSE_HEADER + blocks.join('\n\n') + LIST, { attributes }),
      )
      await fc.assert(property, { seed: Number(process.env.PROSE_SEED ?? 14) + index, numRuns })
    })
  })

  const documents = {
    'CSV cells without quotes':
      ',===\nTides,cite:[ash],last\nsay "so" cite:[odd_] too,"cite:[ash,birch]",cite:[elm]\n,===',
    'AsciiDoc in a CSV cell': '[cols="a,a"]\n,===\n* see cite:[ash],"one cite:[birch]\n\ntwo"\n,===',
    'a separator of the author': '[separator=;]\n|===\n;cite:[ash,birch] ;cite:[odd_]\n|===',
    'a bar in a remark': '|===\n|cite:[ash(5, a \\| _b_)] |last\n|===',
    'raised and marked text': 'x^cite:[ash]^ H~cite:[birch]~ #a cite:[cedar] b# ##cite:[elm]## __cite:[odd_]__ a ^ b',
    'marks that have no partner': 'a ## b cite:[ash] c\n\nsnake__case bibitem:[ash] d',
    'link text and attributes':
      'https://example.org[a cite:[ash,birch],window=_blank] link:x.pdf["b, cite:[ash]",role=r] image:x.png[c cite:[odd_],20] ((d cite:[ash])) (((e cite:[ash]))) btn:[cite:[ash]]',
    'brackets around a citation': '[see cite:[ash]] and\n[sic] more cite:[birch].\n\n[so] it ends cite:[cedar].',
    'the start and end of a line':
      'cite:[ash]\n\nnocite:[birch]\n\nnocite:[elm] a\nnocite:[fir]\nb + nocite:[dane]\nc\n\n.nocite:[ash] Title\nnocite:[ash]* d',
    'passthroughs and escapes': 'C++ pass:m[cite:[ash\\]] +cite:[ash]+ \\cite:[ash]+[birch] bibitem:[odd_]',
    attributions:
      '[quote,Ash cite:[ash],"It\'s *so*, cite:See[cedar,odd_]"]\nword\n\n[verse,\'_Birch_ cite:[birch]\']\nline\n\n"Said"\n-- Elm cite:[elm], Essays',
    'captions, reference texts and alternative texts':
      '[caption="After cite:[ash]. "]\n.Heights\n|===\n|a\n|===\n\n[#s,reftext="Method cite:[odd_]"]\n== Method\n\n[[i,Here cite:[birch]]]Text <<s>> <<i>>\n\nimage::x.png[Map cite:[ash],20]\n\n[NOTE,caption="By cite:[ash]"]\nword',
    'headings and references to them':
      '== Early cite:[birch]\n\n<<Early cite:[birch]>> <<_early_citebirch>>\n\n== Beyond <<_early_citebirch>>\n\n== Of +{x}+ cite:[ash]\n\nUnderlined cite:[ash]\n---------------------\n\nword',
    'attributes with citations':
      ':src: a < b cite:[birch] *c*\n:key: cedar\n:fn: footnote:src[See cite:[ash].]\n:two: {src} cite:[elm]\n\n{src} then cite:[{key}].{fn} Again.{fn} {two}\n\n[quote,{src}]\nword\n\n[subs=+attributes]\n----\n{src}\n----',
    footnotes: 'a.footnote:[See cite:[birch] and cite:[odd_\\].] b.footnote:n[cite:[ash]] c.footnote:n[cite:[ash]]',
    'conditionals and attribute entries':
      '====\n:late:\n\nifdef::late[]\nNot yet cite:[elm].\nendif::[]\n====\n\nifdef::late[cite:[ash]]\n\n----\n:bibtex-links: true\n----\n\n:bibtex-links: true\n\nword',
    'includes in cells':
      '[cols="a,1"]\n|===\n|include::{part}[] |include::part.adoc[]\na|include::part.adoc[tag=t]\n|last\n|===\n\n[cols=a]\n,===\ninclude::row.csv[]\n,===',
    'changes to the first line of a table':
      '|===\na|include::inner.adoc[] a|include::inner.adoc[]\n|c |d\n|===\n\n|===\n|a cite:[ash,\nbirch] |b\n|===\n\n|===\n|a\ncite:[ash]\n\n|b\n|===',
    'references to included files':
      '[#up]\n<<doc.adoc#up,a>> <<chapter#end>> xref:{chapter}#end[] xref:chapter.adoc[b] <<other.adoc#end>> +<<chapter#end>>+\n\ninclude::chapter.adoc[]',
    'references to keys': ':bibtex-id-prefix: to-\n\ncite:[ash] <<ash>> +<<ash>>+\n\n <<ash>>\n\n<<ash>>',
    'lists with titles, groups and neighbours':
      'cite:[ash,odd_]\n\n* own\n\nbibliography::[type=book,id=books,title="Books, _all_",role=small]\n\n* own\n\n[#all.wide]\n.After cite:[birch]\nbibliography::[select=all,group=type]\n\n.Lost\nbibliography::[year=1066]\n\nword\n\n:leveloffset: +1\n\n= Part\n\nbibliography::[group=year]',
    'a list in a cell': 'cite:[odd_]\n\n|===\na|bibliography::[] |last\n|===',
    LaTeX: ':bibtex-format: biblatex\n\nSee cite:also[ash(5),odd_].',
  }
  const files = {
    'refs.bib': ODD,
    'part.adoc': 'Part | cite:[ash].\n\n// tag::t[]\n!===\na!include::inner.adoc[]\n!===\n// end::t[]\n',
    'inner.adoc': 'Inner! cite:[birch]\n',
    'chapter.adoc': '[#end]\n== End\n\ncite:[ash]\n',
    'row.csv': 'cite:[cedar]\n',
  }
  for (const [name, body] of Object.entries(documents)) {
    it(`with ${name}`, async () => {
      for (const style of PROSE_STYLES) {
        const source = `:part: part.adoc\n:chapter: chapter.adoc\n:experimental:\n\n${body}${body.includes('bibliography::') ? '' : LIST}`
        await assertSame(source, { files, attributes: { 'bibtex-style': style } })
      }
    })
  }

  // The entry holds every separator, and a quote.
  const TABLES = {
    bars: (cell) => `[cols="a,1"]\n|===\n|${cell}\n|last\n|===`,
    'a separator of the author': (cell) => `[cols="a,1",separator=;]\n|===\n;${cell}\n;last\n|===`,
    CSV: (cell) => `[cols="a,1"]\n,===\n"${cell.replaceAll('"', '""')}",last\n,===`,
  }
  const INNER_TABLES = {
    'exclamation marks': '!===\n!bibitem:[odd_] !end\n!===',
    'a list': '!===\na!bibliography::[]\n!end\n!===',
    CSV: '[format=csv]\n!===\nbibitem:[odd_],end\n!===',
    DSV: '[format=dsv,separator=%]\n!===\nbibitem:[odd_]%end\n!===',
  }
  for (const [outerName, around] of Object.entries(TABLES)) {
    for (const [innerName, inner] of Object.entries(INNER_TABLES)) {
      it(`with a table with ${innerName} inside one with ${outerName}`, () =>
        assertSame(`cite:[odd_]\n\n${around(inner)}${inner.includes('bibliography::') ? '' : LIST}`, { files }))
    }
  }

  it('with italics directly after a link in an entry', async () => {
    const library = String.raw`@misc{k, title={T}, howpublished={\href{https://example.org/t}{Tables}\emph{, 2nd set}}}`
    await assertSame(`bibitem:[k] cite:[k]${LIST}`, { files: { 'refs.bib': library } })
  })

  it('with a link back to a quotation', () =>
    assertSame(`> Said cite:[ash] once.${LIST}`, { attributes: { 'bibtex-backlinks': 'true' } }))

  it('with a citation in the title, and a list directly below it', () =>
    assertSame('= Tides cite:[ash]\n:nofooter:\n:toc:\nbibliography::[]\n\n== After cite:[birch]\n\n{doctitle}', {
      standalone: true,
    }))
})

describe('expand warns', () => {
  it('of a missing include in a cell, at its line', async () => {
    const { warnings } = await bothWays('word\n\n|===\n|a\na|include::gone.adoc[]\n|===')
    assert.match(warnings.join('\n'), /^5: include file not found: .*gone\.adoc$/)
  })

  it('of a repeated cell whose citations differ', async () => {
    const attributes = { 'bibtex-style': 'chicago-fullnote-bibliography' }
    const { warnings } = await bothWays('word\n\n|===\n2*|cite:[ash]\n|===', { attributes })
    assert.match(warnings.join('\n'), /^4: cite:\[ash\] is in a repeated cell/)
  })

  it('of a citation that the parser takes from an attribute', async () => {
    const { warnings } = await bothWays(':src: cite:[ash]\n\n|===\na|[quote,{src}]\nword\n|===')
    assert.match(warnings.join('\n'), /cite:\[ash\] is not expanded/)
  })

  it('warns of a note that a PDF would number otherwise, unless a backend is named', async () => {
    const source = '= Book\n:doctype: book\n\n== One\n\nA.cite:[ash]\n\n== Two\n\nB.cite:[ash]'
    const attributes = { 'bibtex-style': 'oscola' }
    assert.match((await bothWays(source, { attributes })).warnings.join('\n'), /^10: this note is written for HTML/)
    assert.deepEqual((await bothWays(source, { attributes, args: ['-b', 'html5'] })).warnings, [])
  })
})
