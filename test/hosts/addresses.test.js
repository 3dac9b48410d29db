const assert = require('node:assert/strict')
const MarkdownIt = require('markdown-it')
const { writeListDocument } = require('../../src/core/output/list-document')
const { encodeAddress } = require('../../src/core/text/addresses')
const { bothWays } = require('../support/expand')
const { convert, convertCleanly, inStyle, registerConverters, version } = require('../support/host')
const { linksIn, textOf } = require('../support/html')

/** Each is markup in some format. */
const ENDINGS = [
  ...['?a=1&b=2', '?a=1&copy=2', '?a&colon;b', '?a&#58;b', '?a&#x3a;b', '?a&#58b', '?a&amp;b', '?a&lt;b'],
  ...['a(1)', 'a)b', 'a(b', '?a[]=1', 'a]_b_', 'a[[b]]', 'a[.b]', '((a))', '(C)', "it's", 'a,b=c', 'a;;b'],
  ...['pass:', 'pass:q', 'footnote:', 'image:a', 'stem:', 'xref:a', 'a::', '2020/https://example.net/a'],
  ...['C++', 'a+b+c', 'a+++b', '$$a$$', '*a*', '__a__', '~a~', '#a#', 'a--b', 'a...b', 'a@example.net', '%20a'],
]
const ABSOLUTE = [...ENDINGS.map((ending) => `https://example.org/${ending}`), 'http://[2001:db8::1]:8080/a']
const RELATIVE = ['javascript&colon;void(0)//a.pdf', 'javascript&#58;void(0)//a.pdf', '+a.pdf', 'R&D.pdf']
const ADDRESSES = [...ABSOLUTE, ...RELATIVE]

const link = (address, text) => ({ kind: 'link', address, children: [text] })
const listOf = (links, format) => writeListDocument([{ entries: links.map((one) => ({ text: [one] })) }], format)

describe('an address reaches the reader of a list unchanged', () => {
  const markdown = new MarkdownIt({ html: true })
  // These would hide a script link, and percent-encode brackets.
  markdown.validateLink = () => true
  markdown.normalizeLink = markdown.normalizeLinkText = (address) => address
  const readers = {
    markdown: (text) => markdown.render(text),
    asciidoc: async (text) => (await convert(text, { plain: true })).html,
    html: (text) => text,
  }
  for (const [format, toHtml] of Object.entries(readers)) {
    it(`in ${format}`, async () => {
      const links = ADDRESSES.flatMap((address) => [link(address, 'pdf'), link(address, address)])
      assert.deepEqual(
        linksIn(await toHtml(listOf(links, format))),
        links.map(({ address, children }) => `${children} → ${address}`),
      )
    })
  }

  it('in Markdown that any reader takes the same way', () => {
    const address = 'https://example.org/?a&lt;b'
    assert.equal(listOf([link('javascript&colon;a.pdf', 'pdf')], 'markdown'), '- [pdf](javascript&amp;colon;a.pdf)\n')
    assert.match(listOf([link(address, address)], 'markdown'), /\]\(https:\/\/example\.org\/\?a&amp;lt;b\)/)
    const entries = [{ text: [link('a.pdf', 'pdf'), '{onclick=a}'] }]
    assert.equal(writeListDocument([{ entries }], 'markdown'), '- [pdf](a.pdf)\\{onclick=a}\n')
  })

  it('in LaTeX, where it can neither end its argument nor hold a command', () => {
    const address = encodeAddress('https://example.org/}\\input{a}^^5c?a=1&b=%20#c')
    const target = String.raw`https://example.org/\%7D\%5Cinput\%7Ba\%7D\%5E\%5E5c?a=1\&b=\%20\#c`
    assert.ok(listOf([link(address, 'pdf')], 'latex').includes(`\\href{${target}}{pdf}`))
  })

  it('but for what no address may hold', () =>
    assert.equal(encodeAddress('\u0001//a "b" <c>{d}\\|\u001b'), '%01//a%20%22b%22%20%3Cc%3E%7Bd%7D%5C%7C%1B'))
})

describe('an address reaches the reader of a document unchanged', () => {
  before(registerConverters)
  const keyOf = (index) => `k${String(index).padStart(2, '0')}`
  const items = ABSOLUTE.map((URL, index) => ({ id: keyOf(index), type: 'webpage', title: keyOf(index), URL }))
  const files = { 'refs.json': JSON.stringify(items) }
  const settings = { files, ...inStyle('apa', { 'bibtex-file': 'refs.json' }) }
  const each = (write) => items.map(({ id }) => write(`bibitem:[${id}]`)).join('\n\n')
  const LIST = 'nocite:[*]\n\nbibliography::[]'
  const places = {
    'in a list': LIST,
    'in a paragraph': each((macro) => `See ${macro}.`),
    'after stray marks': each((macro) => `C++ costs $$ _here_: ${macro}`),
    'in a footnote': each((macro) => `See.footnote:[${macro}]`),
    'in a title': each((macro) => `.${macro}\nText.`),
    'in a term': each((macro) => `${macro}:: Text.`),
    'in an attribution': each((macro) => `[quote,'${macro}']\nText.`),
    'in a table of comma-separated values': each((macro) => `,===\n${macro}\n,===`),
    'in a table': each((macro) => `[separator=;]\n|===\n;${macro}\n|===`),
  }
  const outward = (html) => linksIn(html).filter((one) => !one.includes(' → #'))
  const expected = ABSOLUTE.map((address) => `${address} → ${address}`)

  for (const [name, source] of Object.entries(places)) {
    it(`${name}, with the extension and expanded`, async () => {
      const { original, expanded } = await bothWays(source, settings)
      assert.deepEqual(outward(original.html), expected)
      const html = name === 'in an attribution' ? expanded.html.replaceAll('%27', "'") : expanded.html
      assert.deepEqual(outward(html), expected)
    })
  }

  it('in a manual page', async function () {
    // Version 3 has no converter for them.
    if (version === '3') this.skip()
    const source = `= tides(1)\n\n== Name\n\ntides - tables\n\n== See also\n\n${LIST}`
    const { html } = await convertCleanly(source, { ...settings, backend: 'manpage', doctype: 'manpage' })
    const printed = html
      .replaceAll('\\-', '-')
      .replaceAll(/\\\*?\(aq/gi, "'")
      .replaceAll('\\&', '')
      .split(/\s+/)
    assert.deepEqual(
      ABSOLUTE.filter((address) => !printed.includes(address)),
      [],
    )
  })

  it('in DocBook', async () => {
    const { html } = await convertCleanly(LIST, { ...settings, backend: 'docbook5' })
    assert.deepEqual(
      [...html.matchAll(/<link xl:href="([^"]*)">/g)].map(([, address]) => textOf(address)),
      ABSOLUTE,
    )
  })
})
