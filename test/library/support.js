const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { openLibrary } = require('../../src/core/library/library')
const { withoutMarkup } = require('../../src/core/model/field-markup')

const fixture = (name) => ({ name, content: readFileSync(join(__dirname, '../../fixtures/libraries', name)) })
const open = (content, name = 'refs.bib') => openLibrary([{ name, content }])
const entry = (fields, type = 'misc') => open(`@${type}{k, ${fields}}`).find('k')
const summary = (problems) => problems.map(({ code, line }) => `${line} ${code}`)
const item = (variables) => open(JSON.stringify([{ id: 'k', type: 'book', ...variables }]), 'refs.json').find('k')
const date = (...ends) => ({ 'date-parts': ends })

/** Compares the variables that `expected` names, as a reader sees their text. One that is `undefined` must be missing. */
function assertVariables({ csl }, expected) {
  const seen = (value) => (typeof value === 'string' ? withoutMarkup(value) : value)
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, seen(csl[name])])), expected)
}

module.exports = { assertVariables, date, entry, fixture, item, open, summary }
