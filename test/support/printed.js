// Prints CSL data or BibTeX through the render call alone, with no host.
const assert = require('node:assert/strict')
const { write } = require('../../src/core/output/write')
const { html } = require('../../src/core/output/xml')
const { plainText } = require('../../src/core/model/rich-text')
const { render } = require('../../src/core/render/render')
const { nodeEnvironment } = require('../../src/node/environment')

/** A style with these layouts. */
function styleWith({ citation = '<text variable="title"/>', entry, options = '', before = '', kind = 'in-text' }) {
  const bibliography = entry ? `<bibliography ${options}>${before}<layout>${entry}</layout></bibliography>` : ''
  return `<style xmlns="http://purl.org/net/xbiblio/csl" class="${kind}" version="1.0"><info><title>Own</title><id>own</id></info>
    <citation><layout>${citation}</layout></citation>${bibliography}</style>`
}

/** `library` is BibTeX, or CSL items. `cites` are macros such as `cite:a,b`; by default, all works are only listed. */
function printed(library, style, { cites = ['nocite:*'], list = {}, adjustments, ...choices } = {}) {
  const items = typeof library === 'string' ? undefined : library.map((item, at) => ({ id: `k${at}`, ...item }))
  const styling = { style: style.startsWith('<') ? { name: 'own', xml: style } : { name: style }, ...choices }
  const citations = cites.map((macro) => {
    const [name, body] = macro.split(':')
    return { name, body, scopes: [''], page: 0, mayBeNote: true }
  })
  const source = items ? { name: 'refs.json', content: JSON.stringify(items) } : { name: 'refs.bib', content: library }
  const lists = [{ scope: '', options: list, styling, adjustments }]
  const job = { sources: [source], citable: [0], complete: true, styling, citations, lists, today: '', editor: '' }
  const result = render(job, nodeEnvironment)
  const listed = result.lists[0].groups.flatMap((group) => group.entries.map((index) => result.entries[index]))
  const whole = ({ label, text }) => (label ? [...label, ' ', ...text] : text)
  return {
    entries: listed.map((entry) => plainText(whole(entry))),
    markup: listed.map((entry) => write(whole(entry), html)),
    citations: result.citations.map(({ text, note }) => plainText(note ?? text)),
    messages: result.problems.filter(({ severity }) => severity !== 'info').map(({ message }) => message),
    job,
    result,
  }
}

/** The text of a library's only entry, which must cause no message. */
function entryOf(library, style, choices) {
  const { entries, messages } = printed(library, style, choices)
  assert.deepEqual(messages, [])
  assert.equal(entries.length, 1)
  return entries[0]
}

module.exports = { entryOf, printed, styleWith }
