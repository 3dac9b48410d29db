const { createRandom } = require('../../bench/workloads')

const TYPES = [
  'article-journal',
  'article-journal',
  'book',
  'chapter',
  'paper-conference',
  'report',
  'thesis',
  'webpage',
  'legal_case',
  'dataset',
]
const FAMILIES = ['Ash', 'Ash', 'Birch', 'van Dane', 'Öst', 'oak']
const TEXTS = [
  'Tide tables',
  'The lake: a "study" of <i>Salix</i>',
  "River's end?",
  'On <span class="nocase">pH</span> in H<sub>2</sub>O',
  '10 maps',
  'Ärende.',
]

/** Few names and years, so that works have to be told apart; each is cited at least once, in order. */
function sampleDocument(seed, inNotes) {
  const { between, chance, pick } = createRandom(seed)
  const names = (most) =>
    Array.from({ length: between(1, most) }, () =>
      chance(0.1) ? { literal: 'Example Body' } : { family: pick(FAMILIES), given: pick(['Ada', 'Al B.', 'Bo']) },
    )
  const optional = {
    author: [0.85, () => names(chance(0.2) ? 8 : 2)],
    editor: [0.25, () => names(2)],
    translator: [0.05, () => names(1)],
    issued: [0.9, () => ({ 'date-parts': [[between(2001, 2002), ...(chance(0.3) ? [between(1, 12)] : [])]] })],
    'container-title': [0.5, () => pick(TEXTS)],
    'collection-title': [0.1, () => pick(TEXTS)],
    publisher: [0.5, () => 'Example Press'],
    'publisher-place': [0.3, () => 'Lakeside'],
    volume: [0.4, () => pick(['3', 'IV', '2-3'])],
    issue: [0.3, () => '2'],
    page: [0.5, () => pick(['7', '101-109'])],
    edition: [0.15, () => pick(['2', 'Revised'])],
    number: [0.15, () => 'TR-7'],
    genre: [0.15, () => 'Working paper'],
    language: [0.1, () => pick(['de', 'en-GB', 'tr'])],
  }
  const items = Array.from({ length: between(4, 12) }, () => {
    const fields = Object.entries(optional).flatMap(([name, [odds, make]]) => (chance(odds) ? [[name, make()]] : []))
    return { type: pick(TYPES), title: pick(TEXTS), ...Object.fromEntries(fields) }
  })
  // Bare numbers are no yardstick, since citeproc takes a locator of that form for a work's number.
  const cite = (index) => ({
    work: index,
    ...(chance(0.3) && { label: pick(['page', 'page', 'chapter']), locator: pick(['5a', '5a, 7a']) }),
  })
  const citations = []
  const add = (cites) =>
    citations.push({ cites, note: inNotes ? (citations.at(-1)?.note ?? 0) + (chance(0.2) ? 2 : 1) : 0 })
  items.forEach((_, index) => {
    // In running text citeproc prints "ibid." after a citation of several works, where CSL does not, and nor do we.
    const mayRepeat = () => inNotes || !(citations.at(-1)?.cites.length > 1)
    const earlier = new Set(Array.from({ length: chance(0.4) && mayRepeat() ? 3 : 0 }, () => between(0, index)))
    add([...earlier.add(index)].map(cite))
    if (chance(0.5) && mayRepeat()) add([cite(chance(0.5) ? index : between(0, index))])
  })
  return { items, citations }
}

module.exports = { sampleDocument }
