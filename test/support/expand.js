// Runs `expand` in this process, on the Asciidoctor.js of the test run.
const { join } = require('node:path')
const { flagsOf, parseCall } = require('../../src/cli/command')
const { Documents } = require('../../src/cli/documents')
const { expand, expandDocument } = require('../../src/cli/expand')
const { Terminal } = require('../../src/cli/terminal')
const { asciidoctor, convert } = require('./host')

class TestDocuments extends Documents {
  get host() {
    return asciidoctor
  }
}

/** Expands doc.adoc in `folder`. */
async function expandIn(folder, args = []) {
  const [call, terminal, warnings] = [parseCall(args, flagsOf(expand)), new Terminal(), []]
  const report = ({ severity, line, message }) => severity === 'info' || warnings.push(`${line}: ${message}`)
  const text = await expandDocument(
    terminal.readOne(join(folder, 'doc.adoc')),
    new TestDocuments(call, terminal),
    call,
    report,
  )
  return { text, warnings }
}

const NAMED = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' }

/**
 * HTML without what plain AsciiDoc cannot say or says differently: tooltips, ARIA, styles, languages, our classes,
 * the place of a citation's own id, and the spelling of characters.
 */
function comparable(html) {
  return html
    .replace(/<(style|script)\b[\s\S]*?<\/\1>/g, '')
    .replace(/&#(\d+);/g, (_, code) => NAMED[String.fromCodePoint(code)] ?? String.fromCodePoint(code))
    .replace(/ role="doc-(?:biblioref|backlink|bibliography)"(?: aria-label="[^"]*")?/g, '')
    .replaceAll('&quot;', '"')
    .replace(
      /<(?:span|bdi) (?:class="(?:citation|bibitem|bibtex-line)"|title=|lang=|dir=)[^<>]*>|<\/(?:span|bdi)>/g,
      '',
    )
    .replace(/<a (href="[^"]*") (id="cite-[^"]*")/g, '<a $2></a><a $1')
    .replace(/(<a href="[^"]*"| class="smallcaps") (?:title=|style=|class="bare")[^<>]*>/g, '$1>')
    .replace(
      /<div ((?:id="[^"]*" )?)class="ulist ([^"]*)">(\s*(?:<div class="title">.*\s*)?)<ul class="(?:bibliography|unstyled)">/g,
      (_, id, classes, title) => {
        const own = [...new Set(classes.split(' '))].filter((name) => name && name !== 'unstyled').sort()
        return `<div ${id}class="${own.join(' ')}">${title}<ul>`
      },
    )
    .replace(/ *\n\s*/g, '\n')
    .trim()
}

/** A document converted with the extension, and expanded and converted without it. */
async function bothWays(source, { args, attributes = {}, ...settings } = {}) {
  const original = await convert(source, { ...settings, attributes })
  const given = Object.entries(attributes).flatMap(([name, value]) => ['-a', `${name}=${value}`])
  const { text, warnings } = await expandIn(original.folder, [...given, ...(args ?? [])])
  const expanded = await convert(text, { standalone: settings.standalone, plain: true })
  return { original, expanded, warnings }
}

module.exports = { bothWays, comparable, expandIn }
