// Seeded libraries and texts. The same seed gives the same bytes on every machine.

function createRandom(seed) {
  let state = seed
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
  const between = (low, high) => low + Math.floor(next() * (high - low + 1))
  return { between, chance: (odds) => next() < odds, pick: (items) => items[between(0, items.length - 1)] }
}

const WORDS = `river tide delta model survey coastal sediment flow measurement analysis network method estuary wave
  current seasonal gauge record estimate basin transport channel surface water level data study effect`.split(/\s+/)
const SYLLABLES = 'al ber cor dan el fir gar hol in jun kar lin mor nor ol per ros sal tor ul ver wil'.split(' ')
const GIVEN = String.raw`Ada Bo Cy Di Ed Fay Gus Hal Ivy Jo Kit Lu Max Zo{\"e} Ren{\'e}`.split(' ')

const capitalised = (text) => text[0].toUpperCase() + text.slice(1)
const words = (random, count) => Array.from({ length: count }, () => random.pick(WORDS)).join(' ')

function entry(random, key, people) {
  const names = (most) => Array.from({ length: random.between(1, most) }, () => random.pick(people)).join(' and ')
  const venue = () => words(random, 2).replace(/\b\w/g, (letter) => letter.toUpperCase())
  const first = random.between(1, 900)
  const pages = `${first}--${first + random.between(1, 30)}`
  const doi = `10.1000/${key}`
  const [type, details] = random.pick([
    ...Array(5).fill([
      'article',
      () => ({
        journal: `Journal of ${venue()}`,
        volume: random.between(1, 80),
        number: random.between(1, 12),
        pages,
        doi,
      }),
    ]),
    ...Array(2).fill([
      'inproceedings',
      () => ({ booktitle: `Proceedings of ${venue()}`, pages, publisher: 'Example Press', doi }),
    ]),
    ['book', () => ({ publisher: 'Example Press', address: 'Lakeside' })],
    [
      'incollection',
      () => ({ booktitle: `Handbook of ${venue()}`, editor: names(2), publisher: 'Example Press', pages }),
    ],
    [
      'techreport',
      () => ({ institution: 'Example Laboratory', number: `TR-${first}`, url: `https://example.org/${key}` }),
    ],
  ])
  const fields = {
    author: names(random.chance(0.1) ? 9 : 4),
    title: capitalised(words(random, random.between(4, 10))) + (random.chance(0.2) ? ' with {GPS}' : ''),
    year: random.between(1980, 2025),
    ...details(),
    ...(random.chance(0.3) && { abstract: `${capitalised(words(random, 80))}.` }),
  }
  const lines = Object.entries(fields).map(([name, value]) => `  ${name} = {${value}},\n`)
  return `@${type}{${key},\n${lines.join('')}}\n`
}

/** Entries with the keys `k0`, `k1` and so on. People recur, so that some works have to be told apart. */
function library(size, seed = 1) {
  const random = createRandom(seed)
  const family = () => capitalised(Array.from({ length: random.between(2, 3) }, () => random.pick(SYLLABLES)).join(''))
  const people = Array.from({ length: Math.ceil(size / 2) }, () => `${family()}, ${random.pick(GIVEN)}`)
  return Array.from({ length: size }, (_, index) => entry(random, `k${index}`, people)).join('\n')
}

/** Citations of `works` different entries: a fifth cite several works, and a fifth have a page. */
function citations({ size, works, count }, seed = 2) {
  const random = createRandom(seed)
  const keys = Array.from({ length: works }, (_, index) => `k${Math.floor((index * size) / works)}`)
  return Array.from({ length: count }, (_, index) => {
    const next = Math.floor((index * works) / count)
    const isNew = index === 0 || next !== Math.floor(((index - 1) * works) / count)
    const others = Array.from({ length: random.chance(0.2) ? random.between(1, 3) : 0 }, () => random.pick(keys))
    const cited = [...new Set([isNew ? keys[next] : random.pick(keys), ...others])]
    return cited.map((key, at) => ({ key, page: at === 0 && random.chance(0.2) ? random.between(1, 300) : undefined }))
  })
}

const SYNTAX = {
  asciidoc: {
    cite: (items) => `cite:[${items.map(({ key, page }) => (page ? `${key}(${page})` : key)).join(',')}]`,
    heading: '==',
    start: '= Tides\n\n',
    end: '== References\n\nbibliography::[]\n',
  },
  markdown: {
    cite: (items) => `[${items.map(({ key, page }) => (page ? `@${key}, p. ${page}` : `@${key}`)).join('; ')}]`,
    heading: '#',
    start: '% Tides\n\n',
    end: '# References\n',
  },
  uncited: { cite: () => 'as before', heading: '==', start: '= Tides\n\n', end: '' },
}

/** Two citations a paragraph, and ten paragraphs a section. */
function paragraphs(cited, syntax, seed = 3) {
  const random = createRandom(seed)
  const { cite, heading } = SYNTAX[syntax]
  const sentence = (items) => `${capitalised(words(random, 14))}. ${capitalised(words(random, 12))} ${cite(items)}.`
  const parts = cited.map((items, index) => {
    const title = index % 20 === 0 ? `${heading} Section ${index / 20 + 1}\n\n` : ''
    return `${title}${sentence(items)}${index % 2 ? '\n\n' : '\n'}`
  })
  return `${parts.join('').trimEnd()}\n\n`
}

const document = (cited, syntax) => SYNTAX[syntax].start + paragraphs(cited, syntax) + SYNTAX[syntax].end

/** The citations spread evenly over chapters, with a list in each or one for all. */
function chapters(cited, count, hasListEach) {
  const size = cited.length / count
  const parts = Array.from({ length: count }, (_, index) => {
    const text = paragraphs(cited.slice(index * size, (index + 1) * size), 'asciidoc', index).replace(
      /^== .*\n\n/gm,
      '',
    )
    return `== Chapter ${index + 1}\n\n${text}${hasListEach ? 'bibliography::[scope=chapter]\n\n' : ''}`
  })
  return SYNTAX.asciidoc.start + parts.join('') + (hasListEach ? '' : SYNTAX.asciidoc.end)
}

/** The thesis cites every fourth entry of its library, so this one is new. */
const withNewWork = (text, index) => text.replace(/^== .*\n\n/m, `$&And cite:[k${4 * index + 1}].\n\n`)

module.exports = { chapters, citations, createRandom, document, library, paragraphs, withNewWork }
