// A document and its library as an author edits them. There are few names and years, so that an edit to one work
// changes how others read: by a letter after the year, initials, more names, a dash, "ibid." or a new number.
const FAMILIES = ['Ash', 'Ash', 'Birch', 'van Dane']
const GIVEN = ['Ada', 'Al', 'Bo']
const TITLES = ['Tide Tables', 'On the Lake', 'River maps', "Water's End?"]
const STYLES = [
  'apa',
  'apa',
  'ieee',
  'nature',
  'alpha',
  'chicago-author-date',
  'chicago-fullnote-bibliography-with-ibid',
  'modern-language-association',
  'oscola',
]

const FIELDS = {
  author: ({ between, pick }) =>
    Array.from({ length: between(1, 3) }, () => `${pick(FAMILIES)}, ${pick(GIVEN)}`).join(' and '),
  title: ({ pick }) => pick(TITLES),
  year: ({ pick }) => pick(['2001', '2001', '2002', '']),
  journal: ({ pick }) => pick(['Tides', 'Lakes']),
  pages: ({ pick }) => pick(['7', '321--328']),
}

function addWork(draft, random) {
  const key = `k${draft.works.length}`
  const fields = Object.fromEntries(Object.entries(FIELDS).map(([name, make]) => [name, make(random)]))
  draft.works.push({ key, type: random.pick(['article', 'book']), fields })
  return key
}

function cite(draft, { between, chance, pick }, key) {
  const keys = new Set([key, ...(chance(0.3) ? [pick(draft.works).key, pick(draft.works).key] : [])])
  const items = [...keys].map((one) => (chance(0.3) ? `${one}(${pick(['5', '321-328', 'chap. 2'])})` : one))
  draft.citations.splice(between(0, draft.citations.length), 0, `${chance(0.2) ? 'citenp' : 'cite'}:[${items}]`)
}

const EDITS = {
  'a new work': (draft, random) => cite(draft, random, addWork(draft, random)),
  'a twin of a work': (draft, random) => {
    const { author, year } = random.pick(draft.works).fields
    const key = addWork(draft, random)
    Object.assign(draft.works.at(-1).fields, { author, year })
    cite(draft, random, key)
  },
  'a work cited again': (draft, random) => cite(draft, random, random.pick(draft.works).key),
  'a work removed': (draft, { pick }) => {
    const [key] = pick(draft.citations).match(/k\d+/)
    const rest = draft.citations.filter((macro) => !macro.match(/k\d+/g).includes(key))
    if (rest.length) draft.citations = rest
  },
  'a changed entry': (draft, random) => {
    const name = random.pick(Object.keys(FIELDS))
    random.pick(draft.works).fields[name] = FIELDS[name](random)
  },
  'a moved citation': (draft) => draft.citations.unshift(draft.citations.pop()),
  'another style': (draft, { pick }) => Object.assign(draft, { style: pick(STYLES) }),
  'another locale': (draft, { pick }) => Object.assign(draft, { locale: pick(['en-US', 'en-GB', 'de', 'fr']) }),
  'other settings': (draft, { pick }) =>
    Object.assign(draft, { setting: pick(['order: alphabetical', 'titles: sentence', 'backlinks:']) }),
}

function draftOf(random, works) {
  const draft = { works: [], citations: [], style: random.pick(STYLES), locale: 'en-US', setting: 'links:' }
  for (let count = 0; count < works; count++) EDITS['a new work'](draft, random)
  return draft
}

/** Changes the draft, and says how. */
function edit(draft, random) {
  const name = random.pick(Object.keys(EDITS))
  EDITS[name](draft, random)
  return name
}

function filesOf({ works, citations, style, locale, setting }) {
  const header = `:bibtex-style: ${style}\n:bibtex-locale: ${locale}\n:bibtex-${setting}`
  const entryOf = ({ key, type, fields }) =>
    `@${type}{${key}, ${Object.entries(fields).flatMap(([name, value]) => (value ? `${name} = {${value}}` : []))}}`
  return {
    'doc.adoc': [header, ...citations.map((macro) => `Text ${macro}.`), 'bibliography::[]'].join('\n\n'),
    'refs.bib': works.map(entryOf).join('\n'),
  }
}

module.exports = { draftOf, edit, filesOf }
