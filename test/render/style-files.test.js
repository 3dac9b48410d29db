const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { collect } = require('../../scripts/catalogue/collect')
const { creditsText } = require('../../scripts/catalogue/credits')
const { folderWith, root } = require('../support/folders')
const { convert, inStyle, read } = require('../support/host')
const { printed, styleWith } = require('../support/printed')

const saying = (word) => styleWith({ citation: `<text value="${word}"/><text term="and" prefix=" "/>` })
const dependent = (parent, locale = 'en-US') =>
  `<style default-locale="${locale}"><info><link rel="independent-parent" href="http://www.zotero.org/styles/${parent}"/></info></style>`
const LOCALE = `<locale xml:lang="de-DE"><info><translator><name>Ada Ash</name></translator></info>
  <terms><term name="and">sowie</term></terms></locale>`

describe('bibtex-styles-dir', () => {
  const settings = (style, files, attributes) => ({
    files: Object.fromEntries(Object.entries(files).map(([name, text]) => [`csl/${name}`, text])),
    ...inStyle(style, { 'bibtex-styles-dir': 'csl', ...attributes }),
  })
  const cited = (...choices) => read('cite:[ash]', settings(...choices))

  it('wins over a bundled style, and leaves the others', async () => {
    assert.equal(await cited('apa', { 'apa.csl': saying('Own') }), 'Own and')
    assert.equal(await cited('ieee', { 'apa.csl': saying('Own') }), '[1]')
  })

  it('wins under a short name, and for a journal that borrows the style', async () => {
    assert.equal(await cited('chicago', { 'chicago-author-date.csl': saying('Own') }), 'Own and')
    assert.equal(await cited('nature-physics', { 'nature.csl': saying('Own') }), 'Own and')
  })

  it("reads the CSL project's two repositories side by side, with dependent and renamed styles", async () => {
    const files = {
      'styles/tides.csl': saying('Tides'),
      'styles/dependent/ebbe.csl': dependent('tides', 'de-DE'),
      'styles/renamed-styles.json': '{"floods": "tides"}',
      'locales/locales-de-DE.xml': LOCALE,
    }
    assert.equal(await cited('ebbe', files), 'Tides sowie')
    assert.equal(await cited('floods', files), 'Tides and')
  })

  it("reads Zotero's folder, which hides the parents", async () => {
    assert.equal(
      await cited('ebb', { 'ebb.csl': dependent('tides'), 'hidden/tides.csl': saying('Tides') }),
      'Tides and',
    )
  })

  it('completes a locale of a few terms with the bundled one', async () => {
    const text = await read(
      'cite:[ash(5)]',
      settings('apa', { 'locales-de-DE.xml': LOCALE }, { 'bibtex-locale': 'de' }),
    )
    assert.match(text, /^\(Ash, 2001, S\.\s5\)$/)
  })

  const FAULTS = {
    'a missing folder': ['ieee', {}, /^ERROR .*csl/],
    'a folder with no styles': ['ieee', { 'notes.txt': '' }, /^WARN.* holds no \.csl file/],
    "a misspelt name, with the folder's as a hint": [
      'tidez',
      { 'tides.csl': saying('x') },
      /unknown style "tidez".*tides/,
    ],
    'a torn style, with its line': [
      'apa',
      { 'apa.csl': '<style>\n<citation></style>' },
      /apa\.csl:2: cannot use the style/,
    ],
    'a torn locale': ['ieee', { 'locales-en-US.xml': '<locale>' }, /cannot use the locale .*locales-en-US\.xml/],
  }
  for (const [name, [style, files, message]] of Object.entries(FAULTS)) {
    it(`reports ${name}, and renders all the same`, async () => {
      const { text, messages } = await convert('cite:[ash]', settings(style, files))
      assert.equal(text, '[1]')
      assert.equal(messages.length, 1, messages.join('\n'))
      assert.match(messages[0], message)
    })
  }
})

describe('the catalogue', () => {
  it("credits the locales' translators and the styles' authors, with no mail address", () => {
    const credits = readFileSync(join(root, 'dist/catalogue/CREDITS.txt'), 'utf8')
    assert.match(credits, /^de-DE\n {2}Translators: \S/m)
    assert.match(credits, /^apa: American Psychological Association.*\n {2}Authors: \S/m)
    assert.doesNotMatch(credits, /\w@\w+\.\w+\b(?!\/)/)
  })

  it('can be built with a folder, whose styles, names, locales and credits win', () => {
    const withAuthor = saying('Own').replace('<title>', '<author><name>Bo Birch</name></author>$&')
    const files = { 'apa.csl': withAuthor, 'dependent/nature.csl': dependent('apa'), 'locales-de-DE.xml': LOCALE }
    const { styles, locales, aliases } = collect(folderWith(files))
    assert.match(JSON.stringify(styles.get('apa')), /"value":"Own"/)
    assert.deepEqual([styles.has('ieee'), styles.has('nature'), aliases.get('nature')[1]], [true, false, 'apa'])
    assert.match(
      creditsText(styles, locales),
      /de-DE\n {2}Translators: Ada Ash\n[\s\S]*apa: Own\n {2}Authors: Bo Birch\n/,
    )
  })

  const styles = (...args) =>
    spawnSync(process.execPath, [join(root, 'dist/cli.js'), 'styles', ...args], { encoding: 'utf8' })

  it('is searched by name', () => assert.match(styles('chicago').stdout, /^chicago +same as chicago-author-date\n/))

  it('is searched together with a folder', () => {
    const { stdout } = styles('own', '--styles-dir', folderWith({ 'own.csl': saying('Own') }))
    assert.match(stdout, /^own +Own\n/)
  })
})

describe("the limit on a style's size", () => {
  /** Each macro calls the next `calls` times. */
  function nested(levels, calls, where = { citation: '<text macro="m0"/>' }) {
    const body = (level) => (level < levels ? `<text macro="m${level + 1}"/>`.repeat(calls) : '<text value="x"/>')
    const macros = Array.from({ length: levels + 1 }, (_, level) => `<macro name="m${level}">${body(level)}</macro>`)
    return styleWith(where).replace('<citation>', `${macros.join('')}$&`)
  }
  const citing = (style) => printed([{ type: 'book', title: 'Tides' }], style, { cites: ['cite:k0'] })

  it('lets a large style pass', () => assert.deepEqual(citing(nested(8, 2)).citations, ['x'.repeat(256)]))

  for (const levels of [18, 100]) {
    it(`refuses macros that double at each of ${levels} levels`, () => {
      const { citations, messages } = citing(nested(levels, 2))
      assert.deepEqual(citations, ['[1]'])
      assert.match(messages.join(), /cannot use the style own, so ieee is used: .* limit of 50,000 elements/)
    })
  }

  it('counts every branch in a sort key', () => {
    const before = '<sort><key macro="m0"/></sort>'
    const branching = nested(20, 1, { before, entry: '<text variable="title"/>' }).replace(
      /<text macro="m\d+"\/>/g,
      '<choose><if type="book">$&</if><else>$&</else></choose>',
    )
    assert.match(citing(branching).messages.join(), /its sort keys have more than the limit of 500,000/)
  })

  it('refuses a chain of macros that would overflow the stack', () => {
    assert.match(citing(nested(5000, 1)).messages.join(), /nest more than 300 deep/)
  })
})
