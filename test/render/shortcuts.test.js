const assert = require('node:assert/strict')
const { CitationPrinter } = require('../../src/core/csl/engine/citation-printer')
const { Processor } = require('../../src/core/csl/engine/processor')
const { trim } = require('../../src/core/csl/engine/trimming/trim')
const { loadStyle } = require('../../src/core/csl/styles/style')
const { parseCsl } = require('../../src/core/model/csl-node')
const { standingsOf } = require('../../src/core/render/citations/notes')
const { numberTogether } = require('../../src/core/render/works/numbers')
const { bundledCatalogue, independentStyles } = require('../../src/node/catalogue')
const { renderPlainly } = require('../support/plain-citeproc')
const { sampleDocument } = require('../support/sample-document')

// SHORTCUTS_STEP=1 takes every bundled style, which needs some minutes. About 3 in 100 then differ where we mean to:
// in tidied punctuation, the gap after a label, or initials and names that citeproc adds without need.
const STEP = Number(process.env.SHORTCUTS_STEP ?? 45)
const COMMON = [
  'apa',
  'ieee',
  'chicago-author-date',
  'chicago-fullnote-bibliography-with-ibid',
  'modern-language-association',
  'oscola',
  'nature',
]
const NOT_FORMATTING = ['cite', 'part', 'line', 'language']

function runsOf(rich, kinds = []) {
  return rich.flatMap((node) => {
    // citeproc's HTML writes a raised letter, as in the French 2ᵉ, with a tag.
    const raised = (part, index) => (index % 2 ? [part.normalize('NFKD'), [...kinds, 'superscript']] : [part, kinds])
    if (typeof node === 'string') return node.split(/([ªº²³¹ʰ-ʸˡ-ˣᴬ-ᵡ⁰-ⁿ])/).map(raised)
    return runsOf(node.children, NOT_FORMATTING.includes(node.kind) ? kinds : [...kinds, node.kind])
  })
}

/** The text as a browser shows it, with a run of spaces as one, and a tag wherever the formatting changes. */
function spelled(runs) {
  let current = ''
  const tagged = runs.flatMap(([text, kinds]) =>
    [...text].map((character) => {
      const formatting = character.trim() ? `${[...new Set(kinds)].sort()}` : current
      const tag = formatting === current ? '' : `<${formatting}>`
      current = formatting
      return tag + character
    }),
  )
  const text = tagged
    .join('')
    .replace(/[ \n]+/g, ' ')
    .trim()
  return /NO_PRINTED_FORM|STYLE ERROR/.test(text) ? '' : text
}

/** We tidy a mark after a space, and part a locator from the year that it runs into. Such texts are compared by their words. */
function assertSame(ours, plain, message) {
  const isTidied = (at) => / (<[^<>]*>)?[.,]|\b200\d[a-z]?5a/.test(plain[at])
  const wordsOf = (text) => text.replace(/<[^<>]*>|[ .,;:]/g, '')
  const comparable = (texts) => texts.map((text, at) => (isTidied(at) ? wordsOf(text) : text))
  assert.deepEqual(comparable(ours), comparable(plain), message)
}

