const assert = require('node:assert/strict')
const { convert, convertCleanly, inStyle, read } = require('../support/host')
const { LIBRARY } = require('../support/folders')
const { idsIn, linksIn } = require('../support/html')

const internalLinks = (html) => linksIn(html).filter((link) => link.includes('→ #'))

describe('a list', () => {
  it('is a bibliography list with formatting and live links', async () => {
    const { html } = await convertCleanly(
      'cite:[ash,birch]\n\n.Sources\n[#sources.wide]\nbibliography::[]',
      inStyle('apa'),
    )
    assert.match(
      html,
      /<div id="sources" class="ulist bibliography wide bibtex bibtex-hanging" role="doc-bibliography" aria-label="Sources">\n<div class="title">Sources/,
    )
    assert.match(html, /<a id="ash"><\/a>Ash, A\. \(2001\)\. <em>Tide Tables<\/em>/)
    assert.ok(linksIn(html).includes('https://doi.org/10.1000/x_1 → https://doi.org/10.1000/x_1'))
  })

  it('gives each entry a valid id of its own, which <<key>> reaches', async () => {
    const keys = ['a:b', '1982A&A...1', 'x y', 'x_y', 'intro', 'content', 'josé']
    const files = { 'refs.bib': keys.map((key) => `@misc{${key}, title={T}}`).join('\n') }
    const { html } = await convertCleanly(`[#intro]\ncite:[${keys}] <<a:b>> <<1982A&A...1>>\n\nbibliography::[]`, {
      files,
    })
    assert.deepEqual(idsIn(html), ['intro', 'a:b', '_1982A_A.1', 'x_y', 'x_y-2', 'intro-2', 'content-2', 'josé'])
    assert.deepEqual(linksIn(html).slice(-2), ['[1] → #a:b', '[2] → #_1982A_A.1'])
  })

  it('puts a prefix before ids', async () => {
    const { html } = await convertCleanly(
      ':bibtex-id-prefix: bib-\n\ncite:[ash] <<ash>> xref:ash[it]\n\nbibliography::[]',
      inStyle('apa'),
    )
    assert.deepEqual(linksIn(html), ['Ash, 2001 → #bib-ash', 'Ash 2001 → #bib-ash', 'it → #bib-ash'])
  })

  it('prints nothing when nothing is cited, and keeps the attributes set before it', async () => {
    const { html, text } = await convertCleanly('Text\n\n:n: set\nbibliography::[]\n\n{n}')
    assert.equal(text, 'Text set')
    assert.doesNotMatch(html, /<ul/)
  })

  it('shows the whole entry on hover, also where the list has a dash for the author', async () => {
    const { html, text } = await convertCleanly('cite:[ash,ash2]\n\nbibliography::[]', inStyle('chicago-author-date'))
    assert.match(text, /———\. 2001b/)
    assert.match(html, /href="#ash2" title="Ash, Ada\. 2001b\. Wind Tables\. Example Press\."/)
  })

  it('links back to each citation', async () => {
    const { html } = await convertCleanly(':bibtex-backlinks:\n\ncite:[ash] cite:[ash,cedar]\n\nbibliography::[]')
    assert.deepEqual(linksIn(html).slice(3), ['1 → #cite-ash-1', '2 → #cite-ash-2', '↑ → #cite-cedar-1'])
  })

  for (const off of [':bibtex-links: false\n:bibtex-tooltips: false', ':bibtex-links!:\n:!bibtex-tooltips:']) {
    it(`has no links or hover text after ${JSON.stringify(off)}`, async () => {
      const { html } = await convertCleanly(`= T\n${off}\n\ncite:[ash]\n\nbibliography::[]`)
      assert.match(html, /<span class="citation">\[1\]<\/span>/)
    })
  }

  it('brings its stylesheet to a standalone page, unless that is turned off', async () => {
    const has = async (source, settings) => (await convertCleanly(source, settings)).html.includes('.bibtex-label')
    assert.equal(await has('cite:[ash]', { standalone: true }), true)
    assert.equal(await has('cite:[ash]', { standalone: false }), false)
    assert.equal(await has('\\cite:[ash]', { standalone: true }), false)
    assert.equal(await has('cite:[ash]', { standalone: true, attributes: { 'bibtex-stylesheet!': '' } }), false)
  })
})

describe('several lists', () => {
  it('each hold everything when they are plain', async () => {
    const { html } = await convertCleanly('cite:[ash]\n\nbibliography::[]\n\ncite:[cedar]\n\nbibliography::[]')
    assert.deepEqual(idsIn(html), ['ash', 'cedar', 'ash-2', 'cedar-2'])
  })

  it('number each chapter of a book on its own, also in parts', async () => {
    const chapter = (title, cites) => `== ${title}\n\n=== Inner\n\n${cites}\n\nbibliography::[scope=chapter]\n\n`
    const source = `= B\n:doctype: book\n\n= Part\n\n${chapter('One', 'cite:[ash]')}${chapter('Two', 'cite:[cedar] cite:[ash]')}== All\n\ncite:[elm]\n\nbibliography::[]`
    const { html } = await convertCleanly(source)
    assert.deepEqual(linksIn(html), ['1 → #ash', '1 → #cedar', '2 → #ash-2', '3 → #elm'])
    assert.deepEqual(idsIn(html).slice(-3), ['ash-3', 'cedar-2', 'elm'])
  })

  for (const style of ['ieee', 'vancouver-brackets']) {
    it(`split the works and number them on, in ${style}`, async () => {
      const source =
        'cite:[birch] cite:[gauge,ash] cite:[birch,ash,gauge]\n\nbibliography::[keyword=normative]\n\nbibliography::[type=standard]\n\nbibliography::[keyword=informative]'
      const { html } = await convertCleanly(source, inStyle(style))
      assert.deepEqual(internalLinks(html), ['3 → #birch', '1 → #ash', '2 → #gauge', '1 → #ash', '3 → #birch'])
    })
  }

  it('take their own file and style', async () => {
    const files = { 'talks.bib': '@misc{talk, author={Oak, Om}, title={A talk}, year=2022}' }
    const source =
      ':bibtex-file: refs.bib\n:bibtex-style: ieee\n\ncite:[ash]\n\nbibliography::[]\n\nbibliography::[select=all,file=talks.bib,style=apa]'
    assert.equal(
      await read(source, { files }),
      '[1] [1] A. Ash, Tide Tables. Example Press, 2001. Oak, O. (2022). A talk.',
    )
  })
})

