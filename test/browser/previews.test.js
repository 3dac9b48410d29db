const assert = require('node:assert/strict')
const { readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { pathToFileURL } = require('node:url')
const { buildWith, component, EXTENSION } = require('../support/antora-build')
const { useBrowser } = require('../support/browser')
const { LIBRARY } = require('../support/folders')
const { convertCleanly } = require('../support/host')
const { accessFaults, folderOfDocument, useServers } = require('../support/reader')

const STRICT = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; require-trusted-types-for 'script'",
}
const PHONE = { viewport: { width: 380, height: 600 }, hasTouch: true, isMobile: true }
const FILES = {
  'refs.bib': `${LIBRARY}
@book{later, author = {Ash, Ada}, title = {Later <b>Tides</b>}, publisher = {P}, year = 2009, pdf = {later.pdf}}`,
}
const TEXT = `[#first]
The claim that runs to the edge is in cite:[birch], and https://example.org/next[next] comes a note.footnote:[My _own_ remark.]

[#range]
A range cite:[birch,ash,cedar].

[#later]
Later cite:[later].

${'Filler.\n\n'.repeat(40)}`
const LIST = 'bibliography::[links=pdf,details=bibtex]'

const box = (page) => page.locator('.bibtex-preview')
const shown = async (page) => (await box(page).innerText()).replace(/\s+/g, ' ')
const closed = (page) => box(page).waitFor({ state: 'detached' })
const focused = (page) => page.evaluate(() => document.activeElement.textContent)

let site
function builtSite() {
  const modules = {
    'ROOT/examples/refs.bib': FILES['refs.bib'],
    'ROOT/pages/deep/text.adoc': `= Text\n\n${TEXT}`,
    'ROOT/pages/off.adoc': '= Off\n:bibtex-previews: false\n\ncite:[birch]',
    'ROOT/pages/refs.adoc': `= Sources\n\n${LIST}`,
  }
  const antora = { extensions: [{ require: EXTENSION, previews: true, backlinks: true, link_titles: true }] }
  site ??= buildWith('3.1', { main: component({}, modules) }, { antora })
  assert.deepEqual(site.log, [])
  return site
}

