// A DOI resolver on loopback. Like the real one, it redirects to an agency, which answers only in the format asked for.
const { createServer } = require('node:http')

const CSL = 'application/vnd.citationstyles.csl+json'

/** `works` has, by DOI in lower case, a record or a function that writes the agency's response. */
async function startResolver(works) {
  const asked = []
  const server = createServer((request, response) => {
    const [, atAgency, path] = /^(\/agency)?\/(.*)/.exec(request.url)
    const doi = decodeURIComponent(path)
    const work = works[doi.toLowerCase()]
    if (!atAgency) asked.push(doi)
    if (!work) response.writeHead(404, { 'content-type': 'text/html' }).end('<html>DOI Not Found</html>')
    else if (!atAgency) response.writeHead(302, { location: `/agency/${path}` }).end()
    else if (request.headers.accept !== CSL) response.writeHead(406).end()
    else if (typeof work === 'function') work(response)
    else response.writeHead(200, { 'content-type': CSL }).end(JSON.stringify(work))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const stop = () => server.close().closeAllConnections()
  return { address: `http://127.0.0.1:${server.address().port}`, asked, stop }
}

module.exports = { startResolver }
