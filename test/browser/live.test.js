const assert = require('node:assert/strict')
const { cpSync } = require('node:fs')
const { join } = require('node:path')
const { gzipSync } = require('node:zlib')
const esbuild = require('esbuild')
const { useBrowser } = require('../support/browser')
const { root, writeFiles } = require('../support/folders')
const { packedInstall } = require('../support/packed')

const GERMAN = `<locale xmlns="http://purl.org/net/xbiblio/csl" version="1.0" xml:lang="de-DE">
  <terms><term name="no date" form="short">o. J.</term></terms>
</locale>`
const OWN_STYLE = `<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" class="in-text">
  <citation><layout prefix="{" suffix="}"><text variable="title"/></layout></citation>
</style>`
const API = `
  import { convert, Extensions, LoggerManager, MemoryLogger } from '@asciidoctor/core'
  import { register } from 'asciidoctor-bibtex'
  window.convertWith = async (source, options) => {
    const logger = MemoryLogger.create()
    LoggerManager.setLogger(logger)
    document.body.innerHTML = await convert(source, { extension_registry: register(Extensions.create(), options) })
    return [document.body.innerText.trim(), ...logger.getMessages().map((message) => message.getText())]
  }`

describe('the package in a web page', () => {
  const newPage = useBrowser()
  const forBrowser = { bundle: true, minify: true, format: 'esm', logLevel: 'error' }
  let context
  let address

  before(async () => {
    const { folder } = packedInstall()
    cpSync(join(root, 'examples/browser'), folder, { recursive: true })
    writeFiles(folder, { 'api.mjs': API, 'api.html': '<script type="module" src="api.js"></script><body>' })
    context = await esbuild.context({
      ...forBrowser,
      absWorkingDir: folder,
      entryPoints: ['main.mjs', 'index.html', 'api.mjs', 'api.html'],
      // Asciidoctor.js names modules of Node.js that it does not load in a browser.
      external: ['node:*'],
      loader: { '.html': 'copy' },
      outdir: 'site',
    })
    address = `http://127.0.0.1:${(await context.serve({ host: '127.0.0.1', port: 0 })).port}`
  })

  after(() => context?.dispose())

  async function convertWith(source, options) {
    const page = await newPage()
    await page.goto(`${address}/api.html`)
    const library = '@book{ash, author = {Ash, Ada}, title = {Tides}}'
    return page.evaluate((all) => convertWith(...all), [source, { library, ...options }])
  }

  it('adds at most 330 KB to a bundle, gzipped, and needs no module of Node.js', async () => {
    const stdin = { contents: "export { register } from 'asciidoctor-bibtex'", resolveDir: packedInstall().folder }
    const { outputFiles } = await esbuild.build({ ...forBrowser, stdin, write: false })
    const { length } = gzipSync(outputFiles[0].contents)
    assert.ok(length <= 330_000, `${length} bytes`)
  })

  it('follows each edit of the example, and asks no other server for anything', async () => {
    const page = await newPage()
    const faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('request', (request) => request.url().startsWith(address) || faults.push(request.url()))
    const shows = (text) => page.locator('main').getByText(text).first().waitFor()
    await page.goto(address)
    await shows('Shannon (1948) showed the limit, and we can come near it (MacKay, 2003, Chapter 5).')
    await page.selectOption('#style', 'ieee')
    await shows('Shannon [1] showed')
    await page.fill('#library', '@book{mackay2003, author = {G{\\"o}del, Kurt}, title = {Works}, year = 1986}')
    await shows('K. Gödel, Works. 1986.')
    await shows('unknown key "shannon1948"')
    assert.deepEqual(faults, [])
  })

  it('has seven styles built in, and takes another as text', async () => {
    const printed = []
    for (const style of ['ieee', 'apa', 'chicago-author-date', 'plain', 'unsrt', 'abbrv', 'alpha', OWN_STYLE]) {
      printed.push(...(await convertWith('cite:[ash]', { style })))
    }
    assert.deepEqual(printed, ['[1]', '(Ash, n.d.)', '(Ash, n.d.)', '[1]', '[1]', '[1]', '[Ash]', '{Tides}'])
  })

  it('knows the rare symbols of TeX', async () => {
    const library = String.raw`@book{ash, title = {\textrecipe\ $\boxplus$ $\nleqslant$}}`
    assert.deepEqual(await convertWith('cite:[ash]', { library, style: OWN_STYLE }), ['{℞ ⊞ ⩽̸}'])
  })

  it('takes further locales as text', async () => {
    assert.deepEqual(await convertWith('cite:[ash]', { style: 'apa', locale: 'de', locales: [GERMAN] }), [
      '(Ash, o. J.)',
    ])
    await assert.rejects(
      convertWith('cite:[ash]', { locales: ['de-DE'] }),
      /locales\[0\] is not the XML of a CSL locale/,
    )
  })

  it('says what to do about a file, or a style or locale that is not built in', async () => {
    const messageFor = async (options) => (await convertWith('cite:[ash]', options))[1]
    assert.match(await messageFor({ library: undefined, file: 'refs.bib' }), /cannot read refs.bib in a web page/)
    assert.match(await messageFor({ style: 'nature' }), /"nature".*as text/)
    assert.match(await messageFor({ locale: 'fr' }), /"fr".*en-US/)
  })
})
