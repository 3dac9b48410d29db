const assert = require('node:assert/strict')
const { parseXml } = require('@rgrove/parse-xml')
const fc = require('fast-check')
const { convertCleanly, inStyle, registerConverters, version } = require('../support/host')
const { textOf } = require('../support/html')

registerConverters()

const BIB = String.raw`@article{a:1&b, author={Ash, Ada}, title={On \textsc{Tides} \& <waves> of H$_2$O}, journal={Water}, year=2001,
  url={https://example.org/?a=1&b=2}}`

describe('backends', () => {
  it('get well-formed DocBook with sound links', async () => {
    const source =
      '= T\n:bibtex-backlinks:\n\n== S cite:[a:1&b]\n\ncite:[a:1&b] footnote:[cite:[a:1&b]]\n\nbibliography::[]'
    const { html } = await convertCleanly(source, { backend: 'docbook5', standalone: true, files: { 'refs.bib': BIB } })
    assert.equal(parseXml(html).root.name, 'article')
    assert.match(html, /<phrase role="citation">\[<link linkend="a_1_b"/)
    assert.match(
      html,
      /<bibliomixed><phrase><anchor xml:id="a_1_b" xreflabel="\[1\]"\/>.*<phrase role="smallcaps">Tides<\/phrase> &amp; &lt;waves&gt;.*<emphasis>Water<\/emphasis>/,
    )
    assert.match(html, /<link xl:href="https:\/\/example\.org\/\?a=1&amp;b=2">/)
  })

  it('get a manual page with fonts and no markup left', async function () {
    // There is no manpage converter for version 3.
    if (version === '3') this.skip()
    const source = '= tide(1)\n\n== Name\n\ntide - tells\n\n== Notes\n\ncite:[a:1&b(4)]\n\nbibliography::[]'
    const { html } = await convertCleanly(source, {
      backend: 'manpage',
      standalone: true,
      files: { 'refs.bib': BIB },
      ...inStyle('apa'),
    })
    assert.match(html, /^\(Ash, 2001, p\.(?:\s|\\~)4\)$/m)
    assert.match(
      html,
      /^Ash, A\. \(2001\)\. On Tides & <waves> of H.O\. \\fIWater\\fP\. https:\/\/example\.org\/\?a=1&b=2$/m,
    )
  })
})

describe('any field text', () => {
  const pieces = [
    '*',
    '_',
    '`',
    '#',
    '^',
    '~',
    '+',
    '++',
    '$$',
    '[',
    ']',
    '\\',
    '{x}',
    '{doctitle}',
    '<',
    '>',
    '&',
    '&amp;',
    '<<',
    '>>',
    '((',
    '))',
    '(C)',
    '--',
    '...',
    '|',
    '=',
    ',',
    ' ',
    'a',
    'é',
    '字',
  ]
  const macros = [
    'pass:[',
    'footnote:[n]',
    'cite:[k]',
    'image:x[]',
    '[[id]]',
    '<script>',
    '</a>',
    'a@b.org',
    '{counter:c}',
  ]
  const field = fc
    .array(fc.constantFrom(...pieces, ...macros), { maxLength: 8 })
    .map((parts) => `A${parts.join('')}z`.replace(/ +/g, ' '))

  it('comes out as the same text, wherever it is printed', async () => {
    const source =
      '= T\n\n== citetitle:[k]\n\nC++ citetitle:[k]\n\n* footnote:[citetitle:[k]] https://example.org[citetitle:[k]]\n\nbibliography::[]'
    const property = fc.asyncProperty(field, fc.constantFrom('html5', 'docbook5'), async (title, backend) => {
      const options = { library: JSON.stringify([{ id: 'k', type: 'book', title }]) }
      const { html } = await convertCleanly(source, { options, backend })
      assert.equal(textOf(html).split(title).length - 1, 5, html)
    })
    await fc.assert(property, { seed: 7, numRuns: 120 })
  })
})

describe('hide-uri-scheme', () => {
  it('hides the scheme of an address in an entry, as of any other', async () => {
    const files = { 'refs.bib': '@online{a, title={Tides}, url={https://example.org/tides}}' }
    const { html } = await convertCleanly(':hide-uri-scheme:\n\nbibitem:[a]', { files })
    assert.match(html, /href="https:\/\/example.org\/tides"[^>]*>example.org\/tides</)
  })
})
