const assert = require('node:assert/strict')
const fc = require('fast-check')
const { sentenceCase } = require('../../src/core/library/sentence-case')
const { withoutMarkup } = require('../../src/core/model/field-markup')
const { entry, open } = require('./support')

const r = String.raw
const markupOf = (tex) => entry(`title={${tex}}`).csl.title

describe('sentence case', () => {
  const titles = [
    ['The Tides of {Ulm}: A Survey With GPS and {Elm}', 'The tides of Ulm: A survey with GPS and Elm'],
    ['Real-Time Gauges for iPhone, McBride and C++ Users', 'Real-time gauges for iPhone, McBride and C++ users'],
    ['Real-time Gauges in Harbours', 'Real-time gauges in harbours'],
    ['Why Tides? What We Know. A Review', 'Why tides? What we know. A review'],
    ['Tides vs. Winds in U.S. Harbours', 'Tides vs. winds in U.S. harbours'],
    ['Vitamin A Levels as A Gauge I Trust', 'Vitamin A levels as a gauge I trust'],
    [r`Growth of \emph{Salix Alba} at $T$ Near \texttt{Zero}`, 'Growth of Salix Alba at T near Zero'],
    ['The {B}ay Tides and Über Waves', 'The Bay tides and über waves'],
    ['Reading “The Deep Sea” Again', 'Reading “The deep sea” again'],
    [
      "New Tides in New Zealand, Norway's Coast and the United States",
      "New tides in New Zealand, Norway's coast and the United States",
    ],
    ['On Bayesian Models of German and European Harbours', 'On Bayesian models of German and European harbours'],
    ['Tides May Rise, Part 3, May 2001, as Part of Life', 'Tides may rise, Part 3, May 2001, as part of life'],
    ['Tide gauges of the Harbour Office', 'Tide gauges of the Harbour Office'],
    ['Tide Tables for all Seasons', 'Tide tables for all seasons'],
    ['Rising Tides threaten the Walls of Small Harbours', 'Rising tides threaten the walls of small harbours'],
    ['Tides of Bergen, Oslo and Tromsø in winter', 'Tides of Bergen, Oslo and Tromsø in winter'],
    ['The Royal Harbour Safety Board report', 'The Royal Harbour Safety Board report'],
    [r`Papers in \apj\ and {\nat} Compared`, 'Papers in Astrophysical Journal and Nature compared'],
    [r`Stars With \Gaia\ and {\Kepler} Data`, 'Stars with Gaia and Kepler data'],
    [r`Small \textDelta{}t Near \AA{}sen Walls`, 'Small Δt near åsen walls'],
    ['TIDE TABLES', 'TIDE TABLES'],
    ['{Tide Tables for All}', 'Tide Tables for All'],
    ['See https://example.org/Tide[Tide Tables] Now', 'See tide tables now'],
  ]
  for (const [tex, text] of titles) {
    it(`turns ${tex} into ${text}`, () => assert.equal(withoutMarkup(sentenceCase(markupOf(tex))), text))
  }

  it("spares the words of a preamble's command, and not its argument", () => {
    const { csl } = open(r`@preamble{"\newcommand{\hb}{Harbour Board} \newcommand{\same}[1]{#1}"}
      @article{k, title={Gauges of the \hb{} for \same{Small Ports}}, journaltitle={\hb}}`).find('k')
    assert.equal(withoutMarkup(sentenceCase(csl.title)), 'Gauges of the Harbour Board for small ports')
    assert.equal(csl['container-title'], 'Harbour Board')
  })

  it('changes nothing but the case of letters outside tags and addresses', () => {
    const parts = ['Tide', 'A', ' ', ' ', ': ', '{GPS}', r`\textsc{Sea}`, r`\url{https://example.org/Tide}`, '𐐀x', 'İz']
    const property = fc.property(fc.array(fc.constantFrom(...parts), { minLength: 1 }), (chosen) => {
      const markup = markupOf(`On ${chosen.join('')}`)
      const changed = sentenceCase(markup)
      assert.equal(changed.toLowerCase(), markup.toLowerCase())
      assert.deepEqual(changed.match(/<[^>]*>|GPS|Sea/g), markup.match(/<[^>]*>|GPS|Sea/g))
    })
    fc.assert(property, { seed: 1 })
  })
})
