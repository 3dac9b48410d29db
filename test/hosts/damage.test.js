const assert = require('node:assert/strict')
const { register } = require('../..')
const { LIBRARY } = require('../support/folders')
const { asciidoctor, convert, convertCleanly, inStyle, read } = require('../support/host')
const { linksIn, textOf } = require('../support/html')

const LIST = '\n\nbibliography::[]'

describe("a note's mark", () => {
  const BEFORE = {
    _Hamlet_: '<em>Hamlet</em>',
    '"`so`"': '&#8220;so&#8221;',
    '`code`': '<code>code</code>',
    'https://example.org/a': 'class="bare">https://example.org/a</a>',
    '_https://example.org/a_': 'https://example.org/a</a></em>',
    '(https://example.org/a).': 'https://example.org/a</a>).',
    'ada@example.org': 'ada@example.org</a>',
  }
  for (const [source, markup] of Object.entries(BEFORE)) {
    it(`clings to ${source} and leaves it whole`, async () => {
      const { html } = await convertCleanly(`See ${source} cite:[ash] too`, inStyle('oscola'))
      assert.ok(html.includes(`${markup}<sup class="footnote">`), html)
    })
  }
})

describe('text that Asciidoctor prints a second time', () => {
  const CASES = {
    'a heading that refers to an earlier one': ['[#a]\n== A cite:[ash]\n\n== B <<a>>', 'A [1] B A [1]'],
    'a heading that refers to a later title': ['[#b]\n== B <<t>>\n\n[#t]\n.T cite:[ash]\nx', 'B T [1] T [1] x'],
    'a heading that refers to an entry': [
      ':bibtex-id-prefix: r-\n\n== B <<ash>>\n\ncite:[ash]\n\nbibliography::[template=<title>]',
      'B [1] [1] [1] Tide Tables',
    ],
    'a reference text': ['[#a,reftext="M cite:[ash]"]\n== A\n\n<<a>>', 'A M [1]'],
    "an inline anchor's text": ['[[a,M cite:[ash]]]x <<a>>', 'x M [1]'],
    'a caption': ['[caption="After cite:[ash]. "]\n.T\n|===\n|a\n|===', 'After [1]. T a'],
    'a reference by title': ['== M cite:[ash]\n\n<<M cite:[ash]>> cite:[birch]', 'M [1] M [1] [2]'],
  }
  for (const [name, [source, expected]] of Object.entries(CASES))
    it(`has its citation in ${name}`, async () => assert.equal(await read(source), expected))

  it("keeps AsciiDoc in an author's name as text when <<key>> prints it", async () => {
    const files = { 'refs.bib': '@book{k, author={{*Big* _Co_ (C) <b>}}, title={T}, year=2001}' }
    const { html } = await convertCleanly(`[#h]\n== <<k>>\n\n<<k>> nocite:[k]${LIST}`, { files, ...inStyle('apa') })
    assert.deepEqual(linksIn(html), Array(2).fill('*Big* _Co_ (C) <b> 2001 → #k'))
  })
})

describe("an image's alternative text", () => {
  it("takes a citation with quotes in the author's words", async () => {
    const source = 'image:a.png[A cite:[ash(5, "so" <b>)]]\n\nimage::a.png[A cite:[ash(5; "so" <b>)]]'
    const alts = [...(await convertCleanly(source)).html.matchAll(/alt="([^"]*)">/g)].map(([, alt]) => textOf(alt))
    assert.deepEqual(alts, ['A [1 p. 5, "so" <b>]', 'A [1 p. 5; "so" <b>]'])
  })
})

describe('nocite:[*]', () => {
  it('warns once of an entry that cannot be read', async () => {
    const files = { 'refs.bib': '@book{b, title={T}}\n@book{a, nothing here}' }
    for (const list of ['', 'select=all']) {
      const { messages } = await convert(`nocite:[*]\n\nbibliography::[${list}]`, { files })
      assert.equal(messages.length, 1, messages.join('\n'))
      assert.match(messages[0], /refs\.bib:2: .*entry "a"/)
    }
  })
})

