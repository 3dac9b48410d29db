const assert = require('node:assert/strict')
const { revise } = require('../../src/antora/html/revise')

const page = (first, middle, last) =>
  [
    `<p>Tides ${first}</p>`,
    '<p>A line that stays.</p>',
    `<p>${middle}</p>`,
    '<p>So does this.</p>',
    `<p>Lakes ${last}</p>`,
  ].join('\n')

describe('Revising HTML that another extension has edited', () => {
  const [before, after] = [page('[1]', 'Rivers', '[2]'), page('[2]', 'Rivers', '[3]')]

  it('keeps what was put around it', () => {
    assert.equal(revise(`<main>${before}</main>`, before, after), `<main>${after}</main>`)
  })

  it('keeps an edit between two of our changes', () => {
    assert.equal(revise(page('[1]', 'RIVERS', '[2]'), before, after), page('[2]', 'RIVERS', '[3]'))
  })

  it('gives nothing where both have changed one place', () => {
    assert.equal(revise(page('(1)', 'Rivers', '[2]'), before, after), undefined)
  })
})
