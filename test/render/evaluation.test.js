const assert = require('node:assert/strict')
const { holds, inEveryCite, inFirstCite } = require('../../src/core/csl/evaluation/conditions')
const { Walker } = require('../../src/core/csl/evaluation/walker')
const { child, macrosOf, parseCsl } = require('../../src/core/model/csl-node')

const BOOK = { type: 'book', title: 'Tides', edition: '2', issued: { 'date-parts': [[1900]], circa: true } }

describe('a condition of a style', () => {
  for (const [condition, always, first] of [
    ['type="report book"', true, true],
    ['variable="title editor"', false, false],
    ['variable="title editor" match="any"', true, true],
    ['variable="editor" type="report" match="none"', true, true],
    ['variable="locator"', undefined, false],
    ['is-numeric="edition"', undefined, true],
    ['is-numeric="volume"', false, false],
    ['is-uncertain-date="issued"', undefined, true],
    ['position="first"', undefined, true],
    ['position="ibid" match="none"', undefined, true],
    ['position="ibid" type="book" match="any"', true, true],
    ['position="first" type="report"', false, false],
  ]) {
    it(`${condition} is ${always ?? 'open'} in every cite, and ${first} in a first one`, () => {
      const branch = parseCsl(`<if ${condition}/>`)
      assert.deepEqual([holds(branch, BOOK, inEveryCite), holds(branch, BOOK, inFirstCite)], [always, first])
    })
  }
})

describe('a walk of a style', () => {
  const style = parseCsl(`<style>
    <macro name="unused"><text value="unused"/></macro>
    <macro name="pick"><choose>
      <if type="report"><text value="report"/></if>
      <else-if position="ibid"><text value="ibid"/></else-if>
      <else-if type="book"><text value="book"/><text value="tome"/></else-if>
      <else><text value="other"/></else>
    </choose></macro>
    <citation><layout>
      <text macro="pick"/><text macro="pick"/>
      <names variable="author"><substitute><text value="anon"/></substitute></names>
    </layout></citation></style>`)
  const valuesReached = (known) =>
    [...new Walker(macrosOf(style), known).reach(style)].flatMap(({ attrs }) => attrs.value ?? []).sort()

  it('reaches all that is called, when nothing is known', () => {
    assert.deepEqual(valuesReached(), ['anon', 'book', 'ibid', 'other', 'report', 'tome'])
  })

  it('takes each open branch up to the first sure one, and no needless substitute', () => {
    const known = { holds: (branch) => holds(branch, BOOK, inEveryCite), prints: ({ name }) => name === 'names' }
    assert.deepEqual(valuesReached(known), ['book', 'ibid', 'tome'])
  })

  it('counts a macro at every call', () => {
    const count = (branches) =>
      new Walker(macrosOf(style)).count(child(style, 'citation'), branches, ({ attrs }) => 'value' in attrs)
    assert.deepEqual([count('all'), count('one')], [11, 5])
  })
})