describe('links', () => {
  it('do not nest under sectlinks, or in a cross reference from an attribute', async () => {
    const source = `:sectlinks:\n:see: <<a,here cite:[birch]>>\n\n[#a]\n== A cite:[ash]\n\n{see}${LIST}`
    assert.deepEqual(linksIn((await convertCleanly(source)).html).slice(0, 2), ['A [1] → #a', 'here [2] → #a'])
  })

  it('do not lead back to a title or footnotes that the page leaves out', async () => {
    for (const source of ['= T cite:[ash]\n:notitle:\n\nA', ':nofootnotes:\n\nA footnote:[cite:[ash]]']) {
      const { html } = await convert(source + LIST, { standalone: true, attributes: { 'bibtex-backlinks': '' } })
      assert.match(html, /Tide Tables<\/em>/)
      assert.doesNotMatch(html, /href="#cite-/)
    }
  })

  it('lead back only to citations that are printed', async () => {
    const header = ':bibtex-backlinks:\n:fn: footnote:src[See cite:[ash].]\n\n'
    const { html } = await convertCleanly(
      `${header}A{fn} B{fn} image:x.png[cite:[ash]]\n\nimage::x.png[cite:[ash]]${LIST}`,
    )
    assert.deepEqual(
      linksIn(html).filter((link) => link.includes('#cite-')),
      ['↑ → #cite-ash-1'],
    )
  })
})

describe('a macro that prints nothing', () => {
  it('keeps the formatting that ends right after it', async () => {
    for (const source of ['_tide nocite:[ash]_.', '[%hardbreaks]\n_tide\nnocite:[ash]_.'])
      assert.match((await convertCleanly(source)).html, /<em>tide(?:<br>\n)?<\/em>\./)
  })
})

describe('bibliography::[] in the header', () => {
  const HEADERS = ['= T', '= T\nAnn Author', '= T\n:lang: en', '// Note\n:lang: en\n= T', 'Title\n=====']
  for (const header of HEADERS) {
    it(`prints the list below ${JSON.stringify(header)}`, async () =>
      assert.equal(await read(`${header}\nbibliography::[template=<title>]\n\ncite:[ash]`), '[1] Tide Tables [1]'))
  }
})

describe('a macro that cannot be rendered', () => {
  const CASES = [
    [
      ':keywords: cite:[ash]\n:description: On cite:[birch]\n\ncite:[birch]',
      [/:1: cite:\[ash\].*keywords/, /:2: cite:\[birch\].*description/],
    ],
    ['cite:[ash]\n\nvideo::a.mp4[poster="cite:[ash]"]', [/:3: cite:\[ash\].*"poster"/]],
    ['A\n\n[.term]#Tides# rise cite:[ash]\n\nB', [/:3: cite:\[ash\].*drops a line.*\{empty\}/]],
    ['A\ncite:[ash and more', [/:2: cite:\[ash is not rendered: its brackets/]],
    ['A\ncite: [ash]', [/:2: cite: \[ash\].*no space/]],
    ['C++ cite:[ash] and C++ too', [/:1: cite:\[ash\].*\{pp\}/]],
    ['\n<<Nowhere cite:[ash]>>', [/:2: cite:\[ash\].*nothing has that title/]],
    ['cite:[ash]\nbibliography::[]', [/:2: bibliography::\[\].*blank line/]],
    ['cite:[ash]\n\nbibliography:[]', [/:3: bibliography:\[\].*two colons/]],
  ]
  for (const [source, expected] of CASES) {
    it(`gets a warning with its line in ${JSON.stringify(source)}`, async () => {
      const { messages } = await convert(source)
      assert.equal(messages.length, expected.length, messages.join('\n'))
      for (const [index, pattern] of expected.entries()) assert.match(messages[index], pattern)
    })
  }

  it('gets none where it is verbatim, or where a line in brackets is printed', async () => {
    const source = '----\n[a] cite:[ash]\n----\n\n[[a]]B cite:[ash]\n\n[a] b cite:[ash]{empty}'
    assert.equal(await read(source), '[a] cite:[ash] B [1] [a] b [1]')
  })
})

describe('an unknown key', () => {
  it('is reported on its own line after a block that is dropped', async () => {
    const { messages } = await convert('[comment]\nOld cite:[nope].\n\nNew cite:[nope].')
    assert.deepEqual(messages, ['WARN doc.adoc:4: unknown key "nope"'])
  })
})

describe('another tree processor', () => {
  function addEditor(registry) {
    registry.treeProcessor(function () {
      this.process((document) => {
        const blocks = document.getBlocks()
        blocks.shift()
        blocks[0].lines[0] += ' Edited cite:[cedar].'
        return document
      })
    })
  }

  for (const order of ['before', 'after']) {
    it(`keeps its edits and removals when it is registered ${order} us`, async () => {
      const registry = asciidoctor.Extensions.create()
      if (order === 'before') addEditor(registry)
      register(registry, { library: LIBRARY })
      if (order === 'after') addEditor(registry)
      const source = 'Draft cite:[ash].\n\nKept cite:[birch].\n\nbibliography::[template=<title>]'
      const html = await asciidoctor.convert(source, { extension_registry: registry })
      assert.equal(textOf(html), 'Kept [1]. Edited [2]. [1] River maps [2] Lake Charts')
    })
  }
})