function compare(name, seed, locale) {
  const style = loadStyle({ style: { name }, locale }, bundledCatalogue, ({ message }) => assert.fail(message))
  const { items, citations } = sampleDocument(seed, style.facts.form === 'note')
  // We append a locator that the style has no place for, which citeproc does not.
  if (!style.facts.citation.prints.includes('locator'))
    for (const citation of citations) citation.cites = citation.cites.map(({ work }) => ({ work }))
  // We also keep the label of a chapter where the style forgets it.
  if (!COMMON.includes(name)) for (const cite of citations.flatMap(({ cites }) => cites)) cite.label &&= 'page'
  const plain = renderPlainly(structuredClone(style.tree), style.locale, items, citations)
  const processor = new Processor(style, items)
  const countsDown = style.facts.bibliography.sortKeys.findLast(({ isNumber }) => isNumber)?.descends
  numberTogether([{ entries: items, processor, countsDown, takesNumber: () => true }])
  const toCite = ({ work, label, locator }) => ({
    work,
    locator: locator && { label, value: locator, isPlural: locator.includes(',') },
  })
  const pool = { facts: style.facts }
  const standings = standingsOf(
    citations.map(({ cites, note }, at) => ({
      request: { name: 'cite', page: 0, mayBeNote: true, place: { footnotesBefore: note - at - 1 } },
      resolved: { cited: cites.map(({ work }) => ({ entry: items[work] })), unknownKeys: [] },
      pool,
    })),
  )
  const printer = new CitationPrinter(processor)
  const cited = citations.map(({ cites }, at) => {
    printer.positions.moveTo(standings[at])
    return printer.cite(cites.map(toCite))
  })
  const listed = processor.entries(processor.order).map(({ label = [], text }) => [...label, ' ', ...text])
  const all = (runs) => runs.map(spelled).filter(Boolean)
  assert.ok(plain.citations.length >= 4)
  // For one work without a printed form citeproc gives up the whole citation, and we print the others.
  const ours = cited.filter((_, at) => spelled(plain.citations[at]))
  assertSame(all(ours.map((rich) => runsOf(rich))), all(plain.citations), `${name}, seed ${seed}`)
  if (plain.entries) assertSame(all(listed.map((rich) => runsOf(rich))), all(plain.entries), `${name}, seed ${seed}`)
}

describe('a style that is cut down to one work prints that work as the whole style does', () => {
  const sampled = independentStyles().filter((_, index) => index % STEP === 0)
  ;[...COMMON, ...sampled.map(({ name }) => name)].forEach((name, seed) => {
    it(`in ${name}`, () => {
      const tree = () => bundledCatalogue.findStyle(name).tree
      const forms = [{}, { label: 'page', locator: '7' }, { 'suppress-author': true }, { 'author-only': true }]
      const citations = forms.map((form, index) => ({ cites: [{ work: 0, ...form }], note: index + 1 }))
      for (const item of sampleDocument(seed, true).items.slice(0, 3)) {
        const printed = (style) => renderPlainly(style, 'en-US', [item], citations)
        assert.deepEqual(printed(trim(tree(), [item])), printed(tree()), JSON.stringify(item))
      }
    })
  })
})

describe("a style whose place for the year's letter no work reaches", () => {
  const tree = () =>
    parseCsl(`<style version="1.0" class="in-text"><citation disambiguate-add-year-suffix="true"><layout>
      <date variable="issued"><date-part name="year"/></date>
      <choose><if type="song"><text variable="year-suffix"/><text variable="medium"/></if></choose>
    </layout></citation></style>`)
  const book = { type: 'book', issued: { 'date-parts': [[2001]] } }
  const printed = (style) => renderPlainly(style, 'en-US', [book, book], [{ cites: [{ work: 0 }, { work: 1 }] }])

  it('is still cut down, and still adds no letter elsewhere', () => {
    assert.doesNotMatch(JSON.stringify(trim(tree(), [book])), /medium/)
    assert.deepEqual(printed(trim(tree(), [book])), printed(tree()))
  })
})

describe('asking citeproc for one thing at a time prints what its public calls print for a whole document', () => {
  for (const name of COMMON) {
    it(`in ${name}`, () => {
      for (let seed = 1; seed <= Number(process.env.SHORTCUTS_SEEDS ?? 6); seed++) compare(name, seed)
    })
  }

  it('in locales with their own quotation marks and rules of case', () => {
    for (const locale of ['de', 'fr', 'tr', 'lt', 'el', 'ja']) compare('chicago-author-date', 7, locale)
  })

  independentStyles().forEach(({ name }, index) => {
    if (index % STEP === 0) it(`in ${name}`, () => compare(name, index))
  })
})
