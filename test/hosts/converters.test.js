const assert = require('node:assert/strict')
const { writeFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { pathToFileURL } = require('node:url')
const { chromium } = require('playwright-core')
const { asciidoctor, convertCleanly, version } = require('../support/host')
const { linksIn } = require('../support/html')
const { findProgram, skipWithout } = require('../support/programs')

/** Converts a document, and shows it to `look` in Chromium. */
async function inBrowser(test, source, settings, look) {
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome')
  skipWithout(test, executablePath)
  const { html, folder } = await convertCleanly(source, { standalone: true, ...settings })
  writeFileSync(join(folder, 'doc.html'), html)
  const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] })
  try {
    const page = await browser.newPage({ offline: true })
    await page.goto(pathToFileURL(join(folder, 'doc.html')).href)
    await look(page)
  } finally {
    await browser.close()
  }
}

// The reveal.js converter is made for version 3.
if (version === '3') {
  describe('a reveal.js presentation', () => {
    before(() => require('@asciidoctor/reveal.js').register())

    it("jumps from a citation to the list's slide, and back", async function () {
      const source = '= Talk\n\n== One\n\ncite:[ash]\n\n== Two\n\nText.\n\n=== Works\n\nbibliography::[]'
      const revealjsdir = pathToFileURL(dirname(require.resolve('reveal.js/package.json'))).href
      const attributes = { revealjsdir, 'bibtex-backlinks': '', revealjs_transition: 'none' }
      await inBrowser(this, source, { backend: 'revealjs', attributes }, async (page) => {
        await page.waitForSelector('.reveal.ready')
        await page.keyboard.press('ArrowRight')
        await page.click('.citation a')
        await page.waitForSelector('#_works.present')
        await page.click('.bibtex-backlinks a')
        await page.waitForSelector('#_one.present')
      })
    })

    it('gives a slide without an id one to jump to', async () => {
      const source = '= Talk\n:sectids!:\n\n== One\n\ncite:[ash]\n\n== Works\n\nbibliography::[]'
      const { html } = await convertCleanly(source, { backend: 'revealjs' })
      assert.deepEqual(linksIn(html), ['1 → #ash-slide'])
      assert.match(html, /<section id="ash-slide"><h2>Works/)
    })
  })
}

if (version === '4') {
  describe("Asciidoctor's default theme", () => {
    it("does not take a citation in a footnote for the footnote's number", async function () {
      const source = 'A cite:[ash] B.footnote:[See bibitem:[birch]]\n\nbibliography::[]'
      const attributes = { 'bibtex-style': 'chicago-fullnote-bibliography', 'webfonts!': '' }
      await inBrowser(this, source, { attributes }, async (page) => {
        const looks = await page.$$eval('#footnotes span a', (links) =>
          links.map((link) => `${getComputedStyle(link).marginLeft} ${getComputedStyle(link).fontWeight}`),
        )
        assert.deepEqual(looks, ['0px 400', '0px 400'])
      })
    })
  })

  describe('semantic-html5', () => {
    it('has no bullets, and labels that hang left of the text', async function () {
      const source = '= T\n\ncite:[ash]\n\nbibliography::[]\n\n.Titled\nbibliography::[]'
      await inBrowser(this, source, { backend: 'semantic-html5', attributes: { 'webfonts!': '' } }, async (page) => {
        const looks = await page.$$eval('.bibtex li', (items) =>
          items.map((item) => [
            getComputedStyle(item).listStyleType,
            item.querySelector('.bibtex-label').getBoundingClientRect().left >= item.getBoundingClientRect().left - 1,
          ]),
        )
        assert.deepEqual(looks, Array(2).fill(['none', true]))
      })
    })
  })

  describe('a PDF converter that is built on HTML', () => {
    // The npm package asciidoctor-pdf takes only the first tag of a link out of a heading when it writes the contents.
    it('gets headings without links, and links in the text', async () => {
      const source = '== A cite:[ash,birch]\n\ncite:[cedar]\n\nbibliography::[template=<title>]'
      const { html } = await convertCleanly(source, { backend: 'pdf', converter: asciidoctor.Html5Converter })
      assert.deepEqual(linksIn(html), ['3 → #cedar'])
    })
  })
}
