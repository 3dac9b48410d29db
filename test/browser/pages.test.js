const assert = require('node:assert/strict')
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { pathToFileURL } = require('node:url')
const { useBrowser } = require('../support/browser')
const { convertCleanly, inStyle } = require('../support/host')

describe('a converted page in a browser', () => {
  const newPage = useBrowser()

  async function open(source, style) {
    const settings = { standalone: true, ...inStyle(style, { 'bibtex-backlinks': '', 'webfonts!': '' }) }
    const { html, folder } = await convertCleanly(source, settings)
    writeFileSync(join(folder, 'doc.html'), html)
    const page = await newPage({ viewport: { width: 360, height: 500 } })
    await page.goto(pathToFileURL(join(folder, 'doc.html')).href)
    return page
  }

  const isInView = (locator) =>
    locator.evaluate((node) => node.getBoundingClientRect().top >= 0 && node.getBoundingClientRect().top < innerHeight)
  const styleOf = (locator, property) => locator.evaluate((node, name) => getComputedStyle(node)[name], property)

  it('a citation leads to its highlighted entry, and the entry leads back', async () => {
    const page = await open(`Start cite:[ash,cedar]\n\n${'Filler.\n\n'.repeat(60)}bibliography::[]`, 'ieee')
    const citation = page.locator('.citation a').nth(1)
    const [other, entry] = await page.locator('.bibtex li > p').all()
    assert.equal(await isInView(entry), false)
    await citation.click()
    assert.deepEqual([await isInView(entry), await isInView(citation)], [true, false])
    assert.notEqual(await styleOf(entry, 'backgroundColor'), await styleOf(other, 'backgroundColor'))
    await entry.locator('.bibtex-backlinks a').click()
    assert.deepEqual([await isInView(entry), await isInView(citation)], [false, true])
  })

  it('entries have no bullets, labels stand in the margin, and a narrow page does not scroll sideways', async () => {
    const page = await open('nocite:[*]\n\nbibliography::[]', 'alpha')
    assert.equal(await styleOf(page.locator('.bibtex ul'), 'listStyleType'), 'none')
    const starts = await page.locator('.bibtex-label').evaluateAll((labels) =>
      labels.map((label) => {
        const range = document.createRange()
        range.selectNode(label.nextSibling)
        return range.getClientRects()[0].left
      }),
    )
    assert.equal(new Set(starts).size, 1)
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
  })
})
