const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, IN_FOLDERS } = require('../support/antora-build')
const { brief, LIBRARY, lists } = require('../support/labelled-lists')
const { findProgram, skipWithout } = require('../support/programs')

/** A component whose navigation has these pages in their order. Each page's title is its name. */
function book(name, pages) {
  const files = Object.entries(pages).map(([page, text]) => [`ROOT/pages/${page}.adoc`, `= ${page}\n\n${text}`])
  const navigation = Object.keys(pages).map((page) => `* xref:${page}.adoc[]`)
  return component(
    { name, folder: `${name}/` },
    { 'ROOT/nav.adoc': navigation.join('\n'), 'ROOT/examples/refs.bib': LIBRARY, ...Object.fromEntries(files) },
  )
}

const STANDARD = book('standard', {
  norm: lists('keyword=norm,label-prefix=N'),
  body: 'cite:[a,b,c] cite:[d]',
  own: `== One\n\n=== Two\n\ncite:[e]${lists('scope=section,label-prefix=S')}\n\n== Three\n\ncite:[a]`,
  bib: lists('select=rest,start=31'),
  more: lists('select=uncited'),
})

describe("The options of a site's lists", () => {
  let site
  const read = (name, ...pages) => pages.map((page) => brief(site.text(`${name}/${page}.html`))).join(' ')
  const logOf = (name) => site.log.filter((line) => line.includes(` ${name}/`)).map((line) => line.replace(/\S*\//, ''))

  before(() => {
    const main = {
      ...STANDARD,
      ...book('down', { body: 'cite:[a] cite:[b]', refs: lists('numbering=descending') }),
      ...book('turned', {
        more: lists('select=uncited,keyword=norm'),
        bib: lists('select=rest'),
        body: 'cite:[a] cite:[d]',
        norm: lists('keyword=norm'),
      }),
      ...book('pages', {
        one: `cite:[a]${lists('')}`,
        two: `cite:[b]${lists('')}`,
        more: lists('select=uncited,keyword=norm'),
      }),
      ...book('whole', {
        body: 'cite:[b,e]',
        norm: lists('select=all,keyword=norm,label-prefix=N'),
        bib: lists('select=all,keyword=info'),
      }),
      ...book('cv', { body: 'cite:[b] cite:[d]', norm: lists('select=all,keyword=norm'), bib: lists('select=rest') }),
      ...book('slip', { body: 'cite:[a]\n\ncite:[d]', refs: lists('keyword=norm', 'keyword=imfo') }),
      ...book('hand', { body: 'cite:[a]', old: '[bibliography]\n* [[[x,1]]] X', refs: lists('') }),
    }
    site = buildWith('3.2', { main }, { content: IN_FOLDERS })
  })

  it('cause no message but those below', () =>
    assert.deepEqual(
      site.log.filter((line) => !/ (slip|hand)\//.test(line)),
      [],
    ))

  it('number and divide the works across pages', () => {
    assert.equal(
      read('standard', 'norm', 'body', 'bib', 'more'),
      'norm [N1] a [N2] b [N3] c body [N1–N3] [31] bib [31] d more [32] f',
    )
    assert.deepEqual(site.links('standard/body.html'), ['N1 → norm.html#a', 'N3 → norm.html#c', '31 → bib.html#d'])
    assert.equal(read('down', 'body', 'refs'), 'body [2] [1] refs [2] a [1] b')
  })

  it("keep a section's list to its section", () => {
    assert.equal(read('standard', 'own'), 'own One Two [S1] [S1] e Three [N1]')
  })

  it('leave the rest and the uncited to pages that come first', () => {
    assert.equal(read('turned', 'more', 'bib', 'body', 'norm'), 'more [1] b [2] c bib [3] d body [4] [3] norm [4] a')
  })

  it('count what pages with their own lists cite', () => assert.equal(read('pages', 'more'), 'more [1] c'))

  it('join lists of the whole library', () => {
    assert.equal(read('whole', 'body', 'norm', 'bib'), 'body [2, N2] norm [N1] a [N2] b [N3] c bib [1] d [2] e')
    assert.equal(read('cv', 'body', 'norm', 'bib'), 'body [2] [4] norm [1] a [2] b [3] c bib [4] d')
  })

  it('warn of a work that no list takes', () => {
    assert.deepEqual(logOf('slip'), [
      `warn body.adoc:5 "d" is cited, but no list takes it; check the lists' filters, or add bibliography::[select=rest]`,
    ])
  })

  it('warn of a hand-written label on another page', () => {
    assert.equal(logOf('hand').length, 1)
    assert.match(logOf('hand')[0], /^warn refs.adoc:5 "a" has the label 1, and so has the hand-written \[\[\[x,1\]\]\]/)
  })

  it("hold in Antora's PDF", function () {
    for (const program of ['asciidoctor-pdf', 'pdftotext']) skipWithout(this, findProgram(program))
    const extensions = [EXTENSION, require.resolve('@antora/pdf-extension')]
    const { folder, log } = buildWith('3.1', { main: STANDARD }, { antora: { extensions }, content: IN_FOLDERS })
    assert.deepEqual(log, [])
    const pdf = execFileSync('pdftotext', ['-layout', join(folder, 'site/standard/standard.pdf'), '-'], {
      encoding: 'utf8',
    })
    assert.deepEqual(brief(pdf.replace(/\s+/g, ' ')).match(/\[[^\]]+\]( [a-f]\b)?/g), [
      '[N1] a',
      '[N2] b',
      '[N3] c',
      '[N1–N3]',
      '[31]',
      '[S1]',
      '[S1] e',
      '[N1]',
      '[31] d',
      '[32] f',
    ])
  })
})
