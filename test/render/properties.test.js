const assert = require('node:assert/strict')
const { independentStyles } = require('../../src/node/catalogue')
const { citationFaults } = require('../support/citation-faults')

const CHOSEN = `alpha american-medical-association apa chicago-author-date chicago-fullnote-bibliography-with-ibid
  din-1505-2 elsevier-harvard ieee iso690-author-date-fr modern-language-association nature oscola plain sage-harvard
  springer-basic-author-date springer-lecture-notes-in-computer-science vancouver`.split(/\s+/)
/** Each has a slip of its own: the pages' label on a locator, a letter apart from its year, raised commas, a label for the number. */
const FAULTY = `ib-tauris-note american-sociological-association geophysics canadian-journal-of-public-health
  computer-supported-cooperative-work journal-of-emerging-investigators
  acta-universitatis-agriculturae-et-silviculturae-mendelianae-brunensis`.split(/\s+/)
const SAMPLED = independentStyles().flatMap(({ name }, index) => (index % 75 === 0 ? name : []))
const SEED = Number(process.env.SEED ?? 1)

describe('works are told apart and found in the list, with their own names, numbers and locators', () => {
  ;[...CHOSEN, ...SAMPLED, ...FAULTY].forEach((style, index) => {
    it(`in ${style}`, () => assert.deepEqual(citationFaults(style, SEED + index), []))
  })

  it("in ieee's own form of a citation, in alphabetical order, and in another language", () => {
    assert.deepEqual(citationFaults('ieee', SEED, { citationTemplate: 'style' }), [])
    assert.deepEqual(citationFaults('vancouver', SEED, { order: 'alphabetical' }), [])
    assert.deepEqual(citationFaults('apa', SEED, { locale: 'de' }), [])
  })
})
