const assert = require('node:assert/strict')
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, EXTENSION } = require('../support/antora-build')
const { useBrowser } = require('../support/browser')
const { LIBRARY } = require('../support/folders')
const { accessFaults, folderOfDocument, useServers } = require('../support/reader')

const TEXT = `== The _high_ tide

A first claim rests on cite:[ash,birch], and a longer one on more.footnote:[This is also said in cite:[cedar], at length.]

== Rivers

Again, as before, the same is shown by cite:[ash], and in full by fullcite:[birch]`
const LISTS = `== References

.Books
bibliography::[type=book]

bibliography::[select=all,group=year]

bibliography::[details=bibtex]`

const LABELS = ['ISO/IEC 27001:2022', 'W3C', 'WHATWG HTML', 'ETSI EN 301 549 V3.2.1 (2021-03) with corrigendum 1']
const standards = (labels) =>
  labels
    .map((label, at) => `@misc{s${at}, title = {${'A long title '.repeat(9)}}, year = 2020, shorthand = {${label}}}`)
    .join('\n')

describe('access for every reader', () => {
  const newPage = useBrowser()
  const serve = useServers()

  async function open(source, attributes, { width = 1000, ...settings } = {}) {
    const page = await newPage({ viewport: { width, height: 600 } })
    await page.goto(`${await serve(await folderOfDocument(source, { attributes, ...settings }))}/doc.html`)
    return page
  }
  const namesOf = (page, role) =>
    page.locator(`[role=${role}]`).evaluateAll((nodes) => nodes.map((node) => node.ariaLabel))
  const PAPER = `= Paper\n:bibtex-backlinks:\n\n${TEXT}\n\n${LISTS}`

  for (const style of ['ieee', 'apa', 'nature', 'chicago-fullnote-bibliography']) {
    it(`leaves axe-core nothing to find in ${style}`, async () =>
      assert.deepEqual(await accessFaults(await open(PAPER, { 'bibtex-style': style })), []))
  }

  it('names each list, and says where a backlink leads', async () => {
    const page = await open(PAPER)
    const lists = await namesOf(page, 'doc-bibliography')
    assert.deepEqual([lists[0], lists[1], lists.at(-1)], ['Books', 'References 1: 2020', 'References 2'])
    const backlinks = await namesOf(page, 'doc-backlink')
    assert.deepEqual(backlinks.slice(0, 2), ['Back to citation 1: The high tide', 'Back to citation 2: Rivers'])
    assert.equal(await page.locator('.citation a:not([role=doc-biblioref])').count(), 0)
    assert.equal((await namesOf(await open(PAPER, { lang: 'de' }), 'doc-backlink'))[1], '↑ 2: Rivers')
  })

  it('holds on a site whose theme underlines no link', async () => {
    const modules = {
      'ROOT/examples/refs.bib': LIBRARY,
      'ROOT/pages/text.adoc': `= Waters\n\n${TEXT}`,
      'ROOT/pages/refs.adoc': `= Sources\n\n${LISTS}`,
    }
    const antora = { extensions: [{ require: EXTENSION, style: 'apa', backlinks: true }] }
    const site = buildWith('3.1', { main: component({}, modules) }, { antora })
    writeFileSync(join(site.folder, 'site/_/css/site.css'), 'a { text-decoration: none } .doc a { color: #1565c0 }')
    const [page, address] = [await newPage(), await serve(join(site.folder, 'site'))]
    for (const name of ['text', 'refs']) {
      await page.goto(`${address}/docs/${name}.html`)
      assert.deepEqual(await accessFaults(page), [])
    }
    assert.equal((await namesOf(page, 'doc-bibliography'))[0], 'Books')
    assert.equal((await namesOf(page, 'doc-backlink'))[1], 'Back to citation 2: Waters, Rivers')
  })

  it('links only the names in a note, and highlights the note jumped to', async () => {
    const page = await open('cite:[ash] cite:[cedar]\n\nbibliography::[]', {
      'bibtex-style': 'chicago-fullnote-bibliography',
    })
    assert.equal(await page.locator('#_footnotedef_1 .citation a').innerText(), 'Ada Ash')
    await page.click('#_footnoteref_2')
    const colours = await page
      .locator('#footnotes .footnote')
      .evaluateAll((notes) => notes.map((note) => getComputedStyle(note).backgroundColor))
    assert.deepEqual(colours, ['rgba(0, 0, 0, 0)', 'rgba(255, 214, 0, 0.25)'])
  })

  for (const labels of [LABELS, LABELS.slice(0, 2), ['WHATWG', 'W3C']]) {
    for (const width of [1300, 380]) {
      it(`keeps the column straight beside ${labels.join(', ')} at ${width} pixels`, async () => {
        const files = { 'refs.bib': standards(labels) }
        const page = await open('nocite:[*]\n\nbibliography::[]', { 'bibtex-shorthands': '' }, { files, width })
        const starts = await page.locator('.bibtex-label').evaluateAll((nodes) =>
          nodes.map((label) => {
            const range = document.createRange()
            range.selectNodeContents(label.parentNode)
            range.setStartAfter(label)
            return Math.round([...range.getClientRects()].find((box) => box.width).left)
          }),
        )
        assert.equal(starts.length, labels.length)
        assert.equal(new Set(starts).size, 1, `${starts}`)
        assert.ok(starts[0] < width * 0.45)
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width)
      })
    }
  }
})
