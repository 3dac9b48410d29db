const assert = require('node:assert/strict')
const { buildWith, component, IN_FOLDERS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')

const list = (title, options, text = '') => `= ${title}\n\n${text}\n\nbibliography::[${options}]`

/** A component whose navigation has these pages in their order. */
function standard(name, pages, { version, folder = name } = {}) {
  const files = Object.entries(pages).map(([page, text]) => [`ROOT/pages/${page}.adoc`, text])
  const navigation = Object.keys(pages).map((page) => `* xref:${page}.adoc[]`)
  return component(
    { name, version, folder: `${folder}/` },
    { 'ROOT/nav.adoc': navigation.join('\n'), 'ROOT/examples/refs.bib': LIBRARY, ...Object.fromEntries(files) },
  )
}
const body = '= Body\n\ncite:[birch] cite:[ash]'
const [NORMATIVE, INFORMATIVE] = ['keyword=normative', 'keyword=informative']
const SPLIT = ['2 → bib.html#birch', '1 → norm.html#ash']

describe('Lists on several pages of a component', () => {
  let site
  const assertSplit = (name) => {
    assert.deepEqual(site.links(`${name}/body.html`), SPLIT)
    assert.match(site.text(`${name}/norm.html`), /\[1\] A\. Ash(?!.*Birch)/)
    assert.match(site.text(`${name}/bib.html`), /^Bib \[2\] B\. Birch(?!.*Ash)/)
  }

  before(() => {
    const [norm, bib] = [list('Norm', NORMATIVE), list('Bib', INFORMATIVE)]
    const marked = (filter) => `scope=component,${filter}`
    const main = {
      ...standard('plain', { norm, body, bib, annex: '= Annex\n\ninclude::bib.adoc[leveloffset=+1]' }),
      ...standard('turned', { bib, body, norm }),
      ...standard('marked', { norm: list('Norm', marked(NORMATIVE)), body, bib: list('Bib', marked(INFORMATIVE)) }),
      ...standard('half', { norm, body, bib: list('Bib', marked(INFORMATIVE)) }),
      ...standard('citing', { norm: list('Norm', NORMATIVE, 'See cite:[ash].'), body, bib }),
      ...standard('all', { norm, body, bib: list('Bib', '') }),
      ...standard('whole', {
        norm: list('Norm', `select=all,${NORMATIVE}`),
        body,
        bib: list('Bib', `select=all,${INFORMATIVE}`),
      }),
      ...standard('own', { body, norm: list('Norm', NORMATIVE, 'cite:[ash]'), bib: list('Bib', '') }),
    }
    site = buildWith('3.1', { main }, { content: IN_FOLDERS })
  })

  it('warn only where two lists of the whole library give cited works one number', () => {
    assert.equal(site.log.length, 1)
    assert.match(
      site.log[0],
      /^warn whole\S*body.adoc:3 "birch" and "ash" both have the label 1; give one of the lists/,
    )
  })

  it('split the works, with or without a scope', () => {
    for (const name of ['plain', 'marked', 'half', 'citing']) assertSplit(name)
  })

  it("run their numbers on in the navigation's order", () => {
    assert.deepEqual(site.links('turned/body.html'), ['1 → bib.html#birch', '2 → norm.html#ash'])
  })

  it('are repeated on a page that includes one', () => assert.match(site.text('plain/annex.html'), /\[2\] B\. Birch/))

  it('take their numbers from a list that has all works', () => {
    assert.match(site.text('all/bib.html'), /\[1\] B\. Birch.*\[2\] A\. Ash/)
    assert.match(site.text('all/norm.html'), /^Norm \[2\] A\. Ash/)
  })

  it('may draw on the whole library', () => {
    const targets = site.links('whole/body.html').map((link) => link.split(' → ')[1])
    assert.deepEqual(targets, ['bib.html#birch', 'norm.html#ash'])
  })

  it('leave a citing page its own list where another list has all works', () => {
    assert.deepEqual(site.links('own/body.html'), ['1 → bib.html#birch', '2 → bib.html#ash'])
    assert.match(site.text('own/norm.html'), /\[1\] A\. Ash/)
  })
})

describe("A site's list on two pages", () => {
  it('splits the works of all components, and is repeated in an older version', () => {
    const pages = { norm: list('Norm', `scope=site,${NORMATIVE}`), bib: list('Bib', `scope=site,${INFORMATIVE}`) }
    const main = {
      ...standard('guide', { body }),
      ...standard('shared', pages, { version: "'2'" }),
      ...standard('shared', pages, { version: "'1'", folder: 'old' }),
    }
    const site = buildWith('3.2', { main }, { content: IN_FOLDERS })
    assert.deepEqual(site.log, [])
    assert.deepEqual(site.links('guide/body.html'), ['2 → ../shared/2/bib.html#birch', '1 → ../shared/2/norm.html#ash'])
    for (const page of ['norm', 'bib'])
      assert.equal(site.text(`shared/1/${page}.html`), site.text(`shared/2/${page}.html`))
    assert.match(site.text('shared/1/bib.html'), /\[2\] B\. Birch/)
  })
})