describe('a publication list', () => {
  const keys = (options, settings) => read(`bibliography::[select=all,template="<citekey>",${options}]`, settings)

  it('filters, sorts, limits and groups', async () => {
    assert.equal(await keys('author=Ash,sort="-date,title"'), 'fir dane ash ash2')
    assert.equal(await keys('author="van Dane"'), 'dane')
    assert.equal(await keys('type="article,inproceedings"'), 'birch dane')
    assert.equal(await keys('year=2002..2010,where="publisher"'), 'cedar')
    assert.equal(await keys('group=year,sort=-date,limit=2'), '2020 fir 2015 gauge')
  })

  it('is numbered on its own, in its own order, and citations can point into it', async () => {
    const { text, html } = await convertCleanly('cite:[dane]\n\nbibliography::[select=all,year=2010..,sort=-date]')
    assert.match(text, /^\[3\] \[1\] F\. Fir.* \[2\] Example Standards Body.* \[3\] D\. van Dane/)
    assert.deepEqual(linksIn(html), ['3 → #dane'])
    assert.match(await read('bibliography::[select=all,limit=1,labels=false]'), /^A\. Ash/)
  })

  it('puts group headings one level below its section', async () => {
    assert.match(
      (await convertCleanly('== Works\n\nbibliography::[select=all,group=year,limit=1]')).html,
      /<h3 id="bibtex-group-2001" class="discrete bibtex-group">2001<\/h3>/,
    )
  })

  it('highlights an author wherever the name stands, and not in a title', async () => {
    const files = { 'refs.bib': `${LIBRARY}@book{on, author={Oak, Om}, title={On A. Ash}, year=2030}` }
    const { html } = await convertCleanly('bibliography::[select=all,year=2010..,highlight=Ash]', { files })
    assert.deepEqual(html.match(/<strong>.*?<\/strong>/g), ['<strong>A. Ash</strong>', '<strong>A. Ash</strong>'])
    const apa = await read('bibliography::[select=all,limit=1,highlight=Ash]', { files, ...inStyle('apa') })
    assert.match(apa, /^Ash, A\. \(2001a\)\./)
  })

  it('fills a template, whose values stay text, and closes the gaps of missing ones', async () => {
    const files = {
      'refs.bib': String.raw`@article{a, title={\_x\_ <year> *y*}, journal={J}, year=2002, My-Field={z}}@misc{b, title={B}}`,
    }
    const { html, text } = await convertCleanly(
      'bibliography::[select=all,template="<YEAR>: _<title>_ (<journal>), <my-field>."]',
      { files },
    )
    assert.equal(text, '2002: _x_ <year> *y* (J), z. B.')
    assert.match(html, /<em>B<\/em>/)
  })

  it('uses custom types and template sets', async () => {
    const definitions = {
      types: { dataset: { base: 'misc', where: 'note~data set' } },
      templates: { short: { dataset: 'Data: <title>', default: '<reference>' } },
    }
    const files = { 'defs.json': JSON.stringify(definitions) }
    const text = await read(
      'bibliography::[select=all,definitions=defs.json,type="dataset,book",year=2003..,template=short]',
      { files },
    )
    assert.equal(text, 'C. Cedar, Lake Charts. Example Press, 2003. Data: Gauge readings')
  })

  const drafts = {
    'refs.bib':
      '@unpublished{a, title={Past}, deadline={Mar 2 2030}}\n@unpublished{b, title={Soon}, deadline={Oct 23 2030},\n homepage={https://example.org/c}, path={drafts/b/b.tex}}',
  }
  const deadlines =
    'bibliography::[select=all,where="deadline>=today",template="<title>",links="homepage,pdf,path,edit"]'

  it('links to pages, folders and the editor', async () => {
    const { html, folder } = await convertCleanly(deadlines, { files: drafts, attributes: { localdate: '2030-06-01' } })
    assert.deepEqual(linksIn(html), [
      'homepage → https://example.org/c',
      `path → file://${folder}/drafts/b/`,
      `edit → vscode://file${folder}/refs.bib:2`,
    ])
  })

  it('shows no local path outside unsafe mode', async () => {
    const { html, messages } = await convert(deadlines, {
      files: drafts,
      safe: 'safe',
      attributes: { localdate: '2030-06-01' },
    })
    assert.deepEqual(linksIn(html), ['homepage → https://example.org/c'])
    assert.match(messages.join(), /doc\.adoc:1: the links "path,edit" are left out.*unsafe mode/)
  })
})
