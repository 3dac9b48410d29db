const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' }

function decoded(text) {
  return text.replace(/&(?:#(x?)([\da-f]+)|(\w+));/gi, (all, hex, code, name) =>
    name ? (NAMED[name] ?? all) : String.fromCodePoint(Number.parseInt(code, hex ? 16 : 10)),
  )
}

/** What a reader sees, on one line. */
function textOf(html) {
  const bare = html.replace(/<(style|script|head)\b[\s\S]*?<\/\1>/g, '').replace(/<(?:"[^"]*"|[^>"])*>/g, '')
  return decoded(bare).replace(/\s+/g, ' ').trim()
}

const idsIn = (html) => [...html.matchAll(/<[^<>]* (?:xml:)?id="([^"]*)"/g)].map(([, id]) => decoded(id))

/** Repeated ids, dead links and links inside links, in HTML or DocBook. */
function linkFaults(html) {
  const ids = idsIn(html)
  const targets = [...html.matchAll(/<[^<>]* (?:href="#|linkend=")([^"]+)"/g)].map(([, id]) => decoded(id))
  return [
    ...ids.filter((id, index) => ids.indexOf(id) !== index).map((id) => `repeated id ${id}`),
    ...targets.filter((id) => !ids.includes(id)).map((id) => `dead link to ${id}`),
    ...(/<a\b[^>]*>(?:(?!<\/a>)[\s\S])*<a\b/.test(html) ? ['nested links'] : []),
  ]
}

/** Each link as `text → address`. */
function linksIn(html) {
  return [...html.matchAll(/<a [^<>]*?href="([^"]*)"[^<>]*>([\s\S]*?)<\/a>/g)].map(
    ([, href, inner]) => `${textOf(inner)} → ${decoded(href)}`,
  )
}

module.exports = { idsIn, linkFaults, linksIn, textOf }
