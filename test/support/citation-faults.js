// Cites works whose names, titles and numbers collide with labels and with each other, and reads the result as a reader
// would: as text alone. The tests do so in some styles, and `npm run styles` in all.
const fc = require('fast-check')
const { plainText } = require('../../src/core/model/rich-text')
const { printed } = require('./printed')

const book = (names, title, year, more) => ({
  type: 'book',
  names,
  fields: { title, year, publisher: 'Quay', ...more },
})
const ARTICLE = { journal: 'Water', volume: 2, number: 3, pages: '613--633' }

/** `names` are the authors' family names, in braces for an organisation. */
const WORKS = {
  tides: book(['Ash'], 'Tide Tables', 2001, { edition: 3 }),
  winds: book(['Ash'], 'Wind Tables', 2001),
  typed: book(['Ash'], 'Rain Tables', '2001a'),
  page: book(['Page'], 'Page 5', 2004),
  ed: book(['Ed', 'Vol'], 'Chapter 3', 2005, { edition: 2 }),
  ibid: book(['Ibid'], '1999', 1999),
  bracketed: book(['{[Anonymous]}'], 'Old Charts', 1997),
  tied: book(['{Harbour~Office}'], 'Buoys', 2010),
  spaced: book(['{Harbour Office}'], 'Chains', 2010),
  soon: book(['Gorse'], 'Locks', 'in press'),
  later: book(['Gorse'], 'Weirs', 'in press'),
  undated: book(['Fir'], 'Levels'),
  nd: book(['Fir'], 'Warnings', 'n.d.'),
  article: { type: 'article', names: ['Birch'], fields: { title: 'River maps', year: 2002, ...ARTICLE } },
}

const LIBRARY = Object.entries(WORKS)
  .map(([key, { type, names, fields }]) => {
    const author = names.map((name) => (name.startsWith('{') ? name : `${name}, Quin`)).join(' and ')
    const values = Object.entries({ author, ...fields }).filter(([, value]) => value !== undefined)
    return `@${type}{${key}, ${values.map(([name, value]) => `${name} = {${value}}`).join(', ')}}`
  })
  .join('\n')

/** What is typed, and what has to be read. No work has these digits. */
const LOCATORS = [
  ['787', '787'],
  ['p788', '788'],
  ['87-6--87-9', '87-6–87-9'],
  ['7.8.9', '7.8.9'],
  ['chap. 78', '78'],
  ['passim', 'passim'],
  ['Annex Z', 'Annex Z'],
]

const folded = (text) => text.replace(/\s+/g, ' ').toLowerCase()
const namesOf = (key) => WORKS[key].names.map((name) => folded(name.replace(/[{}]/g, '').replace('~', ' ')))
const timesIn = (text, piece) => folded(text).split(folded(piece)).length - 1
const numbersIn = (text) => text.match(/\d+/g) ?? []
const shuffled = (items, seed) =>
  fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0]

/** Each work is cited in each of these ways, in rounds, so that no citation follows one of the same work. */
function sample(style, seed, choices) {
  const keys = shuffled(Object.keys(WORKS), seed)
  const locators = shuffled(LOCATORS, seed)
  const locatorOf = (key) => locators[keys.indexOf(key) % locators.length]
  const rounds = {
    first: (key) => `cite:${key}`,
    again: (key) => `cite:${key}`,
    located: (key) => `cite:${key}(${locatorOf(key)[0]})`,
    narrative: (key) => `citet:${key}`,
    bare: (key) => `citealp:${key}`,
    pair: (key) => `cite:${key}(787),${keys[(keys.indexOf(key) + 3) % keys.length]}`,
  }
  const cites = Object.values(rounds).flatMap((macro) => keys.map(macro))
  const { result } = printed(LIBRARY, style, { cites, ...choices })
  const works = keys.map((key, at) => {
    const citations = Object.keys(rounds).map((round, index) => [round, result.citations[index * keys.length + at]])
    const entry = result.entries.find((one) => one.key === key && one.list !== undefined)
    return {
      key,
      ...Object.fromEntries(citations.map(([round, { text, note = [] }]) => [round, plainText([...text, ...note])])),
      inSentence: plainText(citations.find(([round]) => round === 'narrative')[1].text),
      locator: locatorOf(key)[1],
      label: entry?.label && plainText(entry.label),
      entry: entry && plainText([...(entry.label ?? []), ' ', ...entry.text]),
    }
  })
  return { works, problems: result.problems }
}

