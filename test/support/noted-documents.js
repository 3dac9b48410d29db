// Random documents in a note style. Each citation has a page of its own, by which a reader of the output can find it.
const fc = require('fast-check')

const WORKS = {
  ash: { author: 'Ash', title: 'Tides' },
  ash2: { author: 'Ash', title: 'Reefs' },
  birch: { author: 'Birch', title: 'Maps' },
  cedar: { author: 'Cedar', title: 'Winds' },
}
const LIBRARY = Object.entries(WORKS)
  .map(
    ([key, { author, title }]) => `@book{${key}, author={${author}, Al}, title={${title}}, publisher={P}, year=2001}`,
  )
  .join('\n')

/** Two with "ibid." and pointers, and one with "ibid." alone. */
const STYLES = ['oscola', 'bluebook-law-review', 'chicago-fullnote-bibliography-with-ibid']

const key = fc.constantFrom('ash', 'ash', 'ash', 'ash2', 'birch', 'cedar')
const citation = (...names) => fc.record({ name: fc.constantFrom(...names), key })
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength, size: 'max' })

const footnote = fc.record({ footnote: fc.array(citation('cite', 'cite', 'citealp', 'fullcite'), { maxLength: 2 }) })
const text = some(
  weighted(
    [12, citation('cite')],
    [3, citation('citenp', 'citealp', 'fullcite', 'bibitem')],
    [3, footnote],
    [1, fc.constant({ isNamed: true })],
  ),
  3,
)
const title = weighted([20, fc.constant([])], [19, some(citation('cite'), 1)], [1, fc.constant([{ footnote: [] }])])

const { block } = fc.letrec((tie) => {
  const cell = weighted([2, fc.record({ text })], [1, fc.record({ blocks: some(tie('block'), 2) })])
  const simple = fc.record({
    kind: fc.constantFrom('paragraph', 'paragraph', 'TIP', 'list', 'terms', 'horizontal', 'listing', 'image'),
    title,
    texts: some(text, 2),
  })
  return {
    block: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: simple },
      { weight: 2, arbitrary: fc.record({ kind: fc.constant('table'), title, cells: some(cell, 3) }) },
      {
        weight: 2,
        arbitrary: fc.record({
          kind: fc.constantFrom('example', 'sidebar', 'NOTE', 'quote', 'open'),
          title,
          attribution: some(citation('cite'), 1),
          inner: tie('block'),
        }),
      },
    ),
  }
})

const section = fc.record({ title, hasId: fc.boolean(), blocks: some(block, 3) })
const chapters = some(some(section, 2), 3)
const documents = fc.record({
  style: fc.constantFrom(...STYLES),
  doctype: fc.constantFrom('book', 'book', 'article'),
  restart: fc.constantFrom('never', 'never', 'chapter'),
  hasParts: fc.boolean(),
  preamble: fc.option(text),
  chapters,
})

const DOT =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=='

const DELIMITERS = { example: '=', sidebar: '*', NOTE: '=', quote: '_', open: '=' }

/** Writes AsciiDoc, and keeps its citations in reading order. Each, and each footnote, follows a word such as `w104`. */
class Writer {
  citations = []
  #count = 100
  #chapter = 0

  #citation({ name, key }, word, flags) {
    const page = ++this.#count
    this.citations.push({ name, work: WORKS[key], page, word: word ?? `w${page}`, chapter: this.#chapter, ...flags })
    return `${word ? '' : `w${page} `}${name}:[${key}(${page})]`
  }

  text(items, isInCell) {
    const written = items.map((item) => {
      if (item.name) return this.#citation(item)
      const word = `w${++this.#count}`
      // A cell has named footnotes of its own in HTML, and not in a PDF.
      if (item.isNamed) return isInCell ? word : `${word}.footnote:again[Named.]`
      const inside = item.footnote.map((one) => this.#citation(one, word, { isInFootnoteOfCell: isInCell }))
      return `${word}.footnote:[See ${inside.join('; ') || 'above'}.]`
    })
    return written.join(' ')
  }

  #table({ cells }, depth, tables) {
    const bar = tables ? '!' : '|'
    const written = cells.map(({ text, blocks }) =>
      text ? `${bar}${this.text(text, tables > 0)}` : `a${bar}\n${this.blocks(blocks, depth + 1, tables + 1)}`,
    )
    return `[cols=1]\n${bar}===\n${written.join('\n')}\n${bar}===`
  }

  #body(block, depth, tables) {
    const { kind, texts, inner, attribution } = block
    if (kind === 'table') return tables < 2 ? this.#table(block, depth, tables) : 'Deep.'
    if (kind === 'listing') return '----\ncode\n----'
    if (kind === 'image') return `image::${DOT}[Dot]`
    const each = (write) => texts.map((items) => write(() => this.text(items, tables > 0))).join('\n')
    if (kind === 'paragraph') return each((next) => next())
    if (kind === 'list') return each((next) => `* ${next()}`)
    if (kind === 'TIP') return `TIP: ${each((next) => next())}`
    if (kind === 'terms') return each((next) => `${next()}:: ${next()}`)
    if (kind === 'horizontal') return `[horizontal]\n${each((next) => `${next()}:: ${next()}`)}`
    const line = kind === 'open' && !depth ? '--' : DELIMITERS[kind].repeat(4 + depth)
    const content = `${line}\n${this.blocks([inner], depth + 1, tables)}\n${line}`
    return `${kind === 'quote' ? `[quote,"${this.text(attribution)}"]\n` : kind === 'NOTE' ? '[NOTE]\n' : ''}${content}`
  }

  blocks(blocks, depth = 0, tables = 0) {
    const titleOf = ({ title }) => (title.length ? `.${this.text(title)}\n` : '')
    return blocks.map((block) => titleOf(block) + this.#body(block, depth, tables)).join('\n\n//\n\n')
  }

  /** The first of `sections` has the others below it. */
  chapter(sections) {
    this.#chapter++
    const written = sections.map(({ title, hasId, blocks }, at) => {
      const id = ++this.#count
      return `${hasId ? `[#s${id}]\n` : ''}${at ? '===' : '=='} Head ${this.text(title)}\n\n${this.blocks(blocks)}`
    })
    return written.join('\n\n')
  }

  /** A part with an introduction and one chapter. */
  part(sections) {
    this.#chapter++
    return `= Part\n\n${this.text([{ name: 'cite', key: 'ash' }])}\n\n${this.chapter(sections)}`
  }
}

const UNNUMBERED = ':nofooter:\n:table-caption!:\n:example-caption!:\n:figure-caption!:'

function written({ style, doctype, restart, hasParts, preamble, chapters }) {
  const writer = new Writer()
  const header = `= Title\n:doctype: ${doctype}\n:bibtex-style: ${style}\n:bibtex-notes-restart: ${restart}\n${UNNUMBERED}`
  const write = (sections) => (hasParts && doctype === 'book' ? writer.part(sections) : writer.chapter(sections))
  const source = [header, writer.text(preamble ?? []), ...chapters.map(write)].join('\n\n')
  return { source, citations: writer.citations, restarts: restart === 'chapter' }
}

/** NOTES_SEED and NOTES_RUNS choose other documents, or more. */
const runs = (usual) => ({
  seed: Number(process.env.NOTES_SEED ?? 21),
  numRuns: Number(process.env.NOTES_RUNS ?? usual),
})

module.exports = { chapters, documents, LIBRARY, runs, STYLES, Writer, written }
