// Pages as a reader gets them: a document or a site, served over HTTP, and what axe-core says of them.
const { existsSync, readFileSync, writeFileSync } = require('node:fs')
const { createServer } = require('node:http')
const { extname, join } = require('node:path')
const axe = require('axe-core')
const { convertCleanly } = require('./host')

const TYPES = { '.html': 'text/html; charset=utf-8', '.css': 'text/css', '.js': 'text/javascript' }

/** For the tests of the enclosing `describe`. Returns the function that serves a folder and gives its address. */
function useServers() {
  const servers = []
  after(() => {
    for (const server of servers) server.close().closeAllConnections()
  })
  return async (folder, headers) => {
    const server = createServer(({ url }, response) => {
      const file = join(folder, decodeURIComponent(url))
      if (!existsSync(file)) return response.writeHead(204).end()
      response.writeHead(200, { 'content-type': TYPES[extname(file)], ...headers }).end(readFileSync(file))
    })
    servers.push(server)
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    return `http://127.0.0.1:${server.address().port}`
  }
}

/** Converts a standalone page to doc.html, and gives its folder. */
async function folderOfDocument(source, settings = {}) {
  const attributes = { 'webfonts!': '', ...settings.attributes }
  const { html, folder } = await convertCleanly(source, { standalone: true, ...settings, attributes })
  writeFileSync(join(folder, 'doc.html'), html)
  return folder
}

const OURS = '.citation, .bibitem, .bibtex, [role=doc-bibliography], .bibtex-preview'

/** What axe-core finds in our elements, and our links that differ by colour alone: it skips those that have a role. */
async function accessFaults(page) {
  await page.evaluate(axe.source)
  return page.evaluate(async (ours) => {
    // Asciidoctor's page has no landmarks of its own.
    const { violations } = await axe.run({ elementRef: true, preload: false, rules: { region: { enabled: false } } })
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.filter(({ element }) => element.closest(ours)).map(({ html }) => `${id}: ${html}`),
    )
    const links = [...document.querySelectorAll(`:is(${ours}) a[href]`)]
    const plain = links.filter((link) => getComputedStyle(link).textDecorationLine === 'none')
    return [...found, ...plain.map((link) => `not underlined: ${link.outerHTML}`)]
  }, OURS)
}

module.exports = { accessFaults, folderOfDocument, useServers }
