const assert = require('node:assert/strict')
const { readdirSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { useBrowser } = require('../support/browser')
const { root } = require('../support/folders')
const { convertCleanly } = require('../support/host')

const EXAMPLE = join(root, 'examples/cv')
const files = Object.fromEntries(readdirSync(EXAMPLE).map((name) => [name, readFileSync(join(EXAMPLE, name), 'utf8')]))
const listIn = (style) =>
  `:bibtex-file: publications.bib\n\nbibliography::[select=all,style=${style},year=2024,sort=-date,details="abstract,bibtex"]`

describe('details in a browser', () => {
  const newPage = useBrowser()
  async function open(source, width) {
    const { html } = await convertCleanly(source, { files, standalone: true, attributes: { 'webfonts!': '' } })
    const page = await newPage({ viewport: { width, height: 2000 }, javaScriptEnabled: false })
    await page.setContent(html)
    return page
  }
  const boxOf = (page, selector) => page.locator(selector).first().boundingBox()

  for (const style of ['apa', 'ieee']) {
    it(`share a line, open without script, and move neither the entry nor their summary in ${style}`, async () => {
      const page = await open(listIn(style), 380)
      const without = await open(listIn(style).replace(/,details=".*"/, ''), 380)
      assert.deepEqual(await boxOf(page, '.bibtex p'), await boxOf(without, '.bibtex p'))

      const closed = await boxOf(page, 'summary:text("BibTeX")')
      assert.equal(closed.y, (await boxOf(page, 'summary:text("Abstract")')).y)
      assert.equal(await page.locator('.bibtex-source').first().isVisible(), false)
      await page.locator('summary:text("BibTeX")').first().press('Enter')
      const [opened, source] = [await boxOf(page, 'summary:text("BibTeX")'), await boxOf(page, '.bibtex-source')]
      assert.ok(Math.hypot(opened.x - closed.x, opened.y - closed.y) < 1)
      assert.ok(source.y > opened.y && source.x + source.width <= 380)

      await page.emulateMedia({ media: 'print' })
      assert.deepEqual(await page.locator('summary:visible').allTextContents(), ['BibTeX'])
    })
  }

  it('stand in one row with the links of examples/cv, which lists every work', async () => {
    const page = await open(files['cv.adoc'], 1300)
    assert.equal(await page.locator('.bibtex li').count(), files['publications.bib'].match(/^@(?!string)/gm).length)
    const [link, summary] = [await boxOf(page, '.bibtex-links a'), await boxOf(page, 'summary')]
    assert.ok(Math.abs(link.y - summary.y) < 1 && link.x < summary.x)
  })
})