describe('bibtex-previews', () => {
  const newPage = useBrowser()
  const serve = useServers()
  let faults
  let pages
  beforeEach(() => {
    ;[faults, pages] = [[], []]
  })
  afterEach(async () => {
    await Promise.all(pages.map((page) => page.close()))
    assert.deepEqual(faults, [])
  })

  async function visit(address, options) {
    const page = await newPage(options)
    pages.push(page)
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
    await page.goto(address)
    return page
  }

  async function documentIn(attributes, settings) {
    const all = { 'bibtex-previews': '', 'bibtex-backlinks': '', 'bibtex-link-titles': '', ...attributes }
    const folder = await folderOfDocument(`= Text\n\n${TEXT}${LIST}`, { files: FILES, attributes: all, ...settings })
    return `${await serve(folder)}/doc.html`
  }

  const HOSTS = {
    'a document': async () => ({ text: await documentIn() }),
    async 'a site with a strict content security policy'() {
      const address = await serve(join(builtSite().folder, 'site'), STRICT)
      return { text: `${address}/docs/deep/text.html`, list: `${address}/docs/refs.html` }
    },
  }

  for (const [host, publish] of Object.entries(HOSTS)) {
    describe(`in ${host}`, () => {
      let text
      let list
      before(async () => {
        ;({ text, list = text } = await publish())
      })

      it('shows the entry under a mouse, which can enter the box and go on to the list', async () => {
        const page = await visit(text)
        const link = page.locator('#first .citation a')
        await link.hover()
        assert.match(await shown(page), /^\[1\] B\. Birch, “River maps,” Water.*x_1\. Go to the list$/)
        assert.equal(await box(page).locator('em').innerText(), 'Water')
        assert.equal(await box(page).locator('a').first().getAttribute('href'), 'https://doi.org/10.1000/x_1')
        assert.equal(await link.getAttribute('title'), null)
        await page.hover('h1')
        await closed(page)
        assert.match(await link.getAttribute('title'), /River maps/)
        await link.hover()
        await box(page).locator('em').hover()
        await page.waitForTimeout(500)
        await box(page).getByText('Go to the list').click()
        await page.waitForURL(`${list}#birch`)
        await closed(page)
      })

      it('follows a click, and works as ever without the script', async () => {
        for (const javaScriptEnabled of [true, false]) {
          const page = await visit(text, { javaScriptEnabled })
          await page.click('#first .citation a')
          await page.waitForURL(`${list}#birch`)
        }
      })

      it('opens on focus, lets Tab through its links and on, and closes with Escape', async () => {
        const page = await visit(text)
        const press = async (key) => {
          await page.keyboard.press(key)
          return focused(page)
        }
        assert.equal(await press('Tab'), '1')
        assert.match(await shown(page), /River maps/)
        assert.match(await press('Tab'), /x_1/)
        assert.equal(await press('Shift+Tab'), '1')
        await press('Tab')
        assert.equal(await press('Tab'), 'Go to the list')
        assert.equal(await press('Tab'), 'next')
        await closed(page)
        await press('Shift+Tab')
        await press('Tab')
        assert.equal(await press('Escape'), '1')
        await closed(page)
        assert.equal(await press('Tab'), 'next')
      })

      it('opens on a tap, inside a narrow screen, and closes on a tap elsewhere', async () => {
        const page = await visit(text, PHONE)
        const link = page.locator('#first .citation a')
        await link.tap()
        const [{ x, y, width, height }, target] = [await box(page).boundingBox(), await link.boundingBox()]
        assert.ok(x >= 0 && x + width <= 380 && y >= target.y + target.height && y + height <= 600)
        assert.ok(target.width >= 16 && target.height >= 24, JSON.stringify(target))
        assert.equal(page.url(), text)
        await page.tap('h1')
        await closed(page)
        await link.tap()
        await box(page).getByText('Go to the list').tap()
        await page.waitForURL(`${list}#birch`)
      })

      it('shows a whole range, a note, and links that start from the list', async () => {
        const page = await visit(text)
        const hover = async (selector) => {
          await page.keyboard.press('Escape')
          await page.locator(selector).last().hover()
          return shown(page)
        }
        assert.deepEqual((await hover('#range .citation a')).match(/\[\d\]/g), ['[1]', '[2]', '[3]'])
        assert.equal(await hover('#_footnoteref_1'), 'My own remark. Go to the note')
        assert.match(await hover('#later .citation a'), /Later <b>Tides<\/b>/)
        assert.equal(await box(page).getByText('pdf').getAttribute('href'), new URL('later.pdf', list).href)
      })

      it("has the page's colours, leaves axe-core nothing to find, and is not printed", async () => {
        const page = await visit(text)
        await page.evaluate(() => {
          Object.assign(document.body.style, { background: 'rgb(20, 20, 30)', color: 'rgb(230, 230, 230)' })
          const theme = new CSSStyleSheet()
          theme.replaceSync('a { color: rgb(150, 190, 255) } .citation a:hover { color: white }')
          document.adoptedStyleSheets.push(theme)
        })
        await page.hover('#first .citation a')
        const colours = await box(page).evaluate((node) => {
          const { backgroundColor, color } = getComputedStyle(node)
          return [backgroundColor, color, getComputedStyle(node.lastChild).color]
        })
        assert.deepEqual(colours, ['rgb(20, 20, 30)', 'rgb(230, 230, 230)', 'rgb(150, 190, 255)'])
        assert.deepEqual(await accessFaults(page), [])
        await page.emulateMedia({ media: 'print' })
        assert.equal(await box(page).isVisible(), false)
      })

      it('copies the BibTeX with one click', async () => {
        const page = await visit(list, { permissions: ['clipboard-read', 'clipboard-write'] })
        const fold = page.locator('.bibtex-details').first()
        await fold.locator('summary').click()
        await fold.getByRole('button', { name: 'Copy' }).click()
        await fold.getByText('Copied').waitFor()
        const copied = await page.evaluate(() => navigator.clipboard.readText())
        assert.match(copied, /^@article\{birch,/)
        assert.equal(copied, await fold.locator('pre').textContent())
        assert.equal(await fold.locator('button').count(), 1)
      })
    })
  }

  it("shows a Chicago note for its mark, in the page's language", async () => {
    const page = await visit(await documentIn({ 'bibtex-style': 'chicago-fullnote-bibliography', lang: 'de' }))
    await page.hover('#_footnoteref_1')
    assert.match(await shown(page), /^Bo Birch, „River Maps“.* Zur Anmerkung$/i)
  })

  it('gives the names for which the list has a dash', async () => {
    const page = await visit(await documentIn({ 'bibtex-style': 'mla' }))
    assert.match(await page.locator('.bibtex li', { hasText: 'Tide Tables' }).innerText(), /^[-—]/)
    await page.locator('#range .citation a', { hasText: 'Tide Tables' }).hover()
    assert.match(await shown(page), /^Ash, Ada\. Tide Tables/)
  })

  it('works in a site that is opened from a folder', async () => {
    const page = await visit(pathToFileURL(join(builtSite().folder, 'site/docs/deep/text.html')).href)
    await page.hover('#first .citation a')
    assert.match(await shown(page), /River maps/)
  })

  const OTHER_SITES = {
    'Antora 3.2 and indexed URLs': {
      version: '3.2',
      playbook: { urls: { html_extension_style: 'indexify' } },
      pages: { text: `= Text\n:bibtex-previews:\n\n${TEXT}`, refs: '= Sources\n\nbibliography::[]' },
      path: 'docs/text/index.html',
    },
    'the package under asciidoc.extensions': {
      version: '3.1',
      playbook: { antora: {}, asciidoc: { extensions: ['asciidoctor-bibtex'] } },
      pages: { text: `= Text\n:bibtex-previews:\n\n${TEXT}bibliography::[]` },
      path: 'docs/text.html',
    },
  }
  for (const [name, { version, playbook, pages: texts, path }] of Object.entries(OTHER_SITES)) {
    it(`works with ${name}`, async () => {
      const files = Object.entries(texts).map(([stem, source]) => [`ROOT/pages/${stem}.adoc`, source])
      const modules = { 'ROOT/examples/refs.bib': FILES['refs.bib'], ...Object.fromEntries(files) }
      const { folder } = buildWith(version, { main: component({}, modules) }, playbook)
      const page = await visit(`${await serve(join(folder, 'site'))}/${path}`)
      await page.hover('#first .citation a')
      assert.match(await shown(page), /River maps/)
    })
  }

  it('works in embedded output that loads the script itself', async () => {
    const attributes = { 'bibtex-previews': '' }
    const { html, folder } = await convertCleanly(TEXT + LIST, { files: FILES, attributes })
    writeFileSync(join(folder, 'previews.js'), readFileSync(require.resolve('asciidoctor-bibtex/previews.js')))
    writeFileSync(join(folder, 'own.html'), `<!DOCTYPE html>${html}<script src="previews.js"></script>`)
    const page = await visit(`${await serve(folder)}/own.html`)
    await page.hover('#first .citation a')
    assert.match(await shown(page), /River maps/)
  })

  it('adds nothing where it is off, as by default', async () => {
    const { html } = await convertCleanly(TEXT + LIST, { files: FILES, standalone: true })
    for (const page of [html, builtSite().html('docs/off.html')]) assert.doesNotMatch(page, /<script|data-bibtex-href/)
  })
})
