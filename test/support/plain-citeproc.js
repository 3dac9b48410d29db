// The yardstick for our shortcuts: citeproc used the slow, plain way, through its public calls and its own HTML.
// It shares no code with src/ but the catalogue, which gives both sides the same style and locale.
const CSL = require('citeproc')
const { bundledCatalogue } = require('../../src/node/catalogue')

const KINDS = {
  '<i>': 'emphasis',
  '<em>': 'emphasis',
  '<b>': 'strong',
  '<sup>': 'superscript',
  '<sub>': 'subscript',
  '<span style="font-variant:small-caps;">': 'smallcaps',
  '<span style="text-decoration:underline;">': 'underline',
}

const RESETS = {
  '<span style="font-style:normal;">': ['emphasis'],
  '<span style="font-weight:normal;">': ['strong'],
  '<span style="font-variant:normal;">': ['smallcaps'],
  '<span style="text-decoration:none;">': ['underline'],
  '<span style="baseline">': ['superscript', 'subscript'],
}

const kindsInside = (tags) =>
  tags.flatMap((tag, at) =>
    tags.slice(at).some((inner) => RESETS[inner]?.includes(KINDS[tag])) ? [] : (KINDS[tag] ?? []),
  )

/** HTML as pairs of a text and the kinds of formatting around it. A `div` parts words as a space does. */
function runsOf(html) {
  const open = []
  return html.split(/(<[^<>]*>)/).flatMap((piece) => {
    if (/^<\/?div/.test(piece)) return [[' ', []]]
    if (piece.startsWith('</')) open.pop()
    else if (piece.startsWith('<')) open.push(piece)
    else return [[piece.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)), kindsInside(open)]]
    return []
  })
}

function renderPlainly(tree, locale, items, citations) {
  const idOf = (work) => `w${`${work}`.padStart(2, '0')}`
  const sys = {
    retrieveLocale: (tag) => bundledCatalogue.findLocale(tag) ?? bundledCatalogue.findLocale(locale),
    retrieveItem: (id) => ({ ...items[Number(id.slice(1))], id }),
  }
  const engine = new CSL.Engine(sys, tree, locale, true)
  const clusters = citations.map(({ cites, note }, index) => ({
    citationID: `c${index}`,
    citationItems: cites.map(({ work, ...cite }) => ({ ...cite, id: idOf(work) })),
    properties: { noteIndex: note },
  }))
  const printed = engine.rebuildProcessorState(clusters, 'html', []).map(([, , html]) => runsOf(html))
  return { citations: printed, entries: (engine.makeBibliography() || undefined)?.[1].map(runsOf) }
}

module.exports = { renderPlainly }