function citedAlike({ works, problems }) {
  const isReported = ({ key }) =>
    problems.some(({ code, message }) => code === 'cited-alike' && message.includes(`"${key}"`))
  return works.flatMap((one, at) =>
    works.slice(at + 1).flatMap((other) => {
      const round = ['first', 'again'].find((name) => folded(one[name]) === folded(other[name]))
      return round && !(isReported(one) && isReported(other))
        ? `${one.key} and ${other.key} are both ${one[round]}`
        : []
    }),
  )
}

/** A year with a letter has to lead to the work's own entry, and to no other of its author's. */
function unmatchedLetters({ works }) {
  const LETTERED = /(?:\d{4}|(?<=\p{L}|\.)-)([a-z]+)\b/gu
  // Some styles set an entry's letter apart, as in "(2001) (a)" and "undated a".
  const APART = /(?<=[\s(:]|\d{4}-)([a-c])(?=[\s).,:]|$)/g
  const lettersIn = (text, pattern = LETTERED) => [...text.matchAll(pattern)].map(([, letter]) => letter)
  const entryLetters = (entry = '') => (lettersIn(entry).length ? lettersIn(entry) : lettersIn(entry, APART))
  return works.flatMap((work) => {
    const [letter, ...more] = lettersIn(work.again)
    // A typed letter is a part of the date, which a style may leave out of its entries.
    if (!letter || !work.entry || (work.key === 'typed' && !work.entry.includes('2001'))) return []
    if (letter.length > 1 || more.some((other) => other !== letter)) return `two letters in ${work.again}`
    const matching = works.filter(
      ({ key, entry }) => `${namesOf(key)}` === `${namesOf(work.key)}` && entryLetters(entry).includes(letter),
    )
    return matching.length === 1 && matching[0] === work
      ? []
      : `${work.again} matches ${matching.map(({ key }) => key)}`
  })
}

function wrongLocators({ works }) {
  return works.flatMap(({ key, again, located, locator, pair }) => [
    ...(timesIn(located, locator) === 1 ? [] : [`${locator} is not once in ${located}`]),
    ...(/\b(?:pp?|S)\.?\s*(?:passim|Annex|7\.8\.9|p788|78\b|chap)/.test(located)
      ? [`a wrong label in ${located}`]
      : []),
    ...(timesIn(located, namesOf(key)[0]) < Math.min(timesIn(again, namesOf(key)[0]), 1)
      ? [`no name in ${located}`]
      : []),
    ...(timesIn(pair, '787') === 1 ? [] : [`787 is not once in ${pair}`]),
    ...(/787,\s*\d+[\])]?$/.test(pair) ? [`a page runs into a work in ${pair}`] : []),
  ])
}

/** What stands in the sentence before the date or number. */
function wrongNames({ works }) {
  return works.flatMap(({ key, inSentence }) => {
    const own = namesOf(key)
    const names = folded(inSentence).replace(/(?<=[^(])[([（\d].*/, '')
    const rest = own.reduce((text, name) => text.replace(name, ''), names)
    const isExact = names.includes(own[0]) && !/\b(?:ash|page|ed|eds|ibid|birch|fir|gorse)\b|[[\]]/.test(rest)
    return isExact ? [] : `${key} is called ${inSentence}`
  })
}

function wrongNumbers({ works }) {
  if (!works.every(({ bare }) => /^\d+$/.test(bare))) return []
  return works.flatMap(({ key, label, bare, first, again, narrative }) => {
    const agree = [first, again, narrative, label ?? bare].every((text) => numbersIn(text).includes(bare))
    return agree ? [] : `${key} is ${bare}, ${first}, ${narrative} and listed as ${label}`
  })
}

/** The first page of an article has to be cited as any other page is. */
function firstPageFaults(style, choices) {
  const citing = (page) => printed(LIBRARY, style, { cites: [`cite:article(${page})`], ...choices }).citations[0]
  return citing(613) === citing(787).replace('787', '613') ? [] : [`the first page is cited as ${citing(613)}`]
}

/** `choices` are further members of a `Styling`. */
function citationFaults(style, seed, choices = {}) {
  const document = sample(style, seed, choices)
  const checks = [citedAlike, unmatchedLetters, wrongLocators, wrongNames, wrongNumbers]
  return [...checks.flatMap((check) => check(document)), ...firstPageFaults(style, choices)]
}

module.exports = { citationFaults }
