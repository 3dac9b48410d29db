const assert = require('node:assert/strict')
const { printed } = require('../support/printed')

/** Those of `names` that the entry `child` has, as a template shows them. */
function fieldsOfChild(library, names) {
  const template = `.${names.map((name) => `<${name}>`).join('|')}|.`
  const { entries } = printed(library, 'apa', { cites: ['nocite:child'], list: { template } })
  const values = entries[0].slice(1).split('|')
  return Object.fromEntries(names.map((name, at) => [name, values[at]]).filter(([, value]) => value))
}

const typed = (fields) => Object.entries(fields).map(([name, value]) => `${name}={${value}}`)
const filled = (names) => Object.fromEntries(names.map((name) => [name, `${name}1`]))

describe('an entry with a crossref', () => {
  // biblatex's list, with the DOI and BibTeX's key, which name the parent alone.
  const PARENTS_OWN = `doi key ids xref entryset entrysubtype execute label options presort related relatedoptions
    relatedstring relatedtype shorthand shorthandintro sortkey`.split(/\s+/)
  const SHARED = filled(['publisher', 'address', 'series', 'organization', 'isbn'])
  const PAIRS = [
    ['inproceedings', 'proceedings', 'booktitle'],
    ['inproceedings', 'book', 'booktitle'],
    ['conference', 'proceedings', 'booktitle'],
    ['incollection', 'collection', 'booktitle'],
    ['incollection', 'book', 'booktitle'],
    ['inbook', 'book', 'booktitle'],
    ['book', 'mvbook', 'maintitle'],
    ['incollection', 'mvcollection', 'maintitle'],
    ['article', 'periodical', 'journaltitle'],
  ]

  for (const [child, parent, titleField] of PAIRS) {
    it(`takes what a @${child} shares with its @${parent}, and nothing that is the parent's own`, () => {
      const own = [...PARENTS_OWN, 'shorttitle', 'sorttitle', 'subtitle']
      const library = `@${child}{child, title={Part}, crossref={whole}}
        @${parent}{whole, title={Whole}, ${typed({ ...filled(own), ...SHARED })}}`
      // Without a field of that name, <key> is the entry's key.
      const wanted = { key: 'child', title: 'Part', [titleField]: 'Whole', ...SHARED }
      assert.deepEqual(fieldsOfChild(library, [...own, ...Object.keys(wanted)]), wanted)
    })
  }

  it("takes the parent's booktitle rather than its title, where it has both", () => {
    const library = '@inproceedings{child, crossref={whole}} @proceedings{whole, title={Long}, booktitle={Short}}'
    assert.deepEqual(fieldsOfChild(library, ['booktitle']), { booktitle: 'Short' })
  })

  const PARENT = '@collection{whole, title={Whole}, date={2001-05-06}, publisher={Theirs}, doi={10.1000/whole}}'
  const entryWith = (fields) =>
    printed(`@incollection{child, author={Oak, Om}, title={Part}, crossref={whole}, ${fields}} ${PARENT}`, 'apa', {
      cites: ['nocite:child'],
    }).entries[0]

  it("prints its own DOI or none, never its parent's", () => {
    assert.doesNotMatch(entryWith(''), /10\.1000/)
    assert.match(entryWith('doi={10.1000/part}'), /10\.1000\/part$/)
  })

  it("keeps its own fields, and its own year against the parent's date", () => {
    assert.match(entryWith(''), /\(2001.*Theirs/)
    assert.match(entryWith('year=2002, publisher={Ours}'), /\(2002\).*Ours/)
  })
})

describe('an entry with xdata', () => {
  it('takes all that it lacks but the other keys of the parent', () => {
    const library = `@book{child, title={Own}, xdata={data}}
      @xdata{data, title={Other}, doi={10.1000/a}, publisher={P}, ids={alias}}`
    const wanted = { title: 'Own', doi: '10.1000/a', publisher: 'P' }
    assert.deepEqual(fieldsOfChild(library, ['ids', ...Object.keys(wanted)]), wanted)
  })
})
